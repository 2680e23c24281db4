import { t } from "elysia";
import { assertPasswordsEnabled } from "../../core/passwords/credentials.ts";
import { maySignUp, signupDisabled } from "../../core/sign-in/sign-up-rules.ts";
import { integer, returnToQuery } from "../../platform/http/describe.ts";
import { checkedReturnTo, withReturnTo } from "../../platform/http/return-to.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import { sendOnSignedIn } from "../../web/answer-sign-in.ts";
import type { Route } from "../../web/api-route.ts";
import { operation } from "../../web/operation.ts";
import type { Typed } from "../../web/shared-pages.ts";
import type { Services } from "../../web/web.ts";
import type { LogIn } from "./log-in.ts";
import registerSource from "./views/register.eta" with { type: "text" };

const REGISTER = operation("POST /api/v1/auth/register", {
  who: "anyone",
  limit: "address",
  assertEnabled: assertPasswordsEnabled,
});

const register = view<{ username: string; returnTo: string; login: string }>(registerSource);

function registerPage({ username = "", return_to: returnTo = "" }: Typed): Page {
  return {
    title: message("register"),
    body: register({ username, returnTo, login: withReturnTo("/login", returnTo) }),
  };
}

export function registerRoutes(
  { settings, passwords, web }: Pick<Services, "settings" | "passwords" | "web">,
  logIn: LogIn,
): Route[] {
  return [
    web.api(
      REGISTER,
      {
        summary: "Create an account with a password",
        body: t.Object({ username: t.String(), password: t.String() }),
        answers: { 201: t.Object({ message: t.String(), user_id: integer() }) },
        errors: ["user_exists", "signup_disabled", "not_found"],
      },
      async ({ client, reply, body }) => {
        const userId = await passwords.register(client, body);
        reply.status = 201;
        return { message: "User registered successfully", user_id: userId };
      },
    ),
    web.page("/register", { who: "anyone", query: returnToQuery }, ({ query }) => {
      assertPasswordsEnabled(settings());
      if (!maySignUp(settings().auth, null)) throw signupDisabled();
      checkedReturnTo(query.return_to, web.origins);
      return registerPage(query);
    }),
    web.form("/register", {
      operation: REGISTER,
      fields: ["username", "password", "return_to"],
      async act({ client, reply, body }) {
        checkedReturnTo(body.return_to, web.origins);
        await passwords.register(client, body);
        return sendOnSignedIn(settings(), reply, await logIn(client, body));
      },
      again: ({ body }) => registerPage(body),
    }),
  ];
}
