import { t } from "elysia";
import { accessTo } from "../../core/apps/access.ts";
import { type App, noSuchApp } from "../../core/apps/app.ts";
import { invalidToken, limitToSession, sessionOf } from "../../core/sessions/identity.ts";
import { HOUR_MS } from "../../platform/duration.ts";
import { redirect } from "../../platform/http/reply.ts";
import { sendOnSignedIn } from "../../web/answer-sign-in.ts";
import type { Route } from "../../web/api-route.ts";
import { rememberEntered } from "../../web/entered-sessions.ts";
import { operation, SESSION_ACCESS } from "../../web/operation.ts";
import { holdsSession } from "../../web/session-cookies.ts";
import type { Services } from "../../web/web.ts";
import { isState } from "./browser-state.ts";
import { packPath, unpackPath } from "./destination.ts";
import type { EntryCodes, Trip } from "./entry-codes.ts";
import { CALLBACK_PATH } from "./forwarded.ts";

const ENTER = operation("GET /enter/:app", { who: "user", access: SESSION_ACCESS, limit: "session" });
const PARK = operation("GET /enter/:app/park", { who: "anyone", limit: "address" });

// A longer path would not fit in a `return_to`, so it is parked in Postgres while the person signs in.
const MAX_PACKED_LENGTH = 2000;
const PARKED = "gate_destination";
const PARKED_MS = HOUR_MS;

const text = t.Optional(t.String());
const inputs = {
  params: t.Object({ app: t.String() }),
  query: t.Object({ state: text, to: text, parked: text, retry: text }),
};

/** The page on our own host to which the gate sends a browser that it does not know. */
export function entryPath(app: App, { state, path, isRetry }: Trip): string {
  const to = packPath(path);
  const query = new URLSearchParams({ state, to, ...(isRetry && { retry: "1" }) });
  return `/enter/${app.id}${to.length > MAX_PACKED_LENGTH ? "/park" : ""}?${query}`;
}

export function enterRoutes(
  {
    settings,
    db,
    vault,
    sessions,
    accounts,
    apps,
    pending,
    secondStep,
    web,
  }: Pick<Services, "settings" | "db" | "vault" | "sessions" | "accounts" | "apps" | "pending" | "secondStep" | "web">,
  codes: EntryCodes,
): Route[] {
  web.addDestination((returnTo) => {
    const id = /^\/enter\/([\w-]+)\?/.exec(returnTo)?.[1];
    return (id ? apps.find(id) : apps.findByOrigin(URL.parse(returnTo)?.origin ?? ""))?.name;
  });

  function appWithHome(id: string): [App, URL] {
    const app = apps.find(id);
    if (!app?.home) throw noSuchApp();
    return [app, app.home];
  }

  async function pathIn({ to, parked }: typeof inputs.query.static): Promise<string | undefined> {
    return parked ? ((await pending.find(PARKED, parked))?.returnTo ?? undefined) : unpackPath(to ?? "");
  }

  return [
    web.page(ENTER.path, { ...inputs, operation: ENTER, storesSomething: true }, async (exchange) => {
      const { request, reply, params, query } = exchange;
      const [app, home] = appWithHome(params.app);
      const { state = "" } = query;
      if (!isState(state)) return redirect(reply, 302, home.href);

      const session = await sessions.stored(db, exchange.caller);
      const caller = limitToSession(exchange.caller, session);
      const account = await accounts.current.find(caller.userId);
      if (!account) throw invalidToken();
      // Someone who is refused still gets a cookie. The gate then tells them so, and lets them in as soon as that changes.
      if (accessTo(settings(), app, account, caller.amr) === "needs_second_factor") {
        const { pathname, search } = new URL(request.url);
        return sendOnSignedIn(settings(), reply, await secondStep.demandFactor(caller, pathname + search));
      }
      const trip = { state, path: (await pathIn(query)) ?? home.pathname, isRetry: query.retry === "1" };
      const endsAt = holdsSession(request, vault, session) ? null : caller.expiresAt;
      const code = await codes.issue(caller, app, home, { ...trip, endsAt });
      rememberEntered({ settings, vault }, exchange, sessionOf(caller));
      return redirect(reply, 302, `${home.origin}${CALLBACK_PATH}?code=${code}`);
    }),
    web.page(PARK.path, { ...inputs, operation: PARK, storesSomething: true }, async ({ reply, params, query }) => {
      const [app, home] = appWithHome(params.app);
      const { to = "", ...rest } = query;
      const returnTo = unpackPath(to);
      if (!returnTo || !isState(rest.state ?? "")) return redirect(reply, 302, home.href);
      const draft = pending.draft({ kind: PARKED, lifetimeMs: PARKED_MS, returnTo });
      await pending.store(db, draft);
      return redirect(reply, 302, `/enter/${app.id}?${new URLSearchParams({ ...rest, parked: draft.token })}`);
    }),
  ];
}
