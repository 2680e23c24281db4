import { findAccount } from "../../core/accounts/find-accounts.ts";
import { type Caller, invalidToken } from "../../core/sessions/identity.ts";
import { returnToQuery } from "../../platform/http/describe.ts";
import { checkedReturnTo } from "../../platform/http/return-to.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { sendOnSignedIn } from "../../web/answer-sign-in.ts";
import type { Route } from "../../web/api-route.ts";
import { requiredFactorAnswerIn } from "../../web/factor-fields.ts";
import type { Operation } from "../../web/operation.ts";
import type { Typed } from "../../web/shared-pages.ts";
import type { Services } from "../../web/web.ts";
import { SECOND_FACTOR } from "./answer.ts";
import { askPage } from "./views.ts";

const PATH = "/reauthenticate";
const RAISE_SESSION: Operation<"user"> = { ...SECOND_FACTOR, who: "user" };

/** Where a page sends someone whose session is not recent enough for what they want to do. */
export function reauthenticateRoutes({
  settings,
  db,
  secondStep,
  web,
}: Pick<Services, "settings" | "db" | "secondStep" | "web">): Route[] {
  async function page(caller: Caller, typed: Typed): Promise<Page> {
    const returnTo = checkedReturnTo(typed.return_to, web.origins) ?? undefined;
    const account = await findAccount(db, caller.userId);
    if (!account) throw invalidToken();
    const { username, email, methods, second_factors: factors } = account;
    if (factors.length > 0) {
      const triedRecovery = Boolean(typed.recovery_code);
      return askPage(settings(), { username, factors, action: PATH, returnTo, back: "/account", triedRecovery });
    }
    const filledIn = {
      email: email ?? "",
      username: methods.includes("password") ? username : "",
      return_to: returnTo,
    };
    return { ...(await web.loginPage(filledIn)), notice: message("sign-in-again-as", { name: username }) };
  }

  return [
    web.page(PATH, { operation: RAISE_SESSION, query: returnToQuery }, ({ caller, query }) => page(caller, query)),
    web.form(PATH, {
      operation: RAISE_SESSION,
      fields: ["code", "recovery_code", "credential", "return_to"],
      async act({ caller, reply, body }) {
        const returnTo = checkedReturnTo(body.return_to, web.origins);
        return sendOnSignedIn(
          settings(),
          reply,
          await secondStep.raise(caller, requiredFactorAnswerIn(body), returnTo),
        );
      },
      again: ({ caller, body }) => page(caller, body),
    }),
  ];
}
