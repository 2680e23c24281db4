import {
  type Credential,
  checks,
  type Entrant,
  memoryMb,
  onEachConnection,
  quantile,
  ROUNDS,
  race,
  SECONDS,
} from "./measure.ts";
import { describe, percent, print, times, whole } from "./report.ts";
import {
  type Bench,
  bareChecks,
  credentialsFrom,
  newAddress,
  type Server,
  signIns,
  startBare,
  startBetterAuth,
  startOurs,
} from "./servers.ts";

const TOKENS = 5000;
const SETTLE_MS = 3000;

async function startUpMs(start: () => Promise<Server>): Promise<number> {
  const durations: number[] = [];
  // The first start makes the tables.
  for (let round = 0; round <= ROUNDS; round++) {
    const server = await start();
    if (round > 0) durations.push(server.startMs);
    await server.stop();
  }
  return quantile(durations, 0.5);
}

/** The same load, while clients send wrong passwords as fast as they are answered. `guesses` gets each round's count. */
function duringFlood(url: string, { pid, load }: Entrant, guesses: number[]): Entrant {
  const guess = { method: "POST", body: JSON.stringify({ username: "nobody", password: "a wrong password" }) };
  return {
    pid,
    async load() {
      let [isOver, count] = [false, 0];
      const flood = onEachConnection(async () => {
        while (!isOver) {
          const response = await fetch(`${url}/api/v1/auth/login`, guess);
          if (response.status !== 401) throw new Error(`A login got ${response.status}.`);
          await response.text();
          count++;
        }
      });
      const measured = await load();
      isOver = true;
      guesses.push(count);
      await flood;
      return measured;
    },
  };
}

export async function againstBetterAuth(bench: Bench): Promise<void> {
  const startUps = [await startUpMs(() => startOurs(bench, "ours")), await startUpMs(() => startBetterAuth(bench))];
  print(["Start-up, to the first answer", `${whole(startUps[0])} ms`, `Better Auth ${whole(startUps[1])} ms`]);

  const [ours, peer, bare] = [await startOurs(bench, "ours"), await startBetterAuth(bench), await startBare(bench)];
  async function printMemory(when: string, limitMb: number): Promise<void> {
    await Bun.sleep(SETTLE_MS);
    const mb = memoryMb(ours.pid);
    print([
      `Memory, ${when}`,
      `${whole(mb)} MB (peak ${whole(memoryMb(ours.pid, "VmHWM"))})`,
      `Better Auth ${whole(memoryMb(peer.pid))} MB (peak ${whole(memoryMb(peer.pid, "VmHWM"))})`,
      `${limitMb} MB`,
      mb <= limitMb,
    ]);
  }
  await printMemory("idle", 80);

  const kept: Record<"ours" | "peer", Credential[]> = { ours: [], peer: [] };
  const entered = await race({
    ours: signIns(ours, newAddress, kept.ours),
    peer: signIns(peer, newAddress, kept.peer),
  });
  const lead = times(entered.ours, entered.peer);
  print(["Whole sign-in of a new user", describe(entered.ours), `${lead.toFixed(1)}× Better Auth`, "3×", lead >= 3]);
  print(["Better Auth, the same", describe(entered.peer)]);

  const [tokens, cookies] = [
    await credentialsFrom(ours, TOKENS, kept.ours),
    await credentialsFrom(peer, TOKENS, kept.peer),
  ];
  const uncached = await startOurs(bench, "ours", { DLC_CACHE_IN_MEMORY_ENABLED: "false" });
  const verify = await checks(ours, tokens, bench.folder);
  const checked = await race({
    ours: verify,
    peer: await checks(peer, cookies, bench.folder),
    bare: await bareChecks(bare, ours, tokens, bench.folder),
    uncached: await checks(uncached, tokens, bench.folder),
  });
  await uncached.stop();
  const [overPeer, ofBare] = [times(checked.ours, checked.peer), times(checked.ours, checked.bare)];
  print([
    "`verify`, 5,000 tokens in turn",
    describe(checked.ours),
    `${percent(ofBare)} of bare Bun; ${overPeer.toFixed(1)}× Better Auth`,
    "60%; 12×",
    ofBare >= 0.6 && overPeer >= 12,
  ]);
  const uncachedLead = times(checked.uncached, checked.peer);
  print(["`verify`, with the cache off", describe(checked.uncached), `${uncachedLead.toFixed(1)}× Better Auth`]);
  print(["Better Auth `get-session`", describe(checked.peer)]);
  print(["Bare `Bun.serve`", describe(checked.bare)]);
  await printMemory("after that load", 150);

  const guesses: number[] = [];
  const { calm, flooded } = await race({ calm: verify, flooded: duringFlood(ours.url, verify, guesses) });
  print([
    "`verify` during a flood of password logins",
    describe(flooded),
    `${percent(times(flooded, calm))} of its rate without, beside ${whole(quantile(guesses, 0.5) / SECONDS)} logins/s`,
    "50%",
    times(flooded, calm) >= 0.5,
  ]);
  await printMemory("after that flood too", 150);
  await Promise.all([ours, peer, bare].map((server) => server.stop()));
}
