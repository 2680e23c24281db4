import { createCache } from "../../platform/cache/cache.ts";
import { sharedLevel } from "../../platform/cache/shared-level.ts";
import { tooStale } from "../../platform/db/follow.ts";
import { followSet } from "../../platform/db/follow-set.ts";
import type { Platform } from "../../platform/platform.ts";
import { type Account, findAccount } from "./find-accounts.ts";
import { listUserChanges, removeOldUserChanges } from "./statements.ts";

export interface AccountCache {
  /** Only for showing an account. It may come from Redis, which must not be able to grant anything. */
  find(userId: number): Promise<Account | undefined>;
  /** For deciding about access. It costs one query after a change to the user, and then none for some minutes. */
  current: {
    find(userId: number): Promise<Account | undefined>;
    /** From memory alone. Undefined means only that `find` must decide. */
    findCached(userId: number): Account | undefined;
  };
  /** Call after committing a change to a user, so that this instance shows it at once. */
  catchUp(): Promise<void>;
}

// A load that began before a change may finish a little after it.
const MARGIN_MS = 60_000;

/**
 * Nothing is ever invalidated, so no invalidation can be lost or overtaken. Instead, a changed user
 * is read from Postgres until every earlier copy, in memory or in Redis, must have expired.
 */
export async function openAccountCache(
  platform: Pick<Platform, "settings" | "db" | "clock" | "jobs" | "log" | "metrics" | "vault" | "redis">,
): Promise<AccountCache> {
  const { in_memory, redis } = platform.settings().cache;
  const keepMs = in_memory.default_ttl.ms + redis.default_ttl.ms + MARGIN_MS;
  const changed = await followSet(platform, {
    topic: "user changes",
    list: listUserChanges,
    remove: removeOldUserChanges,
    keepMs,
  });
  const memory = createCache<Account>(platform, "user");
  const shared = sharedLevel<Account>(platform, "user");

  const visitors = createCache<Account>(platform, "visitor", "max_visitors");
  // A change gives the user a new key, so no copy from before it is ever found, not even one that is still loading.
  function versionedId(userId: number): string | number {
    const version = changed.versionOf(String(userId));
    return version === 0 ? userId : `${userId} ${version}`;
  }

  /** During an upgrade, Redis may hold a record from an earlier version, which lacks fields. */
  async function load(id: string, read: () => Promise<Account | undefined>): Promise<Account | undefined> {
    const account = await shared(id, read);
    return account && account.external_id === undefined ? read() : account;
  }

  return {
    catchUp: changed.catchUp,
    current: {
      async find(userId) {
        if (!changed.isFresh()) throw tooStale();
        const id = versionedId(userId);
        return visitors.get(id) ?? visitors.load(id, () => findAccount(platform.db.shared, userId));
      },
      findCached: (userId) => (changed.isFresh() ? visitors.get(versionedId(userId)) : undefined),
    },
    async find(userId) {
      const id = String(userId);
      const read = (): Promise<Account | undefined> => findAccount(platform.db, userId);
      return changed.has(id) || !changed.isFresh() ? read() : (memory.get(id) ?? memory.load(id, () => load(id, read)));
    },
  };
}
