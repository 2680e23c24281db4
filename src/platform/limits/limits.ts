import type { Redis } from "../cache/redis.ts";
import type { Client } from "../client.ts";
import type { Clock } from "../clock.ts";
import type { CurrentSettings, Settings } from "../config/schema.ts";
import { Duration, HOUR_MS } from "../duration.ts";
import { hasCode, ServiceError } from "../errors.ts";
import { inRanges, networkOf } from "../ip-address.ts";
import { message } from "../messages/messages.ts";
import type { Vault } from "../secrets.ts";
import { createBuckets, type Rule, type Take } from "./buckets.ts";

type Asker = Pick<Client, "ip" | "isExempt">;
type LimitHeaders = Record<string, string>;

/** Whose bucket a request comes out of, when that is not its client address's. */
export interface Payer {
  id: string;
  /** Gives the payer a bucket for this route alone, which no other route and nobody at the same address can empty. */
  isPerRoute?: boolean;
}

/** Each throws `rate_limit_exceeded` when its bucket is empty. */
export interface Limits {
  /** Counts a request to a route. Returns the headers that tell the client where it stands. */
  request(asker: Asker, route: string, payer?: Payer): Promise<LimitHeaders>;
  /** Runs the storing of a mail, which counts unless it throws. An address has a bucket for each kind of mail. */
  mail(asker: Asker, mail: { kind: string; to: string }, store: () => Promise<void>): Promise<void>;
  /** Runs a check of a password, which counts against `target` only if it throws `invalid_credentials`. */
  guess<Result>(asker: Asker, target: string, check: () => Promise<Result>): Promise<Result>;
}

export function createLimits({
  settings,
  clock,
  vault,
  redis,
}: {
  settings: CurrentSettings;
  clock: Clock;
  vault: Vault;
  redis: Redis | undefined;
}): Limits {
  const bucketsOf = (kind: string): Take =>
    createBuckets({ clock, redis }, `${settings().cache.redis.prefix}limit:${kind}:`);
  const [clients, addresses, usernames] = [bucketsOf("client"), bucketsOf("email"), bucketsOf("username")];
  const checking = new Set<{ id: string; promise: Promise<void> }>();
  const whitelists = new WeakMap<Settings, (ip: string) => boolean>();

  // A hash is short whatever was typed, and tells Redis nothing.
  const idOf = (text: string): string => vault.keyedHash("bucket", text).toString("base64url", 0, 16);
  const isLifted = ({ isExempt }: Asker): boolean => isExempt || !settings().rate_limiting.enabled;

  function isWhitelisted({ ip }: Asker): boolean {
    const current = settings();
    if (!whitelists.has(current)) whitelists.set(current, inRanges(current.rate_limiting.ip_whitelist));
    return whitelists.get(current)?.(ip) ?? false;
  }

  async function spend(take: Take, id: string, rule: Rule, refusalKey: string): Promise<LimitHeaders> {
    const { isAllowed, tokens } = await take(id, rule, 1);
    const msUntil = (wanted: number): number => ((wanted - tokens) * HOUR_MS) / rule.requests_per_hour;
    const headers = {
      "x-ratelimit-limit": String(rule.requests_per_hour),
      "x-ratelimit-remaining": String(Math.floor(tokens)),
      "x-ratelimit-reset": String(Math.ceil((clock.now() + msUntil(rule.burst_limit)) / 1000)),
    };
    if (isAllowed) return headers;
    const seconds = Math.max(1, Math.ceil(msUntil(1) / 1000));
    const reason = message(refusalKey, { wait: new Duration(seconds * 1000) });
    throw new ServiceError("rate_limit_exceeded", reason, { headers: { ...headers, "retry-after": String(seconds) } });
  }

  /** A check under way may yet give its token back, so an empty bucket is final only once there is none. */
  async function reserveGuess(id: string, rule: Rule): Promise<() => void> {
    for (;;) {
      const refusal = await spend(usernames, id, rule, "too-many-passwords").then(
        () => undefined,
        (error: unknown) => error,
      );
      const others = [...checking].filter((check) => check.id === id);
      if (!refusal) break;
      if (others.length === 0) throw refusal;
      await Promise.race(others.map(({ promise }) => promise));
    }
    const check = { id, ...Promise.withResolvers<void>() };
    checking.add(check);
    return () => {
      checking.delete(check);
      check.resolve();
    };
  }

  return {
    async request(asker, route, payer) {
      if (isLifted(asker) || isWhitelisted(asker)) return {};
      const general = settings().rate_limiting;
      const specific = general.endpoint_specific[route];
      const network = networkOf(asker.ip);
      const shared = specific ? `${route} ${network}` : (payer?.id ?? network);
      return spend(
        clients,
        payer?.isPerRoute ? `${route} ${payer.id}` : shared,
        specific ?? general,
        "too-many-requests",
      );
    },

    async mail(asker, { kind, to }, store) {
      if (isLifted(asker)) return store();
      const [id, rule] = [idOf(`${kind} ${to}`), settings().rate_limiting.per_email];
      await spend(addresses, id, rule, "too-many-mails");
      await store().catch(async (error: unknown) => {
        await addresses(id, rule, -1);
        throw error;
      });
    },

    // Taken before the check and given back after it, so that parallel guesses cannot overdraw the bucket.
    async guess(asker, target, check) {
      if (isLifted(asker) || isWhitelisted(asker)) return check();
      const [id, rule] = [idOf(target), settings().rate_limiting.per_username];
      const done = await reserveGuess(id, rule);
      let wasWrong = false;
      try {
        return await check();
      } catch (error) {
        wasWrong = hasCode(error, "invalid_credentials");
        throw error;
      } finally {
        if (!wasWrong) await usernames(id, rule, -1);
        done();
      }
    },
  };
}
