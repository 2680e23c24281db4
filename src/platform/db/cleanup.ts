import type { Clock } from "../clock.ts";
import { HOUR_MS } from "../duration.ts";
import type { Job } from "../jobs.ts";
import type { Logger } from "../log.ts";
import * as pg from "./pg-types.ts";
import { type Queryable, statement } from "./statement.ts";

/** For SQL that deletes up to `$limit` rows whose time is at or before `$cutoff`, and returns a row for each. */
export function cleanupStatement(source: string) {
  return statement(source, { cutoff: pg.timestamptz, limit: pg.bigint }, { isRemoved: pg.boolean });
}

export interface Cleanup {
  /** What is removed, for the log. */
  what: string;
  remove: ReturnType<typeof cleanupStatement>;
  /** How long a row outlives its time. */
  keepMs?(): number;
  everyMs?(): number;
}

const BATCH_ROWS = 1000;

/** Removes old rows in batches, so that no statement nears its deadline or holds many locks. */
export function cleanupJob(
  { db, clock, log }: { db: Queryable; clock: Clock; log: Logger },
  { what, remove, keepMs, everyMs }: Cleanup,
): Job {
  return {
    name: `remove ${what}`,
    everyMs: everyMs ?? (() => HOUR_MS),
    async run(stopping) {
      const cutoff = new Date(clock.now() - (keepMs?.() ?? 0));
      let removed = 0;
      while (!stopping.aborted) {
        const batch = await remove(db, { cutoff, limit: BATCH_ROWS });
        removed += batch.length;
        if (batch.length < BATCH_ROWS) break;
      }
      if (removed > 0) log.info({ removed }, `removed ${what}`);
    },
  };
}
