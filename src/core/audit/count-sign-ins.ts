import type { Clock } from "../../platform/clock.ts";
import type { Queryable } from "../../platform/db/statement.ts";
import { DAY_MS } from "../../platform/duration.ts";
import type { Job } from "../../platform/jobs.ts";
import * as statements from "./statements.ts";

export interface DayCount {
  /** Such as 2026-01-31, in UTC. */
  date: string;
  successes: number;
  failures: number;
}

const DAYS = 14;
// An hour is tallied only so long after its end, when all instances have committed their events of it.
const SETTLE_MS = 300_000;

const firstDayAt = (now: number): number => Math.floor(now / DAY_MS) - DAYS + 1;

/** The last two weeks, ending with today. */
export async function countSignIns({ db, clock }: { db: Queryable; clock: Clock }): Promise<DayCount[]> {
  const first = firstDayAt(clock.now());
  const [since, until] = [new Date(first * DAY_MS), new Date((first + DAYS) * DAY_MS)];
  const rows = await statements.countSignIns(db, { since, until });
  return Array.from({ length: DAYS }, (_, index) => {
    const { successes = 0, failures = 0 } = rows.find(({ day }) => day === first + index) ?? {};
    return { date: new Date((first + index) * DAY_MS).toISOString().slice(0, 10), successes, failures };
  });
}

/** Counts each hour's sign-ins once, so that `countSignIns` reads the events of about an hour and not of two weeks. */
export function tallySignInsJob({ db, clock }: { db: Queryable; clock: Clock }): Job {
  return {
    name: "tally sign-ins",
    everyMs: () => SETTLE_MS,
    async run(stopping) {
      const range = { since: new Date(firstDayAt(clock.now()) * DAY_MS), until: new Date(clock.now() - SETTLE_MS) };
      while (!stopping.aborted) if ((await statements.tallyHour(db, range)).length === 0) break;
    },
  };
}
