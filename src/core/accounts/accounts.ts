import type { Transaction } from "../../platform/db/database.ts";
import { UNIQUE_VIOLATION } from "../../platform/db/failures.ts";
import type { Queryable } from "../../platform/db/statement.ts";
import { codeOf, ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import { sha256 } from "../../platform/secrets.ts";
import type { Actor, Audit, Detail } from "../audit/audit.ts";
import type { PendingCredentials } from "../pending/pending-credentials.ts";
import { CHALLENGE, INVITATION } from "../pending/shared-kinds.ts";
import { type Factor, hasUsedFactor } from "../second-factor-rule.ts";
import { type Identity, invalidToken } from "../sessions/identity.ts";
import type { Sessions } from "../sessions/sessions.ts";
import { usernameKey } from "../username.ts";
import type { AccountCache } from "./account-cache.ts";
import { findAccount } from "./find-accounts.ts";
import { handleOf } from "./handle.ts";
import type { Notices } from "./notices.ts";
import * as statements from "./statements.ts";
import { addressOf, isUnproven, type User } from "./user.ts";

export interface NewUser {
  username: string;
  email?: string;
  passwordHash?: string;
  isAdmin?: boolean;
  /** How the user came to be, for the audit trail. */
  by: string;
}

/** The steps that changes to an account are made of. Each one that takes a `User` needs that user's row locked. */
export interface Accounts {
  find: AccountCache["find"];
  current: AccountCache["current"];
  hasAddress(address: string): Promise<boolean>;
  /** Every user but an imported one is created here. Returns the new id, or undefined if the name or address is taken. */
  create(tx: Queryable, actor: Actor, user: NewUser): Promise<number | undefined>;
  /** Holds back every other change to the user, and their sign-ins, until the transaction ends. */
  lock(tx: Queryable, who: { userId: number } | { address: string }): Promise<User | undefined>;
  /** Throws unless the caller has signed in lately, and has used a second factor if the account has one. */
  assertRecent(caller: Identity): Promise<void>;
  /** For a change that needs `assertRecent`. The session may have ended meanwhile, or the account gained a factor. */
  lockOwn(tx: Queryable, caller: Identity): Promise<User>;
  /** Audits a change, and has this instance show it as soon as it is committed. */
  recordChange(tx: Transaction, actor: Actor, userId: number, detail: Detail): Promise<void>;
  /** Whatever was asked for under the old password lapses with it, and the user's other sessions end. */
  setPassword(tx: Transaction, user: User, passwordHash: string | null, keptSessionId?: string | null): Promise<void>;
  /** Voids the account's pending credentials, and tells the old address. Throws if the address is another account's. */
  setAddress(tx: Transaction, actor: Actor, user: User, address: string): Promise<void>;
  /** Returns false if nothing changed. A `handle` of null is the default one. */
  setProfile(
    tx: Transaction,
    actor: Actor,
    user: User,
    change: Partial<Pick<User, "displayName" | "handle">>,
  ): Promise<boolean>;
  /** Returns false if nothing changed. The gate follows at once, and tokens at their next refresh. */
  setGroups(tx: Transaction, actor: Actor, user: User, groups: readonly string[]): Promise<boolean>;
  /** Takes an unproven account from whoever has had it so far. `user.email` is the address that now owns it. */
  removeImportedPassword(tx: Transaction, actor: Actor, user: User): Promise<void>;
  /** For an account that was found by an address which has just been proven. */
  markAddressProven(tx: Transaction, actor: Actor, user: User): Promise<User>;
}

const KINDS_THAT_GRANT_GROUPS = [INVITATION, CHALLENGE];

export function assertFactorUsed(factors: readonly Factor[], { amr }: Pick<Identity, "amr">): void {
  if (factors.length > 0 && !hasUsedFactor(amr))
    throw new ServiceError("reauthentication_required", message("use-second-factor"));
}

export function createAccounts(
  { settings, db, clock }: Pick<Platform, "settings" | "db" | "clock">,
  {
    audit,
    cache,
    pending,
    sessions,
    notices,
  }: { audit: Audit; cache: AccountCache; pending: PendingCredentials; sessions: Sessions; notices: Notices },
): Accounts {
  const recordChange: Accounts["recordChange"] = (tx, actor, userId, detail) => {
    tx.afterCommit(cache.catchUp);
    return audit(tx, actor, "user_changed", userId, detail);
  };

  const setPassword: Accounts["setPassword"] = async (tx, { id: userId }, passwordHash, keptSessionId) => {
    await statements.setPassword(tx, { userId, passwordHash });
    await pending.voidSome(tx, { userId });
    await sessions.endAll(tx, userId, keptSessionId);
    tx.afterCommit(cache.catchUp);
  };

  // Another service let anyone register under any address, so whoever did may not be its owner. They lose the account.
  const removeImportedPassword: Accounts["removeImportedPassword"] = async (tx, actor, user) => {
    const hadPassword = (await findAccount(tx, user.id))?.methods.includes("password");
    await setPassword(tx, user, null);
    await sessions.removeApiKeys(tx, actor, user.id);
    await recordChange(tx, actor, user.id, { address: "proven", ...(hadPassword && { password: "removed" }) });
    if (hadPassword) await notices.send(tx, actor, user, "password_removed");
  };

  function assertShowsRecent(factors: readonly Factor[], { amr, authTime }: Pick<Identity, "amr" | "authTime">): void {
    assertFactorUsed(factors, { amr });
    const isRecent = authTime !== null && clock.now() - authTime <= settings().auth.session.recent.ms;
    if (!isRecent) throw new ServiceError("reauthentication_required", message("sign-in-again"));
  }

  return {
    find: cache.find,
    current: cache.current,
    recordChange,
    setPassword,
    removeImportedPassword,

    hasAddress: async (address) => (await statements.findAddress(db, { address })).length > 0,

    async create(tx, actor, { username, email, passwordHash, isAdmin = false, by }) {
      const [created] = await statements.insertUser(tx, {
        username,
        usernameKey: username === email ? email : usernameKey(username),
        email: email ?? null,
        passwordHash: passwordHash ?? null,
        isAdmin,
        by,
        now: new Date(clock.now()),
        actorId: actor.userId,
        ip: actor.ip,
      });
      return created?.userId ?? undefined;
    },

    async lock(tx, who) {
      const [user] = await ("userId" in who ? statements.lockUser(tx, who) : statements.lockUserByAddress(tx, who));
      return user;
    },

    async setAddress(tx, actor, user, address) {
      const { id: userId, email, usernameKey } = user;
      // The default handle is made from the name, and must stay the same when the name follows the address.
      const handle = usernameKey.includes("@") ? handleOf(user) : user.handle;
      const changed = await statements.setAddress(tx, { userId, address, handle }).catch((error: unknown) => {
        if (codeOf(error) === UNIQUE_VIOLATION) return [];
        throw error;
      });
      if (changed.length === 0) throw new ServiceError("user_exists", message("address-taken"));
      await pending.voidSome(tx, { userId, address: addressOf(user) ?? undefined });
      await notices.send(tx, actor, user, "address_changed");
      await recordChange(tx, actor, userId, { address: email === null ? "attached" : "changed" });
    },

    async setProfile(tx, actor, user, change) {
      const { id: userId } = user;
      const { displayName = user.displayName, handle = user.handle } = change;
      const fields = [displayName !== user.displayName && "display_name", handle !== user.handle && "handle"].filter(
        Boolean,
      );
      if (fields.length === 0) return false;
      if (handle !== null && handle !== user.handle) {
        const [reserved] = await statements.reserveHandle(tx, { userId, handleHash: sha256(handle) });
        if (!reserved) throw new ServiceError("conflict", message("handle-taken"));
      }
      await statements.setProfile(tx, { userId, displayName, handle });
      await recordChange(tx, actor, userId, { fields });
      return true;
    },

    async setGroups(tx, actor, user, groups) {
      const added = groups.filter((name) => !user.groups.includes(name));
      const removed = user.groups.filter((name) => !groups.includes(name));
      if (added.length + removed.length === 0) return false;
      // An open invitation, or a sign-in that has spent one, could put the user back into a group.
      for (const kind of removed.length > 0 ? KINDS_THAT_GRANT_GROUPS : [])
        await pending.voidSome(tx, { userId: user.id, address: addressOf(user) ?? undefined, kind });
      await statements.setGroups(tx, { userId: user.id, groups });
      await recordChange(tx, actor, user.id, { groups: { added, removed } });
      return true;
    },

    async assertRecent(caller) {
      const user = await findAccount(db, caller.userId);
      if (!user) throw invalidToken();
      assertShowsRecent(user.second_factors, caller);
      // Whoever holds a shared secret can sign a token that claims anything, but cannot store its session.
      const { amr, authTime } = await sessions.stored(db, caller);
      assertShowsRecent(user.second_factors, { amr, authTime: authTime.getTime() });
    },

    async lockOwn(tx, caller) {
      const [user] = await statements.lockUser(tx, caller);
      if (!user || user.isDisabled) throw invalidToken();
      // This comes after the lock, so that a thief's waiting request cannot undo the reset that has just ended its session.
      await sessions.stored(tx, caller);
      assertFactorUsed(user.secondFactors, caller);
      return user;
    },

    async markAddressProven(tx, actor, user) {
      if (!isUnproven(user)) return user;
      const proven = { ...user, email: addressOf(user), unprovenEmail: null };
      await statements.claimAddress(tx, { userId: user.id });
      await removeImportedPassword(tx, actor, proven);
      return proven;
    },
  };
}
