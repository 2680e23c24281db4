import { connect } from "node:net";
import { generateKey } from "../../src/core/keys/signing-key.ts";
import { createVault } from "../../src/platform/secrets.ts";
import { CONNECTIONS, memoryMb, quantile, ROUNDS } from "./measure.ts";
import { print, whole } from "./report.ts";
import { adminToken, type Bench, connectTo, ourSettings, post, type Server, startOurs } from "./servers.ts";

async function printKeyCleanup(bench: Bench, { url }: Server): Promise<void> {
  const sql = connectTo(bench, "upkeep");
  const vault = createVault(ourSettings(bench, "upkeep").DLC_AUTH_ENCRYPTION_KEY);
  const token = await adminToken(url);

  async function addKeys(count: number, lifeMs: number): Promise<void> {
    const keys = await Promise.all(Array.from({ length: count }, () => generateKey(vault, "ES256")));
    const times = { created_at: new Date(), expires_at: new Date(Date.now() + lifeMs) };
    await sql`insert into signing_keys ${sql(keys.map(({ kid, alg, sealed }) => ({ kid, alg, sealed, role: "secondary", ...times })))}`;
    // Has the service load them, as it would have long before they expired.
    await (await fetch(`${url}/api/v1/admin/jwt/secrets`, { headers: { authorization: `Bearer ${token}` } })).text();
  }

  await addKeys(698, 3_600_000);
  const durations: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    await addKeys(300, -1000);
    const startedAt = performance.now();
    const { removed } = await post(`${url}/api/v1/admin/jwt/secrets/cleanup`, {}, token);
    durations.push(performance.now() - startedAt);
    if (Number(removed) !== 300) throw new Error(`Cleanup removed ${removed} keys.`);
  }
  const ms = quantile(durations, 0.5);
  print(["Key cleanup, 300 of 1,000", `${whole(ms)} ms`, "", "100 ms", ms <= 100]);
}

/** Keeps sending chunks, whatever the answer, until the server hangs up or 16 MiB have gone. */
async function sendOversized(port: number): Promise<void> {
  const socket = connect({ host: "127.0.0.1", port })
    .on("error", () => undefined)
    .resume();
  const chunk = `10000\r\n${"x".repeat(65_536)}\r\n`;
  socket.write("POST /api/v1/auth/login HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n");
  for (let sent = 0; sent < 256 && socket.writable; sent++)
    await new Promise((resolve) => socket.write(chunk, resolve));
  socket.destroy();
}

async function printAbuse({ url, pid }: Server): Promise<void> {
  const nested = { method: "POST", body: `{"username":${"[".repeat(30_000)}${"]".repeat(30_000)}}` };
  const readings: number[] = [];
  for (let wave = 0; wave < 30; wave++) {
    const client = async (): Promise<unknown> =>
      Promise.all([sendOversized(Number(new URL(url).port)), (await fetch(`${url}/api/v1/auth/login`, nested)).text()]);
    await Promise.all(Array.from({ length: CONNECTIONS }, client));
    readings.push(memoryMb(pid));
  }
  const [early, late] = [readings.slice(0, 10), readings.slice(-10)].map((part) => Math.max(...part));
  print([
    "Memory under 960 oversized and 960 deeply nested bodies",
    `at most ${whole(early)} MB in the first third, ${whole(late)} MB in the last`,
  ]);
}

export async function upkeep(bench: Bench): Promise<void> {
  const server = await startOurs(bench, "upkeep");
  await printAbuse(server);
  await printKeyCleanup(bench, server);
  await server.stop();
}
