import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import ours from "../../package.json";
import { startEmbeddedPostgres } from "../../src/platform/embedded-postgres/start.ts";
import { tempFolder } from "../../test/support/infrastructure.ts";
import { againstBetterAuth } from "./against-better-auth.ts";
import { againstOidcProvider } from "./against-oidc-provider.ts";
import { atScale } from "./at-scale.ts";
import { backupAndRestore } from "./backup.ts";
import { atTheGate } from "./gate.ts";
import { importUsers } from "./import.ts";
import { CONNECTIONS, ROUNDS, SECONDS } from "./measure.ts";
import peer from "./peer/package.json";
import { printHeader } from "./report.ts";
import { startSink } from "./smtp-sink.ts";
import { tellingApps } from "./telling.ts";
import { upkeep } from "./upkeep.ts";

const USUAL = { "sign-in": againstBetterAuth, gate: atTheGate, provider: againstOidcProvider, scale: atScale };
const PARTS = { ...USUAL, import: importUsers, backup: backupAndRestore, telling: tellingApps, upkeep };

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(USUAL);
const unknown = wanted.find((name) => !(name in PARTS));
if (unknown || !Bun.which("wrk") || process.platform !== "linux") {
  console.error(
    unknown
      ? `The parts are ${Object.keys(PARTS).join(", ")}.`
      : "The benchmark needs Linux and wrk. On Debian: apt-get install wrk",
  );
  process.exit(1);
}

await using cleanup = new AsyncDisposableStack();
const folder = cleanup.use(tempFolder()).path;
const binary = join(folder, "dance-lessons-coach");
await Bun.$`${process.execPath} ${join(import.meta.dir, "../build.ts")} ${binary}`.quiet();
await Bun.$`${process.execPath} install --frozen-lockfile`.cwd(join(import.meta.dir, "peer")).quiet();
const { url: databaseUrl } = cleanup.use(await startEmbeddedPostgres(join(folder, "data")));
const bench = { folder, binary, databaseUrl, sink: cleanup.use(startSink()), cleanup };

const machine = `${cpus().length} cores (${cpus()[0]?.model}), ${Math.round(totalmem() / 2 ** 30)} GiB`;
const peers = `Better Auth ${peer.dependencies["better-auth"]}; oidc-provider ${ours.devDependencies["oidc-provider"]}`;
console.log(`${machine}; Bun ${Bun.version}; ${peers}.`);
console.log(`${CONNECTIONS} connections; medians of ${ROUNDS} rounds of ${SECONDS} s.\n`);
printHeader();
const durations: string[] = [];
for (const name of wanted as (keyof typeof PARTS)[]) {
  const startedAt = performance.now();
  await PARTS[name](bench);
  durations.push(`${name} ${Math.round((performance.now() - startedAt) / 1000)} s`);
}
console.log(`\nIt took: ${durations.join(", ")}.`);
