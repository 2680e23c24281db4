import type { RedisSettings } from "../../platform/cache/connect-redis.ts";
import { inspectRedis } from "../../platform/cache/connect-redis.ts";
import type { Check } from "./check.ts";
import { found, passed } from "./check.ts";

export async function checkRedis(redis: RedisSettings): Promise<Check[]> {
  if (!redis.enabled) return [];
  const findings = await inspectRedis(redis);
  return [findings.length > 0 ? found("Redis", ...findings) : passed("Redis", "It takes our commands.")];
}
