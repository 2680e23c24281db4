import { type CacheSize, createCache } from "../../platform/cache/cache.ts";
import { tooStale } from "../../platform/db/follow.ts";
import type { Platform } from "../../platform/platform.ts";
import { sha256 } from "../../platform/secrets.ts";
import type { Keyring } from "../keys/keyring.ts";
import type { Revocations } from "./revocations.ts";

/** Postgres's permission to accept a stored credential from memory for a while, unless it is revoked meanwhile. */
export interface Lease {
  /** The session or API key. If that ends before the lease does, the revocations list it. */
  id: string;
  epoch: number;
  until: Date;
}

/** Checks gate cookies or API keys as cheaply as a signed token. */
export interface Leases<Granted> {
  check(secret: string): Promise<Granted | undefined>;
  /** The same check from memory alone. Undefined means only that `check` must decide. */
  checkCached(secret: string): Granted | undefined;
}

/** Finds the live credential, and records that it is leased `until` then. */
type TakeLease<Granted> = (request: { hash: Buffer; now: Date; until: Date }) => Promise<Granted[]>;

const LONGEST_LEASE_MS = 300_000;

export function createLeases<Granted extends Lease>(
  platform: Pick<Platform, "settings" | "clock" | "jobs" | "metrics">,
  { keyring, revocations }: { keyring: Keyring; revocations: Revocations },
  { entity, size, take }: { entity: string; size?: CacheSize; take: TakeLease<Granted> },
): Leases<Granted> {
  const { settings, clock } = platform;
  const cache = createCache<Granted>(platform, entity, size);
  const cacheIdOf = (secret: string): string => Bun.SHA256.hash(secret, "base64");
  const isFresh = (): boolean => revocations.isFresh() && keyring.isFresh();

  function unexpired(cacheId: string): Granted | undefined {
    const lease = cache.get(cacheId);
    return lease && lease.until.getTime() > clock.now() ? lease : undefined;
  }

  function unlessRevoked(lease: Granted | undefined): Granted | undefined {
    return lease && lease.epoch >= keyring.epoch() && !revocations.has(lease.id) ? lease : undefined;
  }

  async function renew(secret: string): Promise<Granted | undefined> {
    const now = clock.now();
    // Renewing a gate cookie's lease keeps its session alive, so it must happen well within the session's life.
    const lengthMs = Math.min(LONGEST_LEASE_MS, settings().auth.session.ttl.ms / 4);
    const [lease] = await take({ hash: sha256(secret), now: new Date(now), until: new Date(now + lengthMs) });
    return lease;
  }

  return {
    async check(secret) {
      if (!isFresh()) throw tooStale();
      const cacheId = cacheIdOf(secret);
      return unlessRevoked(unexpired(cacheId) ?? (await cache.load(cacheId, () => renew(secret))));
    },
    checkCached: (secret) => (isFresh() ? unlessRevoked(unexpired(cacheIdOf(secret))) : undefined),
  };
}
