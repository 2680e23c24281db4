import { t } from "elysia";
import type { ListedSession } from "../../core/sessions/sessions.ts";
import { ServiceError } from "../../platform/errors.ts";
import { nullable, time } from "../../platform/http/describe.ts";
import { empty } from "../../platform/http/reply.ts";
import { message } from "../../platform/messages/messages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import type { DescribedSession } from "../../web/describe-session.ts";
import { describeSession } from "../../web/describe-session.ts";
import { redirectWithNotice } from "../../web/notices.ts";
import { ACCOUNT_ACCESS, operation } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import sessionsSource from "./views/sessions.eta" with { type: "text" };

// Listing has a session's own limit too, because a session cannot be ended without its id.
const LIST_SESSIONS = operation("GET /api/v1/auth/sessions", { who: "user", access: ACCOUNT_ACCESS, limit: "session" });
const END_SESSION = operation("DELETE /api/v1/auth/sessions/:id", {
  who: "user",
  access: ACCOUNT_ACCESS,
  limit: "session",
});

const sessionList = view<{ sessions: DescribedSession[] }>(sessionsSource);

const sessionSchema = t.Object({
  id: t.String(),
  method: t.String(),
  ip: nullable(t.String()),
  user_agent: nullable(t.String()),
  app: t.Optional(t.String({ description: "The name of the app that was given this session for offline_access." })),
  created_at: time,
  last_used_at: time,
  current: t.Boolean(),
});

function toJson({ id, method, ip, userAgent, appName, createdAt, lastUsedAt, isCurrent }: ListedSession): object {
  const times = { created_at: createdAt, last_used_at: lastUsedAt };
  return { id, method, ip, user_agent: userAgent, app: appName ?? undefined, ...times, current: isCurrent };
}

export function sessionRoutes({ sessions, web }: Pick<Services, "sessions" | "web">): Route[] {
  web.addAccountSection({
    area: "devices",
    position: 60,
    render: async ({ caller }) =>
      sessionList({ sessions: await Promise.all((await sessions.list(caller)).map(describeSession)) }),
  });

  return [
    web.api(
      LIST_SESSIONS,
      { summary: "The caller's sessions", answers: { 200: t.Object({ sessions: t.Array(sessionSchema) }) } },
      async ({ caller }) => ({ sessions: (await sessions.list(caller)).map(toJson) }),
    ),
    web.api(
      END_SESSION,
      {
        summary: "End one of the caller's sessions",
        params: t.Object({ id: t.String() }),
        answers: { 204: "Ended." },
        errors: ["not_found"],
      },
      async ({ caller, reply, params }) => {
        if (!(await sessions.endOwn(caller, params.id)))
          throw new ServiceError("not_found", message("no-such-session"));
        return empty(reply, 204);
      },
    ),
    web.form("/account/sessions/end", {
      operation: END_SESSION,
      fields: ["id"],
      async act({ caller, reply, body }) {
        await sessions.endOwn(caller, body.id);
        return redirectWithNotice(reply, "/account", "session");
      },
    }),
  ];
}
