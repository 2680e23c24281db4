import { LRUCache } from "lru-cache";
import type { Redis } from "../cache/redis.ts";
import type { Clock } from "../clock.ts";
import { HOUR_MS } from "../duration.ts";
import takeScript from "./take.lua" with { type: "text" };

export interface Rule {
  requests_per_hour: number;
  burst_limit: number;
}

export interface Verdict {
  isAllowed: boolean;
  /** What is left, with fractions. */
  tokens: number;
}

/** Takes `cost` tokens if they are there. A cost of -1 gives one back. */
export type Take = (id: string, rule: Rule, cost: 1 | -1) => Promise<Verdict>;

export const MAX_BUCKETS = 50_000;

/** One kind of bucket, with room of its own, so that a flood of one kind cannot push out another. */
export function createBuckets({ clock, redis }: { clock: Clock; redis: Redis | undefined }, prefix: string): Take {
  // Sized rather than counted, so that memory is taken only as buckets come.
  const buckets = new LRUCache<string, { tokens: number; at: number }>({
    maxSize: MAX_BUCKETS,
    sizeCalculation: () => 1,
  });

  function take(id: string, { requests_per_hour, burst_limit }: Rule, cost: number): Verdict {
    const at = clock.now();
    const before = buckets.get(id) ?? { tokens: burst_limit, at };
    const available = Math.min(
      burst_limit,
      before.tokens + (Math.max(0, at - before.at) * requests_per_hour) / HOUR_MS,
    );
    const isAllowed = available >= cost;
    const tokens = isAllowed ? Math.min(burst_limit, available - cost) : available;
    buckets.set(id, { tokens, at });
    return { isAllowed, tokens };
  }

  // Memory always has a say, so Redis can only be stricter, and losing it refills nothing.
  return async (id, rule, cost) => {
    const own = take(id, rule, cost);
    if (!own.isAllowed || !redis) return own;
    const numbers = [rule.requests_per_hour / HOUR_MS, rule.burst_limit, clock.now(), cost];
    const shared = await redis.send("EVAL", [takeScript, "1", prefix + id, ...numbers.map(String)]);
    if (!Array.isArray(shared)) return own;
    if (shared[0] !== 1) take(id, rule, -cost);
    return { isAllowed: shared[0] === 1, tokens: Math.min(own.tokens, Math.max(0, Number(shared[1]) || 0)) };
  };
}
