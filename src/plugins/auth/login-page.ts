import { t } from "elysia";
import type { Identity } from "../../core/sessions/identity.ts";
import { html } from "../../platform/html.ts";
import { readCookie } from "../../platform/http/cookies.ts";
import { returnToQuery } from "../../platform/http/describe.ts";
import type { Reply } from "../../platform/http/reply.ts";
import { redirect } from "../../platform/http/reply.ts";
import { asLocation, checkedReturnTo } from "../../platform/http/return-to.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import { sha256 } from "../../platform/secrets.ts";
import type { Route } from "../../web/api-route.ts";
import type { Exchange } from "../../web/operation.ts";
import { ACCOUNT_ACCESS } from "../../web/operation.ts";
import { REFRESH_COOKIE, setAppCookie, setPassingCookie } from "../../web/session-cookies.ts";
import type { Services } from "../../web/web.ts";
import redirectLoopSource from "./views/redirect-loop.eta" with { type: "text" };

// A browser gives up after 20 redirects, and each round from the app and back takes two.
const MAX_ROUNDS = 7;
const ROUND_SECONDS = 5;

const FOLLOW_SIGN_IN = html`<script type="module" src="/assets/follow-sign-in.js"></script>`;

const query = t.Object({ ...returnToQuery.properties, login_hint: t.Optional(t.String()) });

const redirectLoop = view<{ returnTo: string }>(redirectLoopSource);

export function loginPageRoutes({
  settings,
  clock,
  log,
  sessions,
  web,
}: Pick<Services, "settings" | "clock" | "log" | "sessions" | "web">): Route[] {
  /** An app that cannot see the session sends its visitor here again and again. Each URL is counted apart, for the sake of tabs. */
  function isLooping({ request, reply }: Exchange, returnTo: string): boolean {
    const name = `dlc_bounce_${sha256(returnTo).toString("hex", 0, 4)}`;
    const rounds = Number(readCookie(request, name) ?? 0) + 1;
    const seconds = rounds > MAX_ROUNDS ? 0 : ROUND_SECONDS;
    setPassingCookie(settings(), reply, { name, value: String(rounds), path: "/login", seconds });
    return rounds > MAX_ROUNDS;
  }

  /** The app's cookie may be the one that is missing. Making it anew leaves the refresh token, which tabs share, alone. */
  async function restoreAppCookie(reply: Reply, identity: Identity): Promise<void> {
    const token = settings().auth.cookie_domain && (await sessions.appTokenLike(identity));
    if (token) setAppCookie(settings(), reply, token, Math.ceil((identity.expiresAt - clock.now()) / 1000));
  }

  async function open(
    exchange: Exchange,
    { return_to: given, login_hint: hint }: typeof query.static,
  ): Promise<Page | Response> {
    const { request, reply } = exchange;
    const returnTo = checkedReturnTo(given, web.origins);

    // While Postgres is away, the form is still worth showing.
    function asStranger(err: unknown): undefined {
      log.warn(
        { request_id: reply.headers["x-request-id"], err },
        "a session could not be checked or renewed at /login",
      );
    }
    const known = await web.authenticate(request, ACCOUNT_ACCESS).catch(asStranger);
    if (known && returnTo !== null && !returnTo.startsWith("/")) {
      if (isLooping(exchange, returnTo))
        return { title: message("loop-title"), body: redirectLoop({ returnTo: asLocation(returnTo) }) };
      await restoreAppCookie(reply, known);
    }
    const identity = known ?? (await web.renewFromCookie(request, reply).catch(asStranger));
    if (identity) return redirect(reply, 302, returnTo ?? "/account");
    const page = await web.loginPage({ return_to: given, [hint?.includes("@") ? "email" : "username"]: hint });
    return returnTo === null ? page : { ...page, body: [page.body, FOLLOW_SIGN_IN] };
  }

  return [
    web.page("/", { who: "anyone" }, async ({ request, reply }) => {
      const mayBeKnown = readCookie(request, REFRESH_COOKIE) ?? (await web.authenticate(request, ACCOUNT_ACCESS));
      return redirect(reply, 302, mayBeKnown ? "/account" : "/login");
    }),
    web.page("/login", { who: "anyone", query }, (exchange) => open(exchange, exchange.query)),
  ];
}
