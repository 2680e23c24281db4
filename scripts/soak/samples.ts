import type { Sql } from "postgres";
import { eventually } from "../../test/support/eventually.ts";

interface Instance {
  text(): string;
  signal(name: NodeJS.Signals): void;
}

export interface Sample {
  values: Record<string, number>;
  cpuMs: number;
}

interface Trend {
  name: string;
  means: number[];
  isGrowing: boolean;
}

// A series grows if it rises by more than a tenth and by more than its unit's noise.
const TOLERANCE = 0.1;
const NOISE: Record<string, number> = { rows: 10, kB: 64, MB: 1, objects: 1000 };

async function memoryOf(
  instance: Instance,
): Promise<Record<"resident" | "heapSize" | "objectCount" | "cpuMs", number>> {
  const before = instance.text().length;
  instance.signal("SIGUSR2");
  const [, json] = await eventually(() => /^memory (.*)\n/m.exec(instance.text().slice(before)), 120_000);
  return JSON.parse(json);
}

/** One value for each series, whose name ends with its unit. */
export async function takeSample(sql: Sql, instances: Instance[]): Promise<Sample> {
  const values: Sample["values"] = {};
  let cpuMs = 0;
  for (const [index, instance] of instances.entries()) {
    const memory = await memoryOf(instance);
    values[`instance ${index + 1}, resident MB`] = memory.resident / 1e6;
    values[`instance ${index + 1}, live heap MB`] = memory.heapSize / 1e6;
    values[`instance ${index + 1}, live objects`] = memory.objectCount;
    cpuMs += memory.cpuMs;
  }
  const tables = await sql`
    select schemaname, relname, pg_total_relation_size(relid) as bytes from pg_stat_user_tables order by relname`;
  for (const { schemaname, relname, bytes } of tables) {
    const [{ count }] = await sql`select count(*) from ${sql(schemaname)}.${sql(relname)}`;
    values[`${relname}, rows`] = Number(count);
    values[`${relname}, kB`] = Number(bytes) / 1000;
  }
  return { values, cpuMs };
}

const mean = (numbers: number[]): number => numbers.reduce((sum, each) => sum + each, 0) / numbers.length;

/** The mean of each sixth of the run, and whether the last is above the fourth. The first half is for settling. */
export function trendsIn(samples: Sample[]): Trend[] {
  const sixths = [...Map.groupBy(samples, (_, index) => Math.floor((index * 6) / samples.length)).values()];
  return Object.keys(samples[0]?.values ?? {}).map((name) => {
    const means = sixths.map((sixth) => mean(sixth.map(({ values }) => values[name] ?? 0)));
    const [settled = 0, , last = 0] = means.slice(3);
    const allowed = Math.max(settled * TOLERANCE, NOISE[name.split(" ").at(-1) ?? ""] ?? 0);
    return { name, means, isGrowing: last - settled > allowed };
  });
}
