import { LRUCache } from "lru-cache";
import type { Clock } from "../clock.ts";
import type { Settings } from "../config/schema.ts";
import type { Jobs } from "../jobs.ts";

/** Holds only what may be lost. */
export interface Cache<Value> {
  get(id: string): Value | undefined;
  set(id: string, value: Value): void;
}

export interface CacheDeps {
  settings: Settings["cache"];
  clock: Clock;
  jobs: Jobs;
}

/** Keys are `<prefix><entity>:<id>`. */
export function createCache<Value extends object>({ settings, clock, jobs }: CacheDeps, entity: string): Cache<Value> {
  const { enabled, max_items, default_ttl, cleanup_interval } = settings.in_memory;
  if (!enabled) return { get: () => undefined, set: () => undefined };

  const prefix = `${settings.redis.prefix}${entity}:`;
  const memory = new LRUCache<string, Value>({ max: max_items, ttl: default_ttl.ms, ttlResolution: 0, perf: clock });
  jobs.add({ name: `purge ${entity} cache`, everyMs: () => cleanup_interval.ms, run: async () => memory.purgeStale() });

  return {
    get: (id) => memory.get(prefix + id),
    set: (id, value) => void memory.set(prefix + id, value),
  };
}
