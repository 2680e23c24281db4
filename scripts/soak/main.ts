// Runs mixed load on two instances, and says whether their memory and each table level off: `bun run soak [minutes]`.
import { join } from "node:path";
import postgres from "postgres";
import { startInfrastructure } from "../../test/support/infrastructure.ts";
import { startDeployment } from "../../test/support/mixed-traffic/deployment.ts";
import { startMixedTraffic } from "../../test/support/mixed-traffic/traffic.ts";
import { ownPostgres } from "../../test/support/own-postgres.ts";
import { ROOT } from "../../test/support/process.ts";
import { steadyPopulation } from "./people.ts";
import { type Sample, takeSample, trendsIn } from "./samples.ts";

const SAMPLES = 60;
const VISIT_EVERY_MS = 1500;
const PRELOAD = join(import.meta.dir, "instance.ts");

// Short enough to settle in the first half of 30 minutes. Some lifetimes are fixed, at up to 10 minutes.
const SETTINGS = {
  "auth.jwt.ttl": "2m",
  "auth.jwt.rotation_interval": "3m",
  "auth.session.ttl": "3m",
  "auth.magic_link.ttl": "2m",
  "audit.retention": "3m",
  "database.timeout": "1m",
  "cache.in_memory.default_ttl": "30s",
  "cache.redis.default_ttl": "30s",
  "rate_limiting.enabled": true,
  "rate_limiting.requests_per_hour": 100_000,
  // The admin signs in more often than the default allows.
  "rate_limiting.endpoint_specific./api/v1/auth/login.requests_per_hour": 1000,
  "rate_limiting.per_email.requests_per_hour": 1000,
};

async function soak(minutes: number): Promise<boolean> {
  await using cleanup = new AsyncDisposableStack();
  const interrupted = Promise.withResolvers<true>();
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => interrupted.resolve(true));

  // Unlike the tests' shared one, it flushes and vacuums.
  const { url } = cleanup.use(await ownPostgres());
  process.env.TEST_DATABASE_URL = url;
  Object.assign(process.env, cleanup.use(await startInfrastructure()).env);
  const sql = cleanup.adopt(postgres(url, { max: 1 }), (each) => each.end());
  const program = [process.execPath, "--no-env-file", "--preload", PRELOAD, join(ROOT, "src/main.ts")];
  const deployment = await startDeployment(cleanup, url, { settings: SETTINGS, program });
  const { instances, admin, outcomes } = deployment;
  const traffic = startMixedTraffic(deployment, { everyMs: VISIT_EVERY_MS, ...steadyPopulation() });
  cleanup.defer(traffic.halt);

  // The admin's token lasts two minutes, so a renewal that fails leaves time for the next.
  const renew = () => instances[0].adminToken().then((token) => Object.assign(admin, { token }), console.error);
  cleanup.adopt(setInterval(renew, 30_000), clearInterval);

  const samples: Sample[] = [];
  const startedAt = performance.now();
  while (samples.length < SAMPLES) {
    const waitMs = startedAt + ((samples.length + 1) * minutes * 60_000) / SAMPLES - performance.now();
    if (await Promise.race([Bun.sleep(Math.max(0, waitMs)), interrupted.promise])) return false;
    samples.push(await takeSample(sql, instances));
    if (samples.length % 10 === 0)
      console.error(
        `${samples.length} of ${SAMPLES} samples, ${traffic.visits.length} visits, ${traffic.faults.length} faults`,
      );
  }
  await traffic.finish();

  const trends = trendsIn(samples);
  console.log(
    `| Mean up to minute | ${[1, 2, 3, 4, 5, 6].map((part) => +((part * minutes) / 6).toFixed(1)).join(" | ")} | |`,
  );
  console.log(`|${" --- |".repeat(8)}`);
  for (const { name, means, isGrowing } of trends) {
    const figures = means.map((value) => value.toFixed(name.endsWith("MB") ? 1 : 0));
    console.log(`| ${name} | ${figures.join(" | ")} | ${isGrowing ? "GROWS" : "level"} |`);
  }
  const share = samples.at(-1).cpuMs / (minutes * 60_000);
  console.log(
    `\n${traffic.visits.length} visits. The instances used ${(share * 100).toFixed(0)}% of a core. Answers:`,
    outcomes,
  );
  const errors = instances.flatMap((instance) => instance.text().match(/^.*"level":"error".*$/gm) ?? []);
  for (const fault of [...traffic.faults, ...errors].slice(0, 10)) console.log(fault);
  console.log(`${traffic.faults.length} visits went wrong, and ${errors.length} errors were logged.`);
  return traffic.faults.length + errors.length === 0 && !trends.some(({ isGrowing }) => isGrowing);
}

const minutes = Number(process.argv[2] ?? 30);
if (!(minutes > 0 && minutes <= 1440)) throw new Error("Give the number of minutes, up to 1440.");
process.exit((await soak(minutes)) ? 0 : 1);
