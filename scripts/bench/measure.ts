import { readFileSync } from "node:fs";
import { join } from "node:path";

export const CONNECTIONS = 32;
export const SECONDS = Number(process.env.BENCH_SECONDS ?? 2);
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
  /** With a form, the request is a POST. */
  form?: string;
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

/** Repeats `work` on every connection for one round. It must throw at a wrong answer, which ends the benchmark. */
export function repeating(pid: number, work: () => Promise<unknown>): Entrant {
  return {
    pid,
    async load() {
      const startedAt = performance.now();
      const latencies: number[] = [];
      await onEachConnection(async () => {
        for (let now = performance.now(); now - startedAt < SECONDS * 1000; now = performance.now()) {
          await work();
          latencies.push(performance.now() - now);
        }
      });
      const seconds = (performance.now() - startedAt) / 1000;
      return { count: latencies.length, seconds, p99Ms: quantile(latencies, 0.99) };
    },
  };
}

export function onEachConnection(work: () => Promise<void>): Promise<unknown> {
  return Promise.all(Array.from({ length: CONNECTIONS }, work));
}

/** Calls `make` for each number from 1 to `count`, on all connections. */
export async function several<Made>(count: number, make: (number: number) => Promise<Made>): Promise<Made[]> {
  const made: Made[] = [];
  let next = 0;
  await onEachConnection(async () => {
    for (let index = next++; index < count; index = next++) made[index] = await make(index + 1);
  });
  return made;
}

export interface CheckTarget {
  pid: number;
  checkUrl: string;
  headerName: string;
  /** Where an answer names its user: in X-Auth-Email, as the whole body, or in this field of its JSON. */
  answerIn: "header" | "body" | "email" | "sub";
}

async function checkExactly(
  { checkUrl, headerName, answerIn }: CheckTarget,
  { header, form, expected }: Credential,
): Promise<void> {
  const headers = { [headerName]: header, ...(form && { "content-type": "application/x-www-form-urlencoded" }) };
  const response = await fetch(checkUrl, { method: form ? "POST" : "GET", headers, body: form });
  const text = await response.text();
  const isRight =
    answerIn === "header"
      ? response.headers.get("x-auth-email") === expected
      : text.includes(answerIn === "body" ? expected : `"${answerIn}":"${expected}"`);
  if (!response.ok || !isRight) throw new Error(`${checkUrl} did not answer for ${expected}.`);
}

/** Sends the credentials in turn, with wrk. One wrong answer ends the benchmark. */
export async function checks(target: CheckTarget, credentials: Credential[], folder: string): Promise<Entrant> {
  const { pid, checkUrl, headerName, answerIn } = target;
  const file = join(folder, `${crypto.randomUUID()}.txt`);
  const lines = credentials.map(({ header, form = "", expected }) => `${header}\t${form}\t${expected}\n`);
  await Bun.write(file, lines.join(""));
  const script = join(import.meta.dir, "checks.lua");
  const wrk = ["wrk", "-t1", `-c${CONNECTIONS}`, `-d${SECONDS}s`, "--timeout=10s", "-s", script, checkUrl];
  let sent = 0;

  async function load(): Promise<Load> {
    // A round goes on where the last one stopped, so that no credential comes more often than another.
    const output = await Bun.spawn([...wrk, "--", file, headerName, answerIn, String(sent)]).stdout.text();
    const round = JSON.parse(output.trim().split("\n").at(-1) ?? "");
    if (round.failed > 0) throw new Error(`${checkUrl}: ${round.failed} wrong answers`);
    sent += round.count;
    return round;
  }

  // wrk cannot tell which request an answer belongs to. This also makes every visitor one who has been seen before.
  await several(credentials.length, (number) => checkExactly(target, credentials[number - 1]));
  return { pid, load };
}

/** Waits for the service's background work. */
export async function untilNone(find: () => Promise<unknown[]>): Promise<void> {
  const deadline = performance.now() + 1_800_000;
  while ((await find()).length > 0) {
    if (performance.now() > deadline) throw new Error("The service did not finish its work within half an hour.");
    await Bun.sleep(1000);
  }
}
