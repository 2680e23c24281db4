/** One metric as `Registry.getMetricsAsJSON` gives it, and as `AggregatorRegistry.aggregate` takes it. */
interface MetricReport {
  name: string;
  help: string;
  type: "counter" | "histogram";
  aggregator: "sum";
  values: { metricName?: string; labels: Record<string, string | number>; value: number }[];
}

export interface FastPathTally {
  count(seconds: number): void;
  report(): MetricReport[];
}

export const REQUESTS = { name: "http_requests_total", help: "Answered requests." };
export const LATENCY = { name: "http_request_duration_seconds", help: "Time to answer." };
export const LATENCY_BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10];

/** Counts and times the 200s of a route in plain numbers, because `Histogram.observe` took an eighth of a token check. */
export function tallyFastPath(method: string, route: string): FastPathTally {
  const labels = { method, route };
  const buckets = [...LATENCY_BUCKETS, Infinity].map((bound) => ({ bound, count: 0 }));
  let [total, sum] = [0, 0];

  return {
    count(seconds) {
      total++;
      sum += seconds;
      for (const bucket of buckets) if (seconds <= bucket.bound) bucket.count++;
    },
    report() {
      const bucketValues = buckets.map(({ bound, count }) => ({
        metricName: `${LATENCY.name}_bucket`,
        labels: { le: bound === Infinity ? "+Inf" : bound, ...labels },
        value: count,
      }));
      const sumValue = { metricName: `${LATENCY.name}_sum`, labels, value: sum };
      const countValue = { metricName: `${LATENCY.name}_count`, labels, value: total };
      return [
        {
          ...REQUESTS,
          type: "counter",
          aggregator: "sum",
          values: [{ labels: { ...labels, status: 200 }, value: total }],
        },
        { ...LATENCY, type: "histogram", aggregator: "sum", values: [...bucketValues, sumValue, countValue] },
      ];
    },
  };
}
