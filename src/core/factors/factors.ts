import type { Transaction } from "../../platform/db/database.ts";
import { onlyRow } from "../../platform/db/statement.ts";
import { deviceName } from "../../platform/device-name.ts";
import { fieldFault, parseFields, ServiceError, validationFailed } from "../../platform/errors.ts";
import { parseLabel } from "../../platform/label.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import type { AccountCache } from "../accounts/account-cache.ts";
import type { Notices } from "../accounts/notices.ts";
import { assertMayAddCredential, type User } from "../accounts/user.ts";
import type { Actor, Audit } from "../audit/audit.ts";
import type { PendingCredentials } from "../pending/pending-credentials.ts";
import { type Factor, MULTI_FACTOR } from "../second-factor-rule.ts";
import { type Identity, sessionOf } from "../sessions/identity.ts";
import type { Sessions } from "../sessions/sessions.ts";
import { assertPasskeysEnabled, type Passkeys } from "./passkeys.ts";
import { replaceRecoveryCodes, spendRecoveryCode } from "./recovery-codes.ts";
import * as statements from "./statements.ts";
import type { Totp } from "./totp.ts";
import type { PasskeyAnswer } from "./webauthn.ts";

/** What a person gives to show that they hold one of their factors. */
export type FactorAnswer = { code: string } | { recoveryCode: string } | { credential: PasskeyAnswer };

/** What a person gives to finish adding one. */
export type NewFactor = { code: string } | { credential: PasskeyAnswer; name?: string };

export interface AddedFactor {
  amr: readonly string[];
  passkey?: { id: string; name: string };
  /** Only an account's first factor comes with these. */
  recoveryCodes?: string[];
}

/** The steps that using and changing factors are made of. Each needs the user's row locked, and asks for no permission. */
export interface Factors {
  /** Gives the `amr` that a right answer earns, and spends it. A wrong one is counted, so commit even then. */
  check(tx: Transaction, actor: Actor, user: User, answer: FactorAnswer): Promise<readonly string[] | undefined>;
  /** Undefined for a wrong code. `owner` is `ownerOfSession` for a signed-in person, or else names the challenge. */
  add(
    tx: Transaction,
    actor: Actor,
    user: User,
    enrolment: { owner: string; sessionId?: string; factor: NewFactor },
  ): Promise<AddedFactor | undefined>;
  /** Records that factors were deleted from their tables. With the last one go the recovery codes. */
  recordRemoval(tx: Transaction, actor: Actor, user: User, what: Factor | "factors"): Promise<void>;
}

const CODE_AMR = ["otp", MULTI_FACTOR];

export function wrongFactor(): ServiceError {
  return new ServiceError("invalid_token", message("wrong-factor"));
}

export function wrongEnrolmentCode(): ServiceError {
  return validationFailed([fieldFault("code", message("must-be-shown-code"))]);
}

/** Raising a session keeps its id, so the id alone would show a set-up to a token that was stolen before the raise. */
export function ownerOfSession(identity: Identity): string {
  return `${sessionOf(identity).sessionId} ${identity.authTime}`;
}

export function createFactors(
  { settings, languages }: Pick<Platform, "settings" | "languages">,
  {
    audit,
    cache,
    notices,
    pending,
    sessions,
    totp,
    passkeys,
  }: {
    audit: Audit;
    cache: AccountCache;
    notices: Notices;
    pending: PendingCredentials;
    sessions: Sessions;
    totp: Totp;
    passkeys: Passkeys;
  },
): Factors {
  async function sync(tx: Transaction, userId: number): Promise<readonly Factor[]> {
    tx.afterCommit(cache.catchUp);
    // An address link or an enrolment that was asked for before this change may be the work of whoever it locks out.
    await pending.voidSome(tx, { userId });
    return (await onlyRow(statements.syncFactors(tx, { userId }))).secondFactors;
  }

  async function checkRecoveryCode(tx: Transaction, actor: Actor, user: User, code: string): Promise<boolean> {
    if (!(await spendRecoveryCode(tx, user.id, code))) return false;
    await audit(tx, actor, "recovery_code_used", user.id);
    await notices.send(tx, actor, user, "recovery_code_used");
    return true;
  }

  async function store(
    tx: Transaction,
    actor: Actor,
    user: User,
    owner: string,
    factor: NewFactor,
  ): Promise<AddedFactor | undefined> {
    if ("code" in factor)
      return (await totp.confirm(tx, user, { owner, code: factor.code })) ? { amr: CODE_AMR } : undefined;
    assertPasskeysEnabled(settings());
    const { name: given } = parseFields({ name: () => parseLabel(factor.name ?? "") });
    const device = (await deviceName(actor.userAgent ?? null)) ?? message("passkey");
    const name = given ?? device.inWords(languages.orDefault(actor.language));
    const { id, amr } = await passkeys.register(tx, user, { owner, answer: factor.credential, name });
    return { amr, passkey: { id, name } };
  }

  return {
    async check(tx, actor, user, answer) {
      if ("code" in answer) return (await totp.check(tx, actor, user, answer.code)) ? CODE_AMR : undefined;
      if ("recoveryCode" in answer)
        return (await checkRecoveryCode(tx, actor, user, answer.recoveryCode)) ? CODE_AMR : undefined;
      assertPasskeysEnabled(settings());
      const assertion = await passkeys.verify(tx, answer.credential);
      return assertion?.userId === user.id && (await assertion.spend(tx)) ? assertion.amr : undefined;
    },

    async add(tx, actor, user, { owner, sessionId, factor }) {
      assertMayAddCredential(user);
      const added = await store(tx, actor, user, owner, factor);
      if (!added) return undefined;
      const kind = added.passkey ? "passkey" : "totp";
      await sync(tx, user.id);
      // From now on every sign-in needs the code, so no session may stay that has not given one.
      if (kind === "totp") await sessions.endAll(tx, user.id, sessionId);
      await audit(tx, actor, "factor_added", user.id, { factor: kind });
      await notices.send(tx, actor, user, `${kind}_added`);
      return user.secondFactors.length > 0
        ? added
        : { ...added, recoveryCodes: await replaceRecoveryCodes(tx, user.id) };
    },

    async recordRemoval(tx, actor, user, what) {
      const remaining = await sync(tx, user.id);
      if (remaining.length === 0) await statements.removeRecoveryCodes(tx, { userId: user.id });
      await audit(tx, actor, "factor_removed", user.id, { factor: what === "factors" ? "all" : what });
      await notices.send(tx, actor, user, `${what}_removed`);
    },
  };
}
