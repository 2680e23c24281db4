import { unescape as percentDecode } from "node:querystring";
import { t } from "elysia";
import { noSuchApp } from "../../core/apps/app.ts";
import type { Caller } from "../../core/sessions/identity.ts";
import { invalidToken } from "../../core/sessions/identity.ts";
import { onlyRow } from "../../platform/db/statement.ts";
import { nullable, time } from "../../platform/http/describe.ts";
import { empty } from "../../platform/http/reply.ts";
import type { Phrase } from "../../platform/messages/messages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { redirectWithNotice } from "../../web/notices.ts";
import { operation, SESSION_ACCESS } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import { AUTHORIZATION_CODE } from "./codes.ts";
import { DEVICE_ANSWER } from "./devices.ts";
import { describeShared } from "./pages.ts";
import type { Scope } from "./scopes.ts";
import { SCOPES } from "./scopes.ts";
import { disconnectApp, endOfflineSessions, listConnectedApps } from "./statements.ts";
import connectedAppsSource from "./views/connected-apps.eta" with { type: "text" };

const rules = { who: "user", access: SESSION_ACCESS, limit: "session" } as const;
const LIST_APPS = operation("GET /api/v1/auth/me/apps", rules);
const DISCONNECT_APP = operation("DELETE /api/v1/auth/me/apps/:id", rules);

interface ConnectedApp {
  id: string;
  name: string;
  scopes: Scope[];
  resources: string[];
  last_used_at: Date | null;
}

const connectedApp = t.Object({
  id: t.String(),
  name: t.String(),
  scopes: t.Array(t.String()),
  resources: t.Array(t.String()),
  last_used_at: nullable(time),
});
const appList = view<{ apps: (ConnectedApp & { shared: Phrase[] })[] }>(connectedAppsSource);

/** An id may be a URL, and the router's own decoding leaves reserved characters, such as `%2F`, as they are. */
function idInPath({ url }: Request): string {
  return percentDecode(new URL(url).pathname.split("/")[6] ?? "");
}

/** The apps that hold tokens for someone, who can cut each of them off. */
export function connectedAppRoutes({
  db,
  clock,
  audit,
  accounts,
  apps,
  keyring,
  pending,
  revocations,
  web,
}: Pick<
  Services,
  "db" | "clock" | "audit" | "accounts" | "apps" | "keyring" | "pending" | "revocations" | "web"
>): Route[] {
  async function list(userId: number): Promise<ConnectedApp[]> {
    const rows = await listConnectedApps(db, { userId, now: new Date(clock.now()), epoch: keyring.epoch() });
    return rows.map(({ clientId: id, appName, covers, lastUsedAt }) => ({
      id,
      name: apps.find(id)?.name ?? appName ?? id,
      scopes: SCOPES.filter((scope) => covers.includes(scope)),
      resources: covers.filter((item) => item.includes("://")),
      last_used_at: lastUsedAt,
    }));
  }

  /** Ends its tokens in every session, and forgets the consent. False if it had neither. */
  function disconnect(caller: Caller, clientId: string): Promise<boolean> {
    const { userId } = caller;
    return db.transaction(async (tx) => {
      if (!(await accounts.lock(tx, { userId }))) throw invalidToken();
      const offline = await endOfflineSessions(tx, { userId, clientId });
      const { count } = await onlyRow(disconnectApp(tx, { userId, clientId }));
      if (offline.length + count === 0) return false;
      // The app could otherwise get back in with a code that it has kept.
      for (const kind of [AUTHORIZATION_CODE, DEVICE_ANSWER]) await pending.voidSome(tx, { userId, kind });
      await audit(tx, caller, "app_disconnected", userId, { app: clientId });
      tx.afterCommit(revocations.catchUp);
      return true;
    });
  }

  web.addAccountSection({
    area: "apps",
    position: 55,
    async render({ caller }) {
      const connected = (await list(caller.userId)).map((app) => ({
        ...app,
        shared: describeShared(app.scopes, app.resources),
      }));
      return connected.length > 0 ? appList({ apps: connected }) : "";
    },
  });

  return [
    web.api(
      LIST_APPS,
      {
        summary: "The apps that hold tokens for the caller",
        answers: { 200: t.Object({ apps: t.Array(connectedApp) }) },
      },
      async ({ caller }) => ({ apps: await list(caller.userId) }),
    ),
    web.api(
      DISCONNECT_APP,
      {
        summary: "Cut an app off",
        params: t.Object({ id: t.String({ description: "Percent-encoded, if it is a URL." }) }),
        answers: { 204: "Its tokens have ended." },
        errors: ["not_found"],
      },
      async ({ caller, request, reply }) => {
        if (!(await disconnect(caller, idInPath(request)))) throw noSuchApp();
        return empty(reply, 204);
      },
    ),
    web.form("/account/apps/disconnect", {
      operation: DISCONNECT_APP,
      fields: ["id"],
      async act({ caller, reply, body }) {
        await disconnect(caller, body.id);
        return redirectWithNotice(reply, "/account", "app-disconnected");
      },
    }),
  ];
}
