import { t } from "elysia";
import type { PendingCredential } from "../../core/pending/pending-credentials.ts";
import { invalidLink } from "../../core/pending/pending-credentials.ts";
import type { Caller } from "../../core/sessions/identity.ts";
import { ServiceError } from "../../platform/errors.ts";
import type { Html } from "../../platform/html.ts";
import { isBrowser, redirect } from "../../platform/http/reply.ts";
import { withReturnTo } from "../../platform/http/return-to.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { tokenOf } from "../../web/mailed-link.ts";
import type { Exchange } from "../../web/operation.ts";
import { ACCOUNT_ACCESS, operation } from "../../web/operation.ts";
import { views as sharedViews } from "../../web/views.ts";
import type { Services } from "../../web/web.ts";
import { ADDRESS_LINK, assertMayChangeTo, CONFIRM_PATH } from "./address-link.ts";
import confirmAddressSource from "./views/confirm-address.eta" with { type: "text" };

const OPEN_LINK = operation(`GET ${CONFIRM_PATH}`, { who: "anyone", limit: "user" });
const CONFIRM_ADDRESS = operation(`POST ${CONFIRM_PATH}`, { who: "user", access: ACCOUNT_ACCESS, limit: "user" });

const confirmForm = view<{
  email: string;
  isChange: boolean;
  token: string;
  action: string;
  login: string | false;
  otherAccount: Html | false;
}>(confirmAddressSource);

export function confirmAddressRoutes({
  settings,
  db,
  accounts,
  pending,
  web,
}: Pick<Services, "settings" | "db" | "accounts" | "pending" | "web">): Route[] {
  async function findLink(token: string): Promise<PendingCredential & { address: string }> {
    const link = await pending.find(ADDRESS_LINK, token);
    if (!link?.isLive || link.address === null) throw invalidLink();
    return { ...link, address: link.address };
  }

  async function confirmPage({ request, reply }: Exchange, token: string): Promise<Page> {
    const link = await findLink(token);
    const visitor =
      (await web.authenticate(request, CONFIRM_ADDRESS.access)) ?? (await web.renewFromCookie(request, reply));
    const returnTo = `${CONFIRM_PATH}?token=${token}`;
    const body = confirmForm({
      email: link.address,
      isChange: link.detail?.isChange === true,
      token,
      action: CONFIRM_PATH,
      login: !visitor && withReturnTo("/login", returnTo),
      otherAccount: visitor !== undefined && visitor.userId !== link.userId && sharedViews.otherAccount({ returnTo }),
    });
    return { title: message("confirm-address"), body };
  }

  /** It needs the session too, or the owner of an address could be tricked into lending it to a stranger's account. */
  async function confirmAddress(caller: Caller, token: string): Promise<string> {
    const link = await findLink(token);
    if (link.userId !== caller.userId) throw new ServiceError("invalid_token", message("link-for-another-account"));
    if (link.detail?.isChange) assertMayChangeTo(settings(), link.address);
    await db.transaction(async (tx) => {
      const user = await accounts.lock(tx, { userId: caller.userId });
      if (!user || !(await pending.spend(tx, link))) throw invalidLink();
      await accounts.setAddress(tx, caller, user, link.address);
    });
    return link.address;
  }

  return [
    web.api(
      OPEN_LINK,
      {
        summary: "Open that link",
        query: t.Object({ token: t.Optional(t.String()) }),
        answers: { 200: "A page with one button." },
        errors: ["invalid_token"],
      },
      async (exchange) => web.show(exchange, await confirmPage(exchange, tokenOf(exchange.query))),
    ),
    web.api(
      CONFIRM_ADDRESS,
      {
        summary: "Attach the address, or change to it",
        body: t.Object({ token: t.String() }),
        takesForm: true,
        answers: { 200: t.Object({ message: t.String(), email: t.String() }), 303: "For a browser: on to /account." },
        errors: ["user_exists", "signup_disabled", "not_found"],
      },
      async ({ request, reply, caller, body }) => {
        const email = await confirmAddress(caller, body.token);
        if (!isBrowser(request)) return { message: "The address is attached.", email };
        // Apps read the address from the token, so the browser should not keep the old one.
        await web.renewFromCookie(request, reply);
        return redirect(reply, 303, "/account");
      },
    ),
  ];
}
