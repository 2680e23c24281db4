import type { Sql } from "postgres";
import { memoryMb, quantile, ROUNDS, SECONDS, untilNone } from "./measure.ts";
import { print, whole } from "./report.ts";
import { asAdmin, type Bench, connectTo, startOurs, timeMs } from "./servers.ts";

const SESSIONS = Number(process.env.BENCH_SESSIONS ?? 1_000_000);
const SCHEMA = "telling";
const TARGET_MS = 1000;
const READER_SECRET = "the secret of the app that reads the feed";

const CAUSES = {
  "Removing an app's group": ["PATCH /api/v1/admin/apps/wiki", { groups: ["office"] }],
  "Emergency rotation": ["POST /api/v1/admin/jwt/secrets/rotate", { revoke_previous: true }],
} as const;

async function medianMs(time: () => Promise<number>): Promise<string> {
  const durations: number[] = [];
  for (let round = 0; round < ROUNDS; round++) durations.push(await time());
  return `${whole(quantile(durations, 0.5))} ms`;
}

async function perSecond(count: () => number): Promise<string> {
  const [before, startedAt] = [count(), performance.now()];
  await Bun.sleep(SECONDS * ROUNDS * 1000);
  return `${whole(((count() - before) * 1000) / (performance.now() - startedAt))}/s`;
}

/** Signs every teacher's session in to the wiki, with a token that lives for another hour. */
async function enterWiki(sql: Sql): Promise<void> {
  const enter = (rules: string, limit: number) => sql`
    insert into app_sessions (session_id, client_id, user_id, app_name, amr, logout_uri, admitted_under)
    select id, 'wiki', user_id, 'wiki', amr, 'unused', ${rules} from sessions where method = 'magic_link' limit ${limit}
    on conflict do nothing`;
  // The service marks one row with today's rules, and the others copy that.
  await enter("", 1);
  await untilNone(() => sql`select from app_sessions where admitted_under = ''`);
  await enter((await sql`select admitted_under from app_sessions`)[0].admitted_under, SESSIONS);
  await sql`
    insert into grants (id, session_id, client_id, scopes, amr, auth_time, code_hash, family_hash, refresh_hash, last_used_at, tokens_expire_at)
    select uuidv7(), session_id, client_id, '{openid}', amr, now(), hash, hash, hash, now(), now() + '1 hour'
    from app_sessions, sha256(uuid_send(session_id)) hash`;
  await sql`vacuum analyze`;
  await sql`checkpoint`;
}

async function printFeed(url: string, pid: number): Promise<void> {
  const headers = { authorization: `Basic ${btoa(`reader:${READER_SECRET}`)}` };
  const path = "/api/v1/auth/revocations";
  const startedAt = performance.now();
  const response = await fetch(url + path, { headers });
  const { tokens, cursor } = await response.json();
  if (!response.ok) return print(["The revocation feed then", `answers ${response.status}`]);
  const all = `${whole(tokens.length)} entries in ${whole(performance.now() - startedAt)} ms`;
  const news = await medianMs(() => timeMs(url, `GET ${path}?cursor=${cursor}`, headers));
  print(["The revocation feed then", `${all}, peak ${whole(memoryMb(pid, "VmHWM"))} MB; with a cursor ${news}`]);
}

export async function tellingApps(bench: Bench): Promise<void> {
  const sql = connectTo(bench, SCHEMA);
  let delivered = 0;
  const receiver = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    async fetch(request) {
      if ((await request.text()).startsWith("logout_token=")) delivered++;
      return new Response(null, { status: 204 });
    },
  });
  bench.cleanup.defer(() => receiver.stop(true));

  async function rowsScanned(): Promise<number> {
    const [{ rows }] = await sql`select sum(seq_tup_read) as rows from pg_stat_user_tables
      where schemaname = ${SCHEMA} and relname in ('outbox_calls', 'app_sessions', 'grants', 'sessions', 'users', 'revocations')`;
    return Number(rows);
  }

  const first = await startOurs(bench, SCHEMA);
  const wiki = { id: "wiki", redirect_uris: [`${receiver.url}in`], backchannel_logout_uri: `${receiver.url}out` };
  await timeMs(first.url, "POST /api/v1/admin/apps", await asAdmin(first.url), wiki);
  await first.stop();
  await sql`
    insert into users (username, username_key, groups, created_at)
    select 'u' || n, 'u' || n, '{teachers}', now() from generate_series(1, ${SESSIONS}::int) n`;
  await sql`
    insert into sessions (id, user_id, method, amr, auth_time, family_hash, refresh_hash, created_at, last_used_at, expires_at, tokens_expire_at, epoch)
    select uuidv7(), id, 'magic_link', '{email}', now(), sha256(int8send(id)), sha256(int8send(-id)), now(), now(), now() + '30 days', now() + '1 hour',
           (select epoch from signing_keys where role = 'primary')
    from users where groups = '{teachers}'`;

  for (const [cause, [line, body]] of Object.entries(CAUSES)) {
    await sql`truncate outbox_calls, revocations`;
    const { url, pid, stop } = await startOurs(bench, SCHEMA, { DLC_APPS_READER_SECRET: READER_SECRET });
    await timeMs(url, "PATCH /api/v1/admin/apps/wiki", await asAdmin(url), { groups: ["teachers"] });
    await enterWiki(sql);
    // As in a service that has long been quiet, Postgres settles on plans for an empty outbox.
    await Bun.sleep(30_000);
    const scannedBefore = await rowsScanned();

    const answerMs = await timeMs(url, line, await asAdmin(url), body);
    const answeredAt = performance.now();
    const work = `${cause}, with ${whole(SESSIONS)} sessions at the app`;
    print([work, `answers in ${whole(answerMs)} ms`, "", `${whole(TARGET_MS)} ms`, answerMs <= TARGET_MS]);

    const atFirst = await perSecond(() => delivered);
    await untilNone(() => sql`select from app_sessions order by client_id, admitted_under limit 1`);
    const reviewSeconds = (performance.now() - answeredAt) / 1000;
    const later = await perSecond(() => delivered);
    const scanned = (await rowsScanned()) - scannedBefore;
    print([
      "Its logout tokens",
      `${atFirst} at first; all queued within ${whole(reviewSeconds)} s; then ${later}`,
      `${whole(scanned)} rows read by full scans`,
      "no scan of the backlog",
      scanned < SESSIONS,
    ]);

    const [{ count }] = await sql`select count(*)::int from outbox_calls`;
    const headers = await asAdmin(url);
    const metrics = await medianMs(() => timeMs(url, "GET /metrics", {}));
    const overview = await medianMs(() => timeMs(url, "GET /admin", headers));
    print([
      `With ${whole(count)} of them waiting`,
      `\`/metrics\` ${metrics}, \`/admin\` ${overview}, peak ${whole(memoryMb(pid, "VmHWM"))} MB`,
    ]);
    await printFeed(url, pid);
    await stop();
  }
}
