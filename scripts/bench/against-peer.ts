import { CONNECTIONS, type Credential, checks, memoryMb, quantile, type Result, ROUNDS, race } from "./measure.ts";
import { describe, print, times, whole } from "./report.ts";
import {
  type Bench,
  credentialsFrom,
  newAddress,
  type Server,
  signIns,
  startBare,
  startOurs,
  startPeer,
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

/** Runs `measure` while clients send wrong passwords as fast as they are answered. */
async function duringFlood<Measured>(url: string, measure: () => Promise<Measured>): Promise<Measured> {
  let isOver = false;
  const guess = { method: "POST", body: JSON.stringify({ username: "nobody", password: "a wrong password" }) };
  const flood = Array.from({ length: CONNECTIONS }, async () => {
    while (!isOver) {
      const response = await fetch(`${url}/api/v1/auth/login`, guess);
      if (![401, 503].includes(response.status)) throw new Error(`A login got ${response.status}.`);
      await response.text();
    }
  });
  const measured = await measure();
  isOver = true;
  await Promise.all(flood);
  return measured;
}

function printChecks(work: string, { ours, peer, bare }: Record<"ours" | "peer" | "bare", Result>): void {
  const [overPeer, ofBare] = [times(ours, peer), times(ours, bare)];
  print([
    `\`verify\`, ${work}`,
    describe(ours),
    `${overPeer.toFixed(1)}× Better Auth; ${whole(ofBare * 100)}% of bare Bun`,
    "12×; 60%",
    overPeer >= 12 && ofBare >= 0.6,
  ]);
  print([`Better Auth \`get-session\`, ${work}`, describe(peer)]);
  print([`Bare \`Bun.serve\`, ${work}`, describe(bare)]);
}

export async function againstPeer(bench: Bench): Promise<void> {
  const startUps = [await startUpMs(() => startOurs(bench, "ours")), await startUpMs(() => startPeer(bench))];
  print(["Start-up, to the first answer", `${whole(startUps[0])} ms`, `Better Auth ${whole(startUps[1])} ms`]);

  const [ours, peer, bare] = [await startOurs(bench, "ours"), await startPeer(bench), await startBare(bench)];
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
  const entrants = async (count: number) => ({
    ours: await checks(ours, tokens.slice(0, count), bench.folder),
    peer: await checks(peer, cookies.slice(0, count), bench.folder),
    bare: await checks(
      bare,
      tokens.slice(0, count).map(({ header }) => ({ header, expected: "ok" })),
      bench.folder,
    ),
  });
  printChecks("one token", await race(await entrants(1)));

  const uncached = await startOurs(bench, "ours", { DLC_CACHE_IN_MEMORY_ENABLED: "false" });
  const many = await entrants(TOKENS);
  const inTurn = await race({ ...many, uncached: await checks(uncached, tokens, bench.folder) });
  await uncached.stop();
  printChecks("5,000 in turn", inTurn);
  const uncachedLead = times(inTurn.uncached, inTurn.peer);
  print([
    "`verify`, 5,000 in turn, cache off",
    describe(inTurn.uncached),
    `${uncachedLead.toFixed(1)}× Better Auth`,
    "3×",
    uncachedLead >= 3,
  ]);
  await printMemory("after all that", 150);

  const flooded = await duringFlood(ours.url, () => race({ ours: many.ours }));
  print([
    "`verify` during a flood of logins",
    describe(flooded.ours),
    `${whole(times(flooded.ours, inTurn.ours) * 100)}% of its rate without`,
  ]);
  await Promise.all([ours, peer, bare].map((server) => server.stop()));
}
