import type { Transaction } from "../../platform/db/database.ts";
import { onlyRow } from "../../platform/db/statement.ts";
import { parseFields, ServiceError } from "../../platform/errors.ts";
import { parseRequiredLabel } from "../../platform/label.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import { isUuid } from "../../platform/uuid.ts";
import type { Accounts } from "../accounts/accounts.ts";
import type { Notices } from "../accounts/notices.ts";
import { assertMayAddCredential, type User } from "../accounts/user.ts";
import type { Actor, Audit } from "../audit/audit.ts";
import { type Caller, invalidToken, sessionOf } from "../sessions/identity.ts";
import type { Sessions } from "../sessions/sessions.ts";
import { type AddedFactor, type Factors, type NewFactor, ownerOfSession, wrongEnrolmentCode } from "./factors.ts";
import { noSuchPasskey, type Passkeys } from "./passkeys.ts";
import { replaceRecoveryCodes } from "./recovery-codes.ts";
import * as statements from "./statements.ts";
import type { Totp, TotpSetup } from "./totp.ts";

/** What a signed-in person does with their own factors. Once the account has one, each change needs a session that used one. */
export interface FactorManager {
  beginTotp(caller: Caller): Promise<TotpSetup>;
  /** The set-up that this session has under way, so that a reload shows the same key. If there is none, it begins one. */
  resumeTotp(caller: Caller): Promise<TotpSetup>;
  beginPasskey(caller: Caller): Promise<object>;
  /** The caller's session counts as having used the new factor, which its next token shows. */
  add(caller: Caller, factor: NewFactor): Promise<AddedFactor>;
  removeTotp(caller: Caller): Promise<void>;
  renamePasskey(caller: Caller, id: string, name: string): Promise<void>;
  removePasskey(caller: Caller, id: string): Promise<void>;
  replaceRecoveryCodes(caller: Caller): Promise<string[]>;
  countRecoveryCodes(userId: number): Promise<number>;
  /** For an admin or the operator, to help someone who is locked out. It also ends the user's sessions. */
  removeAll(tx: Transaction, actor: Actor, user: User): Promise<void>;
}

export function createFactorManager(
  { db }: Pick<Platform, "db">,
  {
    audit,
    accounts,
    notices,
    sessions,
    factors,
    totp,
    passkeys,
  }: {
    audit: Audit;
    accounts: Accounts;
    notices: Notices;
    sessions: Sessions;
    factors: Factors;
    totp: Totp;
    passkeys: Passkeys;
  },
): FactorManager {
  function asOwner<Result>(caller: Caller, change: (tx: Transaction, user: User) => Promise<Result>): Promise<Result> {
    return db.transaction(async (tx) => change(tx, await accounts.lockOwn(tx, caller)));
  }

  const beginTotp: FactorManager["beginTotp"] = (caller) =>
    asOwner(caller, (tx, user) => {
      assertMayAddCredential(user);
      return totp.begin(tx, user, ownerOfSession(caller));
    });

  return {
    beginTotp,

    async resumeTotp(caller) {
      const underWay = await asOwner(caller, (tx, user) => totp.underWay(tx, user, ownerOfSession(caller)));
      if (underWay) return underWay;
      await accounts.assertRecent(caller);
      return beginTotp(caller);
    },

    beginPasskey: (caller) =>
      asOwner(caller, (tx, user) => {
        assertMayAddCredential(user);
        return passkeys.creationOptions(tx, user, ownerOfSession(caller));
      }),

    add: (caller, factor) =>
      asOwner(caller, async (tx, user) => {
        const session = sessionOf(caller);
        const added = await factors.add(tx, caller, user, {
          owner: ownerOfSession(caller),
          sessionId: session.sessionId,
          factor,
        });
        if (!added) throw wrongEnrolmentCode();
        if (!(await sessions.addToAmr(tx, session, added.amr))) throw invalidToken();
        return added;
      }),

    removeTotp: (caller) =>
      asOwner(caller, async (tx, user) => {
        const [removed] = await statements.removeTotp(tx, caller);
        if (!removed) throw new ServiceError("not_found", message("no-totp"));
        await factors.recordRemoval(tx, caller, user, "totp");
      }),

    async renamePasskey(caller, id, typed) {
      const { name } = parseFields({ name: () => parseRequiredLabel(typed) });
      await db.transaction(async (tx) => {
        const [renamed] = isUuid(id) ? await statements.renamePasskey(tx, { userId: caller.userId, id, name }) : [];
        if (!renamed) throw noSuchPasskey();
        await audit(tx, caller, "user_changed", caller.userId, { passkey: "renamed" });
      });
    },

    removePasskey: (caller, id) =>
      asOwner(caller, async (tx, user) => {
        const [removed] = isUuid(id) ? await statements.removePasskeys(tx, { userId: user.id, id }) : [];
        if (!removed) throw noSuchPasskey();
        await factors.recordRemoval(tx, caller, user, "passkey");
      }),

    replaceRecoveryCodes: (caller) =>
      asOwner(caller, async (tx, user) => {
        if (user.secondFactors.length === 0) throw new ServiceError("conflict", message("no-factor"));
        await audit(tx, caller, "recovery_codes_replaced", user.id);
        await notices.send(tx, caller, user, "recovery_codes_replaced");
        return replaceRecoveryCodes(tx, user.id);
      }),

    countRecoveryCodes: async (userId) => (await onlyRow(statements.countRecoveryCodes(db, { userId }))).count,

    async removeAll(tx, actor, user) {
      await sessions.endAll(tx, user.id);
      await sessions.removeApiKeys(tx, actor, user.id);
      if (user.secondFactors.length === 0) return audit(tx, actor, "signed_out", user.id, { all: true });
      await statements.removeTotp(tx, { userId: user.id });
      await statements.removePasskeys(tx, { userId: user.id, id: null });
      await factors.recordRemoval(tx, actor, user, "factors");
    },
  };
}
