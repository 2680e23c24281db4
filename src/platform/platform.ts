import { atMost } from "./async.ts";
import { openRedis, type Redis } from "./cache/redis.ts";
import type { Clock } from "./clock.ts";
import type { LiveSettings } from "./config/live.ts";
import type { CurrentSettings } from "./config/schema.ts";
import type { DatabaseSettings } from "./db/connect.ts";
import type { Database } from "./db/database.ts";
import { openDatabase } from "./db/database.ts";
import { migrate } from "./db/migrate.ts";
import { migrations } from "./db/migrations.ts";
import { createJobs, type Jobs } from "./jobs.ts";
import { createLimits, type Limits } from "./limits/limits.ts";
import type { Logger } from "./log.ts";
import type { ComposeMail } from "./mail/compose.ts";
import { createMailComposer } from "./mail/compose.ts";
import type { Sender } from "./mail/sender.ts";
import { createSmtpSender } from "./mail/smtp.ts";
import type { Languages } from "./messages/languages.ts";
import { createLanguages } from "./messages/languages.ts";
import type { Calls } from "./outbox/calls.ts";
import { createCalls } from "./outbox/calls.ts";
import { createOutbox, type Outbox } from "./outbox/outbox.ts";
import { createVault, type Vault } from "./secrets.ts";
import { createMetrics, type Metrics } from "./telemetry/metrics.ts";
import { startTracer } from "./telemetry/start-tracer.ts";
import type { Tracer } from "./telemetry/tracer.ts";
import { startUptime, type Uptime } from "./uptime.ts";
import type { Version } from "./version.ts";

/** Where the data is and what unlocks it: from the settings, or from the embedded Postgres. */
export interface Storage {
  database: DatabaseSettings;
  encryptionKey: string;
}

/** What a command or a test gives the service. */
export interface Surroundings {
  live: LiveSettings;
  storage: Storage;
  clock: Clock;
  log: Logger;
  version: Version;
}

/** The parts that know no feature. A function takes a `Pick` of the ones that it uses. */
export interface Platform {
  settings: CurrentSettings;
  live: LiveSettings;
  clock: Clock;
  log: Logger;
  version: Version;
  uptime: Uptime;
  vault: Vault;
  storage: Storage;
  db: Database;
  redis: Redis | undefined;
  jobs: Jobs;
  languages: Languages;
  composeMail: ComposeMail;
  sender: Sender;
  outbox: Outbox;
  calls: Calls;
  limits: Limits;
  metrics: Metrics;
  tracer: Tracer;
  /** Sends the waiting mail and ends the jobs, for at most `limitMs`, and then closes every connection. */
  close(limitMs: number): Promise<void>;
}

/** Migrates the database and connects. No job runs until `jobs.start()`. */
export async function openPlatform({ live, storage, clock, log, version }: Surroundings): Promise<Platform> {
  const settings = live.current;
  const { auth, cache } = settings();
  const vault = createVault(storage.encryptionKey, auth.previous_encryption_keys);
  for (const name of await migrate(storage.database, vault, migrations)) log.info({ migration: name }, "migrated");

  const metrics = createMetrics();
  const tracer = await startTracer(settings, log, version.version);
  const db = openDatabase(storage.database, tracer, log);
  const jobs = createJobs({ clock, log, metrics });
  const redis = cache.redis.enabled ? await openRedis({ jobs, log }, cache.redis) : undefined;
  const languages = createLanguages(settings);
  const composeMail = createMailComposer(settings, languages);
  const sender = createSmtpSender(settings());
  const outbox = createOutbox({ db, clock, log, jobs, vault, sender, tracer });
  const calls = createCalls({ db, clock, log, jobs });
  const limits = createLimits({ settings, clock, vault, redis });
  const uptime = startUptime(clock);

  async function close(limitMs: number): Promise<void> {
    // Jobs stop last, because they renew the leases of the mail being sent.
    if (limitMs > 0) await atMost(limitMs, Promise.all([outbox.drain(), calls.drain()]).then(jobs.stop));
    void jobs.stop();
    sender.close();
    redis?.close();
    await Promise.all([db.close(), tracer.stop()]);
  }

  return {
    settings,
    live,
    clock,
    log,
    version,
    uptime,
    vault,
    storage,
    db,
    redis,
    jobs,
    languages,
    composeMail,
    sender,
    outbox,
    calls,
    limits,
    metrics,
    tracer,
    close,
  };
}
