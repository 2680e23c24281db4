import { RedisClient } from "bun";
import { within } from "../async.ts";
import type { Settings } from "../config/schema.ts";
import { urlHost } from "../ip-address.ts";
import type { Jobs } from "../jobs.ts";
import type { Logger } from "../log.ts";

export interface Redis {
  /** Never rejects. While Redis is away it resolves to undefined at once. */
  send(command: string, args: string[]): Promise<unknown>;
  isUp(): boolean;
  close(): void;
}

// Only the requests under way when Redis freezes wait this long. Later ones do not ask until a probe has been answered.
const COMMAND_MS = 150;
const CONNECT_MS = 1000;
const PROBE_EVERY_MS = 1000;

export async function openRedis(
  { jobs, log }: { jobs: Jobs; log: Logger },
  settings: Settings["cache"]["redis"],
): Promise<Redis> {
  const { host, port, password, database, tls } = settings;
  const url = `${tls ? "rediss" : "redis"}://${password ? `:${encodeURIComponent(password)}@` : ""}${urlHost(host)}:${port}/${database}`;
  // Not PING, which a full or read-only server answers too.
  const trial = ["return redis.call('SET', KEYS[1], '', 'PX', 1000)", "1", `${settings.prefix}probe`];
  let client: RedisClient | undefined;

  async function probe(): Promise<void> {
    if (client) return void (await send("EVAL", trial));
    const fresh = new RedisClient(url, {
      autoReconnect: false,
      enableOfflineQueue: false,
      connectionTimeout: CONNECT_MS,
    });
    try {
      await within(
        CONNECT_MS,
        fresh.connect().then(() => fresh.send("EVAL", trial)),
      );
      client = fresh;
    } catch (error) {
      fresh.close();
      throw error;
    }
  }

  async function send(command: string, args: string[]): Promise<unknown> {
    const used = client;
    try {
      return used && (await within(COMMAND_MS, used.send(command, args)));
    } catch (err) {
      if (client !== used) return undefined;
      client = undefined;
      used?.close();
      log.warn({ err }, "Redis is away; going on from memory");
      return undefined;
    }
  }

  // The job logs the failure, if it lasts.
  await probe().catch(() => undefined);
  jobs.add({ name: "reach Redis", everyMs: () => PROBE_EVERY_MS, run: probe });
  return { send, isUp: () => client !== undefined, close: () => client?.close() };
}
