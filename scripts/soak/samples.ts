import { eventually } from "../../test/support/eventually.ts";

// A series grows if it rises by more than a tenth and by more than its unit's noise.
const TOLERANCE = 0.1;
const NOISE = { rows: 10, kB: 64, MB: 1, objects: 1000 };

async function memoryOf(instance) {
  const before = instance.text().length;
  instance.signal("SIGUSR2");
  const [, json] = await eventually(() => /^memory (.*)\n/m.exec(instance.text().slice(before)), 120_000);
  return JSON.parse(json);
}

/** One value for each series, whose name ends with its unit. */
export async function takeSample(sql, instances) {
  const values = {};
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

const mean = (numbers) => numbers.reduce((sum, each) => sum + each, 0) / numbers.length;

/** The mean of each sixth of the run, and whether the last is above the fourth. The first half is for settling. */
export function trendsIn(samples) {
  const sixths = [...Map.groupBy(samples, (_, index) => Math.floor((index * 6) / samples.length)).values()];
  return Object.keys(samples[0].values).map((name) => {
    const means = sixths.map((sixth) => mean(sixth.map(({ values }) => values[name])));
    const allowed = Math.max(means[3] * TOLERANCE, NOISE[name.split(" ").at(-1)]);
    return { name, means, isGrowing: means[5] - means[3] > allowed };
  });
}
