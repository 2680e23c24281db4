import type { Clock } from "../../platform/clock.ts";
import { DAY_MS } from "../../platform/duration.ts";

export interface Cached<Value> {
  get(): Promise<Value>;
  /** For when the value seems out of date. Loads again, unless that was tried for the same reason a moment ago. */
  refetch(): Promise<Value>;
}

const FRESH_MS = 600_000;
const USABLE_MS = DAY_MS;
const PAUSE_MS = 5000;

/** Loads when first needed, one load at a time. After a failure it waits a moment, and uses the last good value. */
export function cached<Value>(clock: Clock, load: () => Promise<Value>): Cached<Value> {
  let good: { value: Value; at: number } | undefined;
  let current: Promise<Value> | undefined;
  let reloadAt = 0;
  let refetchedAt = -Infinity;

  async function attempt(): Promise<Value> {
    reloadAt = Infinity;
    try {
      good = { value: await load(), at: clock.now() };
      reloadAt = good.at + FRESH_MS;
    } catch (error) {
      reloadAt = clock.now() + PAUSE_MS;
      if (!good || clock.now() - good.at > USABLE_MS) throw error;
    }
    return good.value;
  }

  function get(): Promise<Value> {
    if (!current || clock.now() >= reloadAt) current = attempt();
    return current;
  }

  return {
    get,
    refetch() {
      if (reloadAt !== Infinity && clock.now() - refetchedAt >= PAUSE_MS) {
        refetchedAt = clock.now();
        reloadAt = 0;
      }
      return get();
    },
  };
}
