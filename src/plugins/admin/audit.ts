import { t } from "elysia";
import { eventToJson, listEvents } from "../../core/audit/list-events.ts";
import { AUDIT_EVENTS } from "../../platform/audit-events.ts";
import type { Html } from "../../platform/html.ts";
import { integer, nextCursor, nullable, pageQuery, time } from "../../platform/http/describe.ts";
import { message } from "../../platform/messages/messages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import type { Services } from "../../web/web.ts";
import { adminOperation } from "./admin-operation.ts";
import { adminPage, searchOf } from "./admin-page.ts";
import { eventList } from "./event-sentences.ts";
import auditSource from "./views/audit.eta" with { type: "text" };

const LIST_EVENTS = adminOperation("GET /api/v1/admin/audit");

const auditTrail = view<{
  events: Html;
  kinds: readonly string[];
  event: string;
  userId: string;
  next: string | null;
}>(auditSource);

const filters = { event: t.Optional(t.String()), user_id: t.Optional(t.String()) };
const auditEvent = t.Object({
  at: time,
  event: t.String(),
  actor_id: nullable(integer()),
  user_id: nullable(integer()),
  ip: nullable(t.String()),
  detail: t.Object({}, { additionalProperties: true }),
});

export function auditRoutes({ db, apps, web }: Pick<Services, "db" | "apps" | "web">): Route[] {
  return [
    web.api(
      LIST_EVENTS,
      {
        summary: "The audit trail, newest first",
        query: t.Object({ ...filters, ...pageQuery }),
        answers: { 200: t.Object({ events: t.Array(auditEvent), ...nextCursor }) },
      },
      async ({ query }) => {
        const page = await listEvents(db, query);
        return { events: page.rows.map(eventToJson), next_cursor: page.nextCursor };
      },
    ),
    web.page(
      "/admin/audit",
      { who: "admin", query: t.Object({ ...filters, cursor: pageQuery.cursor }) },
      async ({ query }) => {
        const page = await listEvents(db, query);
        const next = page.nextCursor && `/admin/audit${searchOf({ ...query, cursor: page.nextCursor })}`;
        const body = auditTrail({
          events: eventList(page.rows, apps),
          kinds: AUDIT_EVENTS,
          event: query.event ?? "",
          userId: query.user_id ?? "",
          next,
        });
        return adminPage("audit", message("audit-trail"), body);
      },
    ),
  ];
}
