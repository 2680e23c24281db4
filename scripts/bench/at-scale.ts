import type { Sql } from "postgres";
import { listAccounts } from "../../src/core/accounts/statements.ts";
import { listEvents } from "../../src/core/audit/statements.ts";
import { atOurProvider, NOTES, signInPeople } from "./against-oidc-provider.ts";
import { gateOf, seedVisitors, WIKI } from "./gate.ts";
import { type Credential, checks, race } from "./measure.ts";
import { addressOf, populate } from "./populate.ts";
import { describe, percent, print, times, whole } from "./report.ts";
import { type Bench, credentialsFrom, signIns, startOurs } from "./servers.ts";

const [SMALL, LARGE] = [100_000, 1_000_000];
const IN_TURN = 5000;

interface Plan {
  "Node Type": string;
  "Actual Rows": number;
  "Rows Removed by Filter"?: number;
  Plans?: Plan[];
}

const nodesOf = (plan: Plan): Plan[] => [plan, ...(plan.Plans ?? []).flatMap(nodesOf)];

/** The very statements of the admin routes, with a rare, a common, a short and a missing word, and deep cursors. */
async function printAdminPages(sql: Sql): Promise<void> {
  const page = { cursor: null, limit: 51 };
  const everyone = { ...page, search: null, idStart: null, group: null, isPasswordOnly: false, arePasskeysOn: true };
  const searches = [null, addressOf(LARGE / 2), "school77.", ".test", "  z", "nobody-at-all"].map((search) => ({
    search,
    idStart: search,
  }));
  const userFilters = [
    ...searches,
    { cursor: LARGE - 100 },
    { isPasswordOnly: true },
    { group: "group-7" },
    { group: "no-such-group" },
  ];
  const signedIn = { event: "signed_in" };
  const eventFilters = [
    {},
    signedIn,
    { event: "user_deleted" },
    { userId: 5 },
    { ...signedIn, userId: 5 },
    { cursor: 100 },
  ];
  const cases = [
    ...userFilters.map((filter) => listAccounts.with({ ...everyone, ...filter })),
    ...eventFilters.map((filter) => listEvents.with({ ...page, event: null, userId: null, ...filter })),
  ];
  let [slowestMs, mostRows, scans] = [0, 0, 0];
  for (const [text, values] of cases) {
    const [explained] = (await sql.unsafe(`explain (analyze, format json) ${text}`, values as never[]))[0][
      "QUERY PLAN"
    ];
    const nodes = nodesOf(explained.Plan);
    const rows = Math.max(...nodes.map((node) => node["Actual Rows"] + (node["Rows Removed by Filter"] ?? 0)));
    if (rows > LARGE / 10) scans++;
    [slowestMs, mostRows] = [Math.max(slowestMs, explained["Execution Time"]), Math.max(mostRows, rows)];
  }
  print([
    `Admin search and audit pages, ${cases.length} queries at 1,000,000`,
    `slowest ${whole(slowestMs)} ms, at most ${whole(mostRows)} rows read`,
    "",
    "no full scan",
    scans === 0,
  ]);
}

/** Starts the service on so many users, with a group for each thousand and an app for each five thousand. */
async function deploy(bench: Bench, sql: Sql, schema: string, users: number) {
  const server = await startOurs(bench, schema, { ...WIKI, ...NOTES });
  // A prime stride visits users all over the table, and none twice.
  let turn = 0;
  const nextAddress = (): string => addressOf(((turn++ * 7919) % users) + 1);
  const kept: Credential[] = [];
  return {
    stop: server.stop,
    entrants: {
      "Sign-in": async () => signIns(server, nextAddress, kept),
      "`verify`": async () => checks(server, await credentialsFrom(server, IN_TURN, kept), bench.folder),
      "The gate": async () => checks(gateOf(server), await seedVisitors(sql, IN_TURN, users), bench.folder),
      "Code flow": async () => (await signInPeople(atOurProvider(server, nextAddress))).codeFlows,
    },
  };
}

export async function atScale(bench: Bench): Promise<void> {
  const [smallSql, largeSql] = await Promise.all([populate(bench, "small", SMALL), populate(bench, "large", LARGE)]);
  await largeSql`checkpoint`;
  await printAdminPages(largeSql);

  const [small, large] = [await deploy(bench, smallSql, "small", SMALL), await deploy(bench, largeSql, "large", LARGE)];
  for (const work of Object.keys(large.entrants) as (keyof typeof large.entrants)[]) {
    const results = await race({ small: await small.entrants[work](), large: await large.entrants[work]() });
    const share = times(results.large, results.small);
    print([
      `${work} with 1,000,000 users, 1,000 groups and 200 apps`,
      describe(results.large),
      `${percent(share)} of the rate with a tenth of each`,
      "90%",
      share >= 0.9,
    ]);
  }
  await Promise.all([small.stop(), large.stop()]);
}
