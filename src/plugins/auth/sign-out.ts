import { t } from "elysia";
import type { SigningOut } from "../../core/sessions/end-sessions.ts";
import { invalidToken } from "../../core/sessions/identity.ts";
import { returnToQuery } from "../../platform/http/describe.ts";
import { empty, redirect } from "../../platform/http/reply.ts";
import { isSafeReturnTo, withReturnTo } from "../../platform/http/return-to.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Route } from "../../web/api-route.ts";
import { bearerToken } from "../../web/authenticate.ts";
import { enteredSessions, forgetEntered } from "../../web/entered-sessions.ts";
import { redirectWithNotice } from "../../web/notices.ts";
import type { Exchange } from "../../web/operation.ts";
import { ACCOUNT_ACCESS, operation } from "../../web/operation.ts";
import { readRefreshCookie, setSessionCookies } from "../../web/session-cookies.ts";
import { views } from "../../web/views.ts";
import type { Services } from "../../web/web.ts";

const SIGN_OUT = operation("POST /api/v1/auth/logout", {
  // The handler finds the caller itself, because a refresh cookie will do as well.
  who: "anyone",
  access: { ...ACCOUNT_ACCESS, takesForeignCookies: true },
  limit: "session",
});

export function signOutRoutes({
  settings,
  vault,
  sessions,
  tokens,
  web,
}: Pick<Services, "settings" | "vault" | "sessions" | "tokens" | "web">): Route[] {
  /** A browser whose access cookie has expired can still end its session, if its refresh cookie could renew it. */
  async function identify({
    request,
    client,
  }: Exchange): Promise<Pick<SigningOut, "userId" | "sessionId"> | undefined> {
    const identity = await web.authenticate(request, SIGN_OUT.access);
    if (identity || bearerToken(request) !== undefined) return identity;
    const renewed = await sessions.refresh(readRefreshCookie(request, vault) ?? "", client);
    if (!renewed) return undefined;
    return "heldBack" in renewed ? renewed.heldBack : tokens.check(renewed.tokens.accessToken, ["access"]);
  }

  /** False if the request is not signed in, so that nothing was ended. */
  async function signOut(exchange: Exchange, isEverywhere: boolean): Promise<boolean> {
    const identity = await identify(exchange);
    if (!identity) return false;
    const caller = { ...identity, ...exchange.client };
    await (isEverywhere ? sessions.signOutEverywhere(caller) : sessions.signOut(caller));
    return true;
  }

  return [
    web.api(
      SIGN_OUT,
      {
        summary: "End this session, or all",
        body: t.Object({ all: t.Optional(t.Boolean()) }),
        answers: { 204: "Ended; the cookies are cleared." },
        token: "required",
      },
      async (exchange) => {
        if (!(await signOut(exchange, exchange.body.all === true))) throw invalidToken();
        setSessionCookies(settings(), exchange.reply);
        return empty(exchange.reply, 204);
      },
    ),
    web.page("/logout", { who: "anyone", query: returnToQuery }, ({ query }) => ({
      title: message("sign-out-title"),
      body: views.signOut({ next: query.return_to ?? "" }),
    })),
    web.form("/logout", {
      operation: SIGN_OUT,
      // `next` is where to go now, and `return_to` where to go after the next sign-in.
      fields: ["all", "next", "return_to"],
      async act(exchange) {
        const { reply, body } = exchange;
        const isEverywhere = body.all === "true";
        const hasEnded = await signOut(exchange, isEverywhere);
        const entered = enteredSessions({ vault }, exchange.request);
        for (const session of entered) await sessions.signOut({ ...session, ...exchange.client });
        if (entered.length > 0) forgetEntered({ settings }, reply);
        setSessionCookies(settings(), reply);
        if (isSafeReturnTo(body.next, web.origins)) return redirect(reply, 303, body.next);
        const login = withReturnTo("/login", isSafeReturnTo(body.return_to, web.origins) ? body.return_to : null);
        return redirectWithNotice(reply, login, isEverywhere && !hasEnded ? "signed-out-here-only" : "signed-out");
      },
    }),
  ];
}
