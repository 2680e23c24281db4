import type { Sql } from "postgres";
import { untilNone } from "./measure.ts";
import { addressOf } from "./populate.ts";
import { print, whole } from "./report.ts";
import { asAdmin, type Bench, startOurs, timeMs } from "./servers.ts";

/** The searches have a rare, a common, a short and a missing word, and the cursors lead deep. */
function pagesFor(users: number): Record<string, string[]> {
  const words = [addressOf(users / 2), "school77.", ".test", "z", "nobody-at-all"];
  const filters = ["", `cursor=${users - 100}`, "password_only=true", "group=group-7", "group=teachers", "group=none"];
  const events = ["", "event=signed_in", "event=user_deleted", "user_id=5", "event=signed_in&user_id=5", "cursor=100"];
  return {
    "The overview": ["/admin"],
    "The table of users": [...filters, ...words.map((word) => `query=${word}`)].map((query) => `/admin/users?${query}`),
    "A user, the apps and the groups": ["/admin/users/5", "/admin/apps", "/admin/apps/app-7", "/api/v1/admin/groups"],
    "The audit trail": events.map((query) => `/admin/audit?${query}`),
  };
}

/** A connection reports what it has read only when it closes, so this waits for the service's to close. */
async function rowsRead(sql: Sql): Promise<number> {
  await untilNone(() => sql`select from pg_stat_activity where application_name = 'dance-lessons-coach'`);
  const [{ rows }] = await sql`
    select (select sum(seq_tup_read) from pg_stat_user_tables where schemaname = current_schema)
         + (select sum(idx_tup_read) from pg_stat_user_indexes where schemaname = current_schema) as rows`;
  return Number(rows);
}

/** Opens each page once on a service that has just started, and counts all that Postgres reads meanwhile. */
export async function printAdminPages(bench: Bench, sql: Sql, schema: string, users: number): Promise<void> {
  await sql`select pg_stat_force_next_flush()`;
  for (const [name, paths] of Object.entries(pagesFor(users))) {
    const before = await rowsRead(sql);
    const server = await startOurs(bench, schema);
    const headers = await asAdmin(server.url);
    const durations: number[] = [];
    for (const path of paths) durations.push(await timeMs(server.url, `GET ${path}`, headers));
    await server.stop();
    const rows = (await rowsRead(sql)) - before;
    print([
      `${name}, with ${whole(users)} users`,
      `at most ${whole(Math.max(...durations))} ms; ${whole(rows / paths.length)} rows read a page`,
      "",
      "no full scan",
      rows < users,
    ]);
  }
}
