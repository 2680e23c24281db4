import { LRUCache } from "lru-cache";
import type { Clock } from "../clock.ts";
import { type CurrentSettings, DEFAULT_MAX_ITEMS, type Settings } from "../config/schema.ts";
import type { Jobs } from "../jobs.ts";
import type { Metrics } from "../telemetry/metrics.ts";

type Id = string | number;

export type CacheSize = "max_items" | "max_visitors";

/** Holds only what may be lost. */
export interface Cache<Value> {
  get(id: Id): Value | undefined;
  /** For a miss. Callers who miss together share one `read`. */
  load(id: Id, read: () => Promise<Value | undefined>): Promise<Value | undefined>;
}

const DEFAULT_MAX_VISITORS = 200_000;

function maxVisitors({ max_items, max_visitors }: Settings["cache"]["in_memory"]): number {
  // Whoever has lowered max_items wants to save memory.
  return max_visitors ?? (max_items < DEFAULT_MAX_ITEMS ? max_items : Math.max(max_items, DEFAULT_MAX_VISITORS));
}

/** `entity` names the cache in the metrics, and `size` the setting that limits it. */
export function createCache<Value extends object>(
  { settings, clock, jobs, metrics }: { settings: CurrentSettings; clock: Clock; jobs: Jobs; metrics: Metrics },
  entity: string,
  size: CacheSize = "max_items",
): Cache<Value> {
  const { in_memory } = settings().cache;
  if (!in_memory.enabled) return { get: () => undefined, load: (_, read) => read() };

  const loading = new Map<Id, Promise<Value | undefined>>();
  const memory: LRUCache<Id, Value> = new LRUCache({
    // With `max`, it would take the room for every entry at the start.
    maxSize: size === "max_visitors" ? maxVisitors(in_memory) : in_memory.max_items,
    sizeCalculation: () => 1,
    ttl: in_memory.default_ttl.ms,
    ttlResolution: 0,
    perf: clock,
    dispose: (_value, _key, reason) => void (reason === "evict" && tally.evictions++),
  });
  const tally = metrics.watchCache("memory", entity, () => memory.size);
  jobs.add({
    name: `purge ${entity} cache`,
    everyMs: () => in_memory.cleanup_interval.ms,
    run: async () => memory.purgeStale(),
  });

  async function fill(id: Id, read: () => Promise<Value | undefined>): Promise<Value | undefined> {
    const value = await read();
    if (value) memory.set(id, value);
    return value;
  }

  return {
    get(id) {
      const value = memory.get(id);
      if (value) tally.hits++;
      return value;
    },
    load(id, read) {
      tally.misses++;
      const load = loading.get(id) ?? fill(id, read).finally(() => loading.delete(id));
      loading.set(id, load);
      return load;
    },
  };
}
