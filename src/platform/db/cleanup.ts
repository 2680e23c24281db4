import type { Clock } from "../clock.ts";
import type { Job } from "../jobs.ts";
import type { Logger } from "../log.ts";
import type { Database } from "./database.ts";

export interface Cleanup {
  /** What is removed, for the log. */
  what: string;
  /** Deletes up to `$2` rows whose time is at or before `$1`, and returns a row for each. */
  statement: string;
  /** How long a row outlives that time. */
  keepMs?(): number;
  everyMs?(): number;
}

export interface CleanupDeps {
  db: Database;
  clock: Clock;
  log: Logger;
}

const BATCH_ROWS = 1000;
const HOURLY_MS = 3_600_000;

/** Removes old rows in batches, so that no statement nears its deadline or holds many locks. */
export function cleanupJob({ db, clock, log }: CleanupDeps, { what, statement, keepMs, everyMs }: Cleanup): Job {
  return {
    name: `remove ${what}`,
    everyMs: everyMs ?? (() => HOURLY_MS),
    async run(stopping) {
      const cutoff = new Date(clock.now() - (keepMs?.() ?? 0));
      let removed = 0;
      while (!stopping.aborted) {
        const batch = await db.query(statement, [cutoff, BATCH_ROWS]);
        removed += batch.length;
        if (batch.length < BATCH_ROWS) break;
      }
      if (removed > 0) log.info({ removed }, `removed ${what}`);
    },
  };
}
