import type { Client } from "../../platform/client.ts";
import type { Settings } from "../../platform/config/schema.ts";
import type { Transaction } from "../../platform/db/database.ts";
import type { Queryable } from "../../platform/db/statement.ts";
import { ServiceError } from "../../platform/errors.ts";
import type { Json } from "../../platform/json.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Accounts } from "../accounts/accounts.ts";
import { rememberLanguage } from "../accounts/language.ts";
import type { User } from "../accounts/user.ts";
import type { Audit } from "../audit/audit.ts";
import type { PendingCredentials } from "../pending/pending-credentials.ts";
import { CHALLENGE } from "../pending/shared-kinds.ts";
import { type Factor, hasUsedFactor, mustUseFactor } from "../second-factor-rule.ts";
import { invalidToken } from "../sessions/identity.ts";
import type { TokenSubject, Tokens } from "../sessions/issue-tokens.ts";
import type { Sessions } from "../sessions/sessions.ts";
import type { SignInMethod } from "./proof.ts";

/** How far a sign-in has come. A challenge keeps this until the second factor is given. */
export interface Progress {
  method: string;
  amr: readonly string[];
  hasProvenAddress?: boolean;
  effect?: Json;
  /** Set when an existing session is being raised, rather than a new one started. */
  sessionId?: string;
  /** Set if that session was recent, so that it may add the account's first factor. */
  wasRecent?: boolean;
}

export interface SignedIn {
  tokens: Tokens;
  user: TokenSubject;
  returnTo: string | null;
}

export interface Challenged {
  challenge: string;
  /** The factors that can answer it. With none, the person must add one. */
  methods: readonly Factor[];
}

export type Outcome = SignedIn | Challenged;

export interface Admission {
  /** Decides what a proven person gets: a session, a challenge or a refusal. The user's row must be locked. */
  admit(
    tx: Transaction,
    user: User,
    progress: Progress,
    context: { client: Client; returnTo: string | null },
  ): Promise<Outcome>;
  challenge(
    db: Queryable,
    user: Pick<User, "id" | "secondFactors">,
    progress: Progress,
    returnTo: string | null,
  ): Promise<Challenged>;
}

const CHALLENGE_MS = 300_000;
// Someone who must enrol may have to install an app first.
export const ENROLMENT_CHALLENGE_MS = 900_000;

/** How the API hands over a challenge. */
export function secondFactorRequired(challenged: Challenged): ServiceError {
  const reason = message(challenged.methods.length > 0 ? "second-factor-required" : "enrolment-required");
  return new ServiceError("second_factor_required", reason, { fields: { ...challenged } });
}

const needsFactor = (settings: Settings, user: User): boolean =>
  user.secondFactors.includes("totp") || mustUseFactor(settings, user);

export function createAdmission(
  { settings }: Pick<Platform, "settings">,
  {
    audit,
    accounts,
    pending,
    sessions,
  }: { audit: Audit; accounts: Accounts; pending: PendingCredentials; sessions: Sessions },
  methods: ReadonlyMap<string, SignInMethod>,
): Admission {
  const challenge: Admission["challenge"] = async (db, { id: userId, secondFactors }, progress, returnTo) => {
    const lifetimeMs = secondFactors.length > 0 ? CHALLENGE_MS : ENROLMENT_CHALLENGE_MS;
    const draft = pending.draft({ kind: CHALLENGE, lifetimeMs, userId, returnTo, detail: progress });
    await pending.store(db, draft);
    return { challenge: draft.token, methods: secondFactors };
  };

  async function applyEffects(tx: Transaction, client: Client, found: User, progress: Progress): Promise<User> {
    const actor = { ...client, userId: found.id };
    const user = progress.hasProvenAddress ? await accounts.markAddressProven(tx, actor, found) : found;
    if (!progress.effect) return user;
    const method = methods.get(progress.method);
    if (!method?.applyEffect) throw new Error(`The sign-in method ${progress.method} cannot apply its effect.`);
    return method.applyEffect(tx, actor, user, progress.effect);
  }

  async function openSession(
    tx: Transaction,
    client: Client,
    user: User,
    { method, amr, sessionId: raisedId }: Progress,
  ): Promise<Tokens> {
    const { browserSession } = client;
    const sessionId = raisedId ?? (browserSession?.userId === user.id ? browserSession.sessionId : undefined);
    // Signing in again replaces the amr, or a mailbox and a stolen session together would pass for a recent second factor.
    const tokens =
      sessionId && (await sessions.reissue(tx, user, { sessionId, amr, addsToAmr: raisedId !== undefined }));
    if (!tokens && raisedId) throw invalidToken();
    if (!tokens) return sessions.start(tx, user, { method, amr, client });
    await rememberLanguage(tx, { ...client, userId: user.id });
    await audit(tx, { ...client, userId: user.id }, "signed_in", user.id, {
      method,
      session_id: sessionId,
      again: true,
    });
    return tokens;
  }

  return {
    challenge,

    async admit(tx, found, progress, { client, returnTo }) {
      if (found.isDisabled) throw new ServiceError("account_disabled", message("account-disabled"));
      const { method, amr } = progress;
      const lacksFactor = (user: User): boolean => needsFactor(settings(), user) && !hasUsedFactor(amr);
      async function askForFactor(user: User, soFar: Progress): Promise<Challenged> {
        await audit(tx, { userId: null, ip: client.ip }, "second_factor_asked", user.id, { method });
        return challenge(tx, user, soFar, returnTo);
      }
      // This comes before any change to the account, which someone with one factor alone must not be able to make.
      if (found.secondFactors.length > 0 && lacksFactor(found)) return askForFactor(found, progress);

      const user = await applyEffects(tx, client, found, progress);
      // Someone with no factor enrols after them. Also, an invitation may just have made the user an admin.
      if (lacksFactor(user)) return askForFactor(user, { method, amr });
      return { tokens: await openSession(tx, client, user, progress), user, returnTo };
    },
  };
}
