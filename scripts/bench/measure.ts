import { readFileSync } from "node:fs";
import { join } from "node:path";

export const CONNECTIONS = 32;
export const SECONDS = Number(process.env.BENCH_SECONDS ?? 3);
export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

export interface Result {
  perSecond: number;
  p99Ms: number;
  /** Of the server's process, for each answer. */
  cpuMicros: number;
}

export interface Load {
  count: number;
  seconds: number;
  p99Ms: number;
}

export interface Credential {
  header: string;
  /** What a right answer names. */
  expected: string;
}

export function quantile(values: number[], share: number): number {
  return values.toSorted((one, other) => one - other)[Math.floor(values.length * share)] ?? Number.NaN;
}

export function memoryMb(pid: number, field: "VmRSS" | "VmHWM" = "VmRSS"): number {
  return (
    (Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) * 1024) / 1e6
  );
}

function cpuMicros(pid: number): number {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13);
  return (Number(user) + Number(system)) * 10_000;
}

export interface Entrant {
  pid: number;
  load(): Promise<Load>;
}

/** Medians of rounds in which the entrants take turns, after one round to warm up. */
export async function race<Name extends string>(entrants: Record<Name, Entrant>): Promise<Record<Name, Result>> {
  const rounds = Object.entries<Entrant>(entrants).map(([name, entrant]) => ({
    name,
    entrant,
    results: [] as Result[],
  }));
  for (let round = 0; round <= ROUNDS; round++) {
    for (const { entrant, results } of rounds) {
      const before = cpuMicros(entrant.pid);
      const { count, seconds, p99Ms } = await entrant.load();
      if (round > 0)
        results.push({ perSecond: count / seconds, p99Ms, cpuMicros: (cpuMicros(entrant.pid) - before) / count });
    }
  }
  const medians = rounds.map(({ name, results }) => {
    const median = (field: keyof Result): number =>
      quantile(
        results.map((result) => result[field]),
        0.5,
      );
    return [name, { perSecond: median("perSecond"), p99Ms: median("p99Ms"), cpuMicros: median("cpuMicros") }];
  });
  return Object.fromEntries(medians);
}

export interface CheckTarget {
  pid: number;
  checkUrl: string;
  headerName: string;
  answerIn: "header" | "json" | "body";
}

/** Sends the credentials in turn, with wrk. One wrong answer ends the benchmark. */
export async function checks(target: CheckTarget, credentials: Credential[], folder: string): Promise<Entrant> {
  const file = join(folder, `${crypto.randomUUID()}.txt`);
  await Bun.write(file, credentials.map(({ header, expected }) => `${header}\t${expected}\n`).join(""));
  const options = [
    "-t1",
    `-c${CONNECTIONS}`,
    `-d${SECONDS}s`,
    "--timeout=10s",
    "-s",
    join(import.meta.dir, "checks.lua"),
  ];
  return {
    pid: target.pid,
    async load() {
      const output = await Bun.spawn([
        "wrk",
        ...options,
        target.checkUrl,
        "--",
        file,
        target.headerName,
        target.answerIn,
      ]).stdout.text();
      const load = JSON.parse(output.trim().split("\n").at(-1) ?? "");
      if (load.failed > 0) throw new Error(`${target.checkUrl}: ${load.failed} wrong answers`);
      return load;
    },
  };
}
