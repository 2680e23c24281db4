import type { Transaction } from "../../platform/db/database.ts";
import { parseEmailAddress } from "../../platform/email-address.ts";
import { parseFields, ServiceError, validationFailed } from "../../platform/errors.ts";
import { parseLabel } from "../../platform/label.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import { type Actor, type Audit, SYSTEM } from "../audit/audit.ts";
import type { PendingCredentials } from "../pending/pending-credentials.ts";
import { assertNotApiKey, type Caller, invalidToken } from "../sessions/identity.ts";
import type { Sessions } from "../sessions/sessions.ts";
import { MASTER_USERNAME } from "../username.ts";
import type { AccountCache } from "./account-cache.ts";
import { type Accounts, assertFactorUsed } from "./accounts.ts";
import { findAccount } from "./find-accounts.ts";
import { parseGroups } from "./groups.ts";
import { handleOf, parseHandle } from "./handle.ts";
import type { Notices } from "./notices.ts";
import * as statements from "./statements.ts";
import { addressOf, isUnproven, noSuchUser, type User } from "./user.ts";
import { listWorkingAdmins } from "./working-admins.ts";

export interface UserChange {
  admin?: boolean;
  disabled?: boolean;
  email?: string;
  display_name?: string;
  handle?: string;
  groups?: readonly string[];
}

/** Who has an account, and with which rights. */
export interface UserManager {
  /** Creates an account that can sign in while sign-up is closed. */
  add(
    tx: Transaction,
    actor: Caller,
    given: { email: string; admin?: boolean },
  ): Promise<{ userId: number; address: string }>;
  /** False if the user was like that already. A new address needs an admin whose sign-in is recent. */
  change(admin: Caller, userId: number, change: UserChange): Promise<boolean>;
  remove(actor: Caller, userId: number): Promise<void>;
  /** It also removes their API keys, which whoever took over the account may have made. */
  endSessions(actor: Actor, userId: number): Promise<void>;
  /** For someone who is locked out. It also ends their sessions. */
  removeFactors(actor: Actor, userId: number): Promise<void>;
  /** On the operator's word, makes the account of this address an enabled admin, and creates it if need be. */
  appointAdmin(tx: Transaction, address: string, options: { removesFactors: boolean }): Promise<void>;
  hasWorkingAdmin(): Promise<boolean>;
}

export function createUserManager(
  { settings, db }: Pick<Platform, "settings" | "db">,
  {
    audit,
    accounts,
    cache,
    pending,
    sessions,
    notices,
    removeFactors,
  }: {
    audit: Audit;
    accounts: Accounts;
    cache: AccountCache;
    pending: PendingCredentials;
    sessions: Sessions;
    notices: Notices;
    removeFactors(tx: Transaction, actor: Actor, user: User): Promise<void>;
  },
): UserManager {
  /** The actor may have lost their rights while this change waited for its turn, and must not take them back. */
  async function assertStillAdmin(tx: Transaction, { userId }: Actor): Promise<void> {
    if (userId === null) return;
    const account = await findAccount(tx, userId);
    if (!account?.admin || account.disabled) throw invalidToken();
  }

  async function lockForChange(tx: Transaction, userId: number): Promise<User> {
    await statements.lockAdmins(tx, {});
    const user = await accounts.lock(tx, { userId });
    if (!user) throw noSuchUser();
    return user;
  }

  function assertNotMaster({ username }: User): void {
    if (username === MASTER_USERNAME) throw new ServiceError("conflict", message("master-follows-setting"));
  }

  /** Ends whatever rests on the rights that the user is losing. */
  async function revoke(tx: Transaction, user: User): Promise<void> {
    const admins = user.isAdmin ? await listWorkingAdmins(tx, settings()) : [];
    if (admins.length === 1 && admins[0]?.id === user.id) throw new ServiceError("conflict", message("last-admin"));
    // Their tokens say what they may do, so taking a right away takes the tokens.
    await sessions.endAll(tx, user.id);
    // A demotion voids their own credentials too, since an open invitation could make them an admin again.
    await pending.voidSome(tx, { userId: user.id, address: addressOf(user) ?? undefined, issuedBy: user.id });
  }

  async function changeRights(
    tx: Transaction,
    actor: Actor,
    user: User,
    change: Pick<UserChange, "admin" | "disabled">,
  ): Promise<boolean> {
    const { admin: isAdmin = user.isAdmin, disabled: isDisabled = user.isDisabled } = change;
    if (isAdmin === user.isAdmin && isDisabled === user.isDisabled) return false;
    assertNotMaster(user);
    if (isDisabled || (user.isAdmin && !isAdmin)) await revoke(tx, user);
    if (isDisabled) await sessions.removeApiKeys(tx, actor, user.id);
    await statements.updateUser(tx, { userId: user.id, isAdmin, isDisabled });
    await accounts.recordChange(tx, actor, user.id, change);
    return true;
  }

  /** The word of an admin or the operator proves an address. Whoever had the account until now must not keep a way in. */
  function assertMayVouchFor(user: User): void {
    if (isUnproven(user) && user.secondFactors.length > 0)
      throw new ServiceError("conflict", message("address-has-totp"));
  }

  async function changeAddress(tx: Transaction, actor: Actor, user: User, address: string): Promise<void> {
    assertNotMaster(user);
    assertMayVouchFor(user);
    await accounts.setAddress(tx, actor, user, address);
    if (isUnproven(user)) await accounts.removeImportedPassword(tx, actor, { ...user, email: address });
  }

  return {
    async add(tx, actor, given) {
      if (given.admin) assertNotApiKey(actor);
      const { email } = parseFields({ email: () => parseEmailAddress(given.email) });
      const userId = await accounts.create(tx, actor, { username: email, email, isAdmin: given.admin, by: "admin" });
      if (userId === undefined) throw new ServiceError("user_exists", message("address-has-account"));
      return { userId, address: email };
    },

    async change(actor, userId, change) {
      const { admin, disabled, email, display_name, handle, groups } = change;
      if ([admin, disabled, email, display_name, handle, groups].every((field) => field === undefined))
        throw validationFailed([message("no-change-given")]);
      if (admin !== undefined || email !== undefined) assertNotApiKey(actor);
      // A released client may send the whole user back, with the address that it has already.
      const isNewAddress = email !== undefined && email !== (await findAccount(db, userId))?.email;
      if (isNewAddress) await accounts.assertRecent(actor);
      return db.transaction(async (tx) => {
        const user = await lockForChange(tx, userId);
        await assertStillAdmin(tx, actor);
        // Enabling an admin gives as much power as making one.
        if (user.isAdmin && user.isDisabled && disabled === false) assertNotApiKey(actor);
        const parsed = parseFields({
          email: () => (isNewAddress ? parseEmailAddress(email) : undefined),
          display_name: () => (display_name === undefined ? undefined : parseLabel(display_name)),
          handle: () => (handle === undefined || handle === handleOf(user) ? undefined : parseHandle(handle)),
          groups: () => groups && parseGroups(groups),
        });
        const profile = { displayName: parsed.display_name, handle: parsed.handle };
        const hasNewProfile = await accounts.setProfile(tx, actor, user, profile);
        const hasNewGroups = await accounts.setGroups(tx, actor, user, parsed.groups ?? user.groups);
        const hasNewRights = await changeRights(tx, actor, user, { admin, disabled });
        const address = parsed.email === user.email ? undefined : parsed.email;
        if (address) await changeAddress(tx, actor, { ...user, handle: parsed.handle ?? user.handle }, address);
        return hasNewProfile || hasNewGroups || hasNewRights || address !== undefined;
      });
    },

    remove: (actor, userId) =>
      db.transaction(async (tx) => {
        const user = await lockForChange(tx, userId);
        if (actor.userId !== userId) await assertStillAdmin(tx, actor);
        // Deleting the account removes its factors too, which its mailbox alone must not be able to do.
        else if (actor.sessionId && user.secondFactors.length > 0)
          assertFactorUsed(user.secondFactors, await sessions.stored(tx, actor));
        assertNotMaster(user);
        await revoke(tx, user);
        await notices.withdraw(tx, userId);
        await audit(tx, actor, "user_deleted", userId);
        await statements.deleteUser(tx, { userId });
        // The deletion has waited for any event about the user that was being stored, so this statement sees them all.
        await statements.eraseIpAddresses(tx, { userId });
        tx.afterCommit(cache.catchUp);
      }),

    endSessions: (actor, userId) =>
      db.transaction(async (tx) => {
        if (!(await sessions.endAll(tx, userId))) throw noSuchUser();
        await sessions.removeApiKeys(tx, actor, userId);
        await audit(tx, actor, "signed_out", userId, { all: true });
      }),

    removeFactors: (actor, userId) =>
      db.transaction(async (tx) => {
        const user = await lockForChange(tx, userId);
        await assertStillAdmin(tx, actor);
        await removeFactors(tx, actor, user);
      }),

    async appointAdmin(tx, address, { removesFactors }) {
      await accounts.create(tx, SYSTEM, { username: address, email: address, isAdmin: true, by: "command" });
      const found = await accounts.lock(tx, { address });
      if (!found) throw noSuchUser();
      if (removesFactors) await removeFactors(tx, SYSTEM, found);
      else assertMayVouchFor(found);
      const user = await accounts.markAddressProven(tx, SYSTEM, found);
      if (user.isAdmin && !user.isDisabled) return;
      await statements.updateUser(tx, { userId: user.id, isAdmin: true, isDisabled: false });
      await accounts.recordChange(tx, SYSTEM, user.id, { admin: true, disabled: false, by: "command" });
    },

    hasWorkingAdmin: async () => (await listWorkingAdmins(db, settings())).length > 0,
  };
}
