import { Counter, Gauge, Histogram, Registry } from "prom-client";

export interface CacheTally {
  hits: number;
  misses: number;
  evictions: number;
}

export type Metrics = ReturnType<typeof createMetrics>;

export const LATENCY_BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10] as const;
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
    requests: counter("http_requests_total", "Answered requests.", "method", "route", "status"),
    latency: new Histogram({
      name: "http_request_duration_seconds",
      help: "Time to answer.",
      labelNames: ["method", "route"],
      buckets: [...LATENCY_BUCKETS],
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

    /** For what is counted in a plain number, being too frequent for anything more. */
    beforeScrape: (collect: () => void): void => void collectors.push(collect),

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

    render(): Promise<string> {
      for (const collect of collectors) collect();
      const { user, system } = process.cpuUsage();
      cpu.reset();
      cpu.inc((user + system) / 1e6);
      memory.set(process.memoryUsage.rss());
      return registry.metrics();
    },
  };
}
