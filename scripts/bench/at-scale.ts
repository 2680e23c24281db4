import type { Sql } from "postgres";
import { printAdminPages } from "./admin-pages.ts";
import { atOurProvider, NOTES, signInPeople } from "./against-oidc-provider.ts";
import { gateOf, seedVisitors, WIKI } from "./gate.ts";
import { type Credential, checks, race } from "./measure.ts";
import { addressOf, populate } from "./populate.ts";
import { describe, percent, print, times } from "./report.ts";
import { type Bench, credentialsFrom, signIns, startOurs } from "./servers.ts";

const [SMALL, LARGE] = [100_000, 1_000_000];
const IN_TURN = 5000;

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
  await printAdminPages(bench, largeSql, "large", LARGE);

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
