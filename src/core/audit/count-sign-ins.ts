import type { Clock } from "../../platform/clock.ts";
import type { Queryable } from "../../platform/db/statement.ts";
import { DAY_MS } from "../../platform/duration.ts";
import * as statements from "./statements.ts";

export interface DayCount {
  /** Such as 2026-01-31, in UTC. */
  date: string;
  successes: number;
  failures: number;
}

/** The last `days` days, ending with today. */
export async function countSignIns({ db, clock }: { db: Queryable; clock: Clock }, days: number): Promise<DayCount[]> {
  const first = Math.floor(clock.now() / DAY_MS) - days + 1;
  const rows = await statements.countSignIns(db, { since: new Date(first * DAY_MS) });
  return Array.from({ length: days }, (_, index) => {
    const { successes = 0, failures = 0 } = rows.find(({ day }) => day === first + index) ?? {};
    return { date: new Date((first + index) * DAY_MS).toISOString().slice(0, 10), successes, failures };
  });
}
