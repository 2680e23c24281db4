import type { Sql } from "postgres";
import { untilNone } from "./measure.ts";
import { adminToken, type Bench, connectTo, post, runCommand, startOurs } from "./servers.ts";

const USERS_PER_GROUP = 1000;
const USERS_PER_APP = 5000;

/** The address that `populate` gives this user. */
export const addressOf = (id: number): string =>
  `${Bun.MD5.hash(String(id), "hex").slice(0, 13)}@school${id % 1000}.test`;

/** Building an index afterwards is several times quicker than filling it row by row. */
async function withoutIndexes(sql: Sql, fill: () => Promise<void>): Promise<void> {
  const indexes = await sql`
    select indexrelid::regclass::text as name, pg_get_indexdef(indexrelid) as definition from pg_index
    where indrelid = any ('{users, sessions, audit_events}'::regclass[]) and not indisunique`;
  for (const { name } of indexes) await sql.unsafe(`drop index ${name}`);
  await fill();
  for (const { definition } of indexes) await sql.unsafe(definition);
}

/** Fills a new schema with apps, and with users who each have a session, a recent sign-in and two groups. One is `teachers`. */
export async function populate(bench: Bench, schema: string, users: number): Promise<Sql> {
  await runCommand(bench, schema, "migrate");
  const sql = connectTo(bench, schema);
  const groups = Math.ceil(users / USERS_PER_GROUP);

  await sql`set maintenance_work_mem = '512MB'`;

  await withoutIndexes(sql, async () => {
    await sql`
      insert into users (username, username_key, email, groups, created_at)
      select address, address, address, array['group-' || n % ${groups}::int, 'teachers'], now()
      from generate_series(1, ${users}::int) n, concat(left(md5(n::text), 13), '@school', n % 1000, '.test') address`;
    // This skips the checks of foreign keys, and our triggers.
    await sql`set session_replication_role = replica`;
    await sql`
      insert into sessions (id, user_id, method, amr, auth_time, family_hash, refresh_hash, created_at, last_used_at, expires_at, tokens_expire_at)
      select uuidv7(), id, 'magic_link', '{email}', now(), sha256(int8send(id)), sha256(int8send(-id)), now(), now(), now() + '30 days', now()
      from users`;
    await sql`
      insert into audit_events (at, event, actor_id, user_id, detail)
      select now() - interval '13 days' * (1 - id / ${users}::float), 'signed_in', id, id, '{"method": "magic_link"}' from users`;
    await sql`insert into last_sign_ins (user_id, at) select id, now() from users`;
  });
  await sql`vacuum analyze users, sessions, audit_events, last_sign_ins`;

  const server = await startOurs(bench, schema);
  const token = await adminToken(server.url);
  for (let number = 0; number < users / USERS_PER_APP; number++) {
    const url = `https://app-${number}.example.org`;
    const app = { id: `app-${number}`, url, redirect_uris: [`${url}/in`], groups: [`group-${number}`] };
    await post(`${server.url}/api/v1/admin/apps`, app, token);
  }
  // A service that has run for those days would have tallied their sign-ins long ago.
  await untilNone(() => sql`select from sign_in_hours having (max(ended_at) > now() - interval '2 hours') is not true`);
  await server.stop();
  return sql;
}
