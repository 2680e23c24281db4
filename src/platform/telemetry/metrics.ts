import { AggregatorRegistry, Counter, Gauge, Histogram, Registry } from "prom-client";
import { type FastPathTally, LATENCY, LATENCY_BUCKETS, REQUESTS, tallyFastPath } from "./fast-path-metrics.ts";

export interface CacheTally {
  hits: number;
  misses: number;
  evictions: number;
}

export type Metrics = ReturnType<typeof createMetrics>;

const RETENTION_BUCKETS = [1, 2, 6, 24, 48, 72, 168, 720].map((hours) => hours * 3600);

/** No label may hold an address, a user or a raw path. */
export function createMetrics() {
  const registry = new Registry();
  const registers = [registry];
  const counter = <Label extends string>(name: string, help: string, ...labelNames: Label[]): Counter<Label> =>
    new Counter({ name, help, labelNames, registers });
  const gauge = <Label extends string>(name: string, help: string, ...labelNames: Label[]): Gauge<Label> =>
    new Gauge({ name, help, labelNames, registers });

  const collectors: (() => void)[] = [];
  const fastPaths: FastPathTally[] = [];
  const cacheCounters = {
    hits: counter("cache_hits_total", "Look-ups that a cache answered.", "cache_type", "entity_type"),
    misses: counter("cache_misses_total", "Look-ups that it did not.", "cache_type", "entity_type"),
    evictions: counter("cache_evictions_total", "Entries dropped for lack of room.", "cache_type", "entity_type"),
  };
  const cacheEntries = gauge("cache_entries", "Entries in a cache.", "cache_type", "entity_type");
  const memory = gauge("process_resident_memory_bytes", "Resident memory.");
  const cpu = counter("process_cpu_seconds_total", "User and system CPU time.");

  return {
    gauge,
    requests: counter(REQUESTS.name, REQUESTS.help, "method", "route", "status"),
    latency: new Histogram({
      ...LATENCY,
      labelNames: ["method", "route"],
      buckets: LATENCY_BUCKETS,
      registers,
    }),
    limited: counter("rate_limit_exceeded_total", "Requests refused by a rate limit.", "endpoint"),
    signIns: counter("sign_ins_total", "Tries at signing in.", "method", "outcome"),
    reloads: counter("config_reloads_total", "Reloads of the settings.", "outcome"),
    // Not `job`, which Prometheus uses for the target.
    jobFailures: counter("job_failures_total", "Failed runs of background jobs.", "task"),
    expiredKeys: counter("jwt_secrets_expired_total", "Expired keys that this instance has removed."),
    keyRetention: new Histogram({
      name: "jwt_secret_retention_duration_seconds",
      help: "Retention given to a key that stopped signing.",
      buckets: RETENTION_BUCKETS,
      registers,
    }),

    /** Returns the function to call with the duration of each answer. */
    watchFastPath(method: string, route: string): FastPathTally["count"] {
      const tally = tallyFastPath(method, route);
      fastPaths.push(tally);
      return tally.count;
    },

    watchCache(cache_type: "memory" | "redis", entity_type: string, size?: () => number): CacheTally {
      const [labels, tally] = [
        { cache_type, entity_type },
        { hits: 0, misses: 0, evictions: 0 },
      ];
      collectors.push(() => {
        for (const name of ["hits", "misses", "evictions"] as const) cacheCounters[name].inc(labels, tally[name]);
        Object.assign(tally, { hits: 0, misses: 0, evictions: 0 });
        if (size) cacheEntries.set(labels, size());
      });
      return tally;
    },

    async render(): Promise<string> {
      for (const collect of collectors) collect();
      const { user, system } = process.cpuUsage();
      cpu.reset();
      cpu.inc((user + system) / 1e6);
      memory.set(process.memoryUsage.rss());
      const reports = [await registry.getMetricsAsJSON(), ...fastPaths.map(({ report }) => report())];
      return AggregatorRegistry.aggregate(reports).metrics();
    },
  };
}
