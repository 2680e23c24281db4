import type { Sql } from "postgres";
import { type CheckTarget, type Credential, checks, memoryMb, race } from "./measure.ts";
import { populate } from "./populate.ts";
import { describe, percent, print, times, whole } from "./report.ts";
import { type Bench, bareChecks, type Server, startBare, startOurs } from "./servers.ts";

const USERS = 100_000;
const TARGETS = [
  { visitors: 5000, ofBare: 0.6 },
  { visitors: USERS, ofBare: 0.4 },
];

export const WIKI = { DLC_APPS_WIKI_URL: "https://wiki.example.org", DLC_APPS_WIKI_GROUPS: "teachers" };

/** As ingress-nginx asks it, which is the recipe that needs the most headers. */
export function gateOf(server: Server): CheckTarget {
  return { ...server, checkUrl: `${server.url}/api/v1/auth/gate/wiki?redirect=0&copy=1`, headerName: "Cookie" };
}

/** Stores a gate cookie for `count` of the users, spread evenly. Signing 100,000 in would take minutes. */
export async function seedVisitors(sql: Sql, count: number, users: number): Promise<Credential[]> {
  const rows = await sql`
    with visitors as materialized (
      select distinct on (user_id) sessions.id, amr, email, encode(sha256(uuid_send(gen_random_uuid())), 'hex') as cookie
      from generate_series(1, ${users}::int, ${users / count}::int) n
      join users on users.id = n join sessions on user_id = n
    ), stored as (
      insert into gate_cookies (token_hash, session_id, app_id, origin, amr, created_at)
      select sha256(cookie::bytea), id, 'wiki', ${WIKI.DLC_APPS_WIKI_URL}, amr, now() from visitors
    )
    select cookie, email from visitors order by cookie`;
  await sql`analyze gate_cookies`;
  return rows.map(({ cookie, email }) => ({ header: `dlc_gate_wiki=${cookie}`, expected: email }));
}

export async function atTheGate(bench: Bench): Promise<void> {
  const sql = await populate(bench, "gate", USERS);
  for (const { visitors, ofBare } of TARGETS) {
    const cookies = await seedVisitors(sql, visitors, USERS);
    const [ours, bare] = [await startOurs(bench, "gate", WIKI), await startBare(bench)];
    const results = await race({
      gate: await checks(gateOf(ours), cookies, bench.folder),
      bare: await bareChecks(bare, gateOf(ours), cookies, bench.folder),
    });
    const share = times(results.gate, results.bare);
    print([
      `The gate with a group rule, ${whole(visitors)} visitors in turn`,
      `${describe(results.gate)}, ${whole(memoryMb(ours.pid))} MB`,
      `${percent(share)} of bare Bun`,
      percent(ofBare),
      share >= ofBare,
    ]);
    await Promise.all([ours.stop(), bare.stop()]);
  }
}
