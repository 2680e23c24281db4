import countSignInsSql from "../../../sql/core/audit/count_sign_ins.sql" with { type: "text" };
import findEventSql from "../../../sql/core/audit/find_event.sql" with { type: "text" };
import insertEventsSql from "../../../sql/core/audit/insert_events.sql" with { type: "text" };
import listEventsSql from "../../../sql/core/audit/list_events.sql" with { type: "text" };
import removeOldEventsSql from "../../../sql/core/audit/remove_old_events.sql" with { type: "text" };
import setWebhooksSql from "../../../sql/core/audit/set_webhooks.sql" with { type: "text" };
import tallyHourSql from "../../../sql/core/audit/tally_hour.sql" with { type: "text" };
import { cleanupStatement } from "../../platform/db/cleanup.ts";
import * as pg from "../../platform/db/pg-types.ts";
import { statement } from "../../platform/db/statement.ts";

export const insertEvents = statement(insertEventsSql, {
  now: pg.timestamptz,
  event: pg.text,
  actorId: pg.bigint.orNull,
  userId: pg.bigint.orNull,
  ip: pg.text.orNull,
  details: pg.text,
});
const storedEvent = {
  at: pg.timestamptz,
  event: pg.text,
  actorId: pg.bigint.orNull,
  userId: pg.bigint.orNull,
  ip: pg.text.orNull,
  // JSON.
  detail: pg.text,
};
export const findEvent = statement(findEventSql, { eventId: pg.bigint }, storedEvent);
export const listEvents = statement(
  listEventsSql,
  { cursor: pg.bigint.orNull, limit: pg.bigint, event: pg.text.orNull, userId: pg.bigint.orNull },
  {
    id: pg.bigint,
    ...storedEvent,
    // The names are null once that user is deleted.
    actorName: pg.text.orNull,
    username: pg.text.orNull,
  },
);
export const countSignIns = statement(
  countSignInsSql,
  { since: pg.timestamptz, until: pg.timestamptz },
  { day: pg.integer, successes: pg.bigint, failures: pg.bigint },
);
export const tallyHour = statement(
  tallyHourSql,
  { since: pg.timestamptz, until: pg.timestamptz },
  { endedAt: pg.timestamptz },
);
export const removeOldEvents = cleanupStatement(removeOldEventsSql);
export const setWebhooks = statement(setWebhooksSql, { webhooks: pg.text });
