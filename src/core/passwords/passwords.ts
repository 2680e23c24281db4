import type { Client } from "../../platform/client.ts";
import type { Transaction } from "../../platform/db/database.ts";
import { parseFields, ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Accounts } from "../accounts/accounts.ts";
import type { Notices } from "../accounts/notices.ts";
import { assertNotMaster, type User } from "../accounts/user.ts";
import type { Audit } from "../audit/audit.ts";
import type { Caller } from "../sessions/identity.ts";
import type { Proof } from "../sign-in/proof.ts";
import { maySignUp, signupDisabled } from "../sign-in/sign-up-rules.ts";
import { parseUsername } from "../username.ts";
import { type Credentials, findCredentials, invalidCredentials } from "./credentials.ts";
import { type Hasher, parseNewPassword } from "./hasher.ts";
import { upgradeHash } from "./statements.ts";

export interface Passwords {
  /** Returns the new user's id. */
  register(client: Client, typed: { username: string; password: string }): Promise<number>;
  /** An unknown user costs the same hash as a wrong password. */
  prove(user: Credentials | undefined, password: string): Promise<Proof>;
  /** Asked for before a change that a stolen token alone must not allow. */
  confirmCurrent(caller: Caller, password: string): Promise<Credentials>;
  /** Ends the caller's other sessions. */
  change(caller: Caller, typed: { current_password: string; new_password: string }): Promise<void>;
  /** The same without the old password, for a caller who has signed in lately. */
  set(caller: Caller, typed: { new_password: string }): Promise<void>;
}

export function createPasswords(
  { settings, db, limits }: Pick<Platform, "settings" | "db" | "limits">,
  { audit, accounts, notices, hasher }: { audit: Audit; accounts: Accounts; notices: Notices; hasher: Hasher },
): Passwords {
  const confirmCurrent: Passwords["confirmCurrent"] = (caller, password) => {
    assertNotMaster(caller.username);
    // Each session has its own bucket, so that neither a stranger nor a thief can keep the owner from changing the password.
    return limits.guess(caller, `session ${caller.sessionId ?? caller.userId}`, async () => {
      const credentials = await findCredentials(db, caller.userId);
      const isRight = await hasher.verify(password, credentials?.passwordHash ?? null);
      if (isRight && credentials) return credentials;
      const detail = { method: "password", reason: "invalid_credentials", field: "current_password" };
      await audit(db, caller, "sign_in_failed", caller.userId, detail);
      throw new ServiceError("invalid_credentials", message("wrong-current-password"));
    });
  };

  async function store(tx: Transaction, caller: Caller, user: User, hash: string): Promise<void> {
    await accounts.setPassword(tx, user, hash, caller.sessionId);
    await audit(tx, caller, "password_changed", user.id, { by: "user" });
    await notices.send(tx, caller, user, "password_set");
  }

  return {
    confirmCurrent,

    async register({ ip }, typed) {
      if (!maySignUp(settings().auth, null)) throw signupDisabled();
      const { username, password } = parseFields({
        username: () => parseUsername(typed.username),
        password: () => parseNewPassword(typed.password),
      });
      const user = { username, passwordHash: await hasher.hash(password), by: "password" };
      const userId = await db.transaction((tx) => accounts.create(tx, { userId: null, ip }, user));
      if (userId === undefined) throw new ServiceError("user_exists", message("username-taken"));
      return userId;
    },

    async prove(user, password) {
      const verdict = await hasher.check(password, user?.passwordHash ?? null);
      if (verdict === "wrong" || !user?.passwordHash) throw invalidCredentials();
      const { id: userId, passwordVersion } = user;
      if (verdict === "outdated")
        await upgradeHash(db, { userId, passwordVersion, passwordHash: await hasher.hash(password) });
      return {
        holds: { userId },
        lapsed: invalidCredentials,
        async confirm(_tx, locked) {
          // The password may have been changed while its hash was being checked.
          if (locked.passwordVersion !== passwordVersion) throw invalidCredentials();
        },
      };
    },

    async change(caller, typed) {
      parseFields({ new_password: () => parseNewPassword(typed.new_password) });
      const { id: userId, passwordVersion } = await confirmCurrent(caller, typed.current_password);
      const hash = await hasher.hash(typed.new_password);
      await db.transaction(async (tx) => {
        const user = await accounts.lock(tx, { userId });
        if (user?.passwordVersion !== passwordVersion) throw invalidCredentials();
        await store(tx, caller, user, hash);
      });
    },

    async set(caller, typed) {
      assertNotMaster(caller.username);
      parseFields({ new_password: () => parseNewPassword(typed.new_password) });
      const hash = await hasher.hash(typed.new_password);
      await db.transaction(async (tx) => store(tx, caller, await accounts.lockOwn(tx, caller), hash));
    },
  };
}
