import type { Client } from "../../platform/client.ts";
import type { Transaction } from "../../platform/db/database.ts";
import { ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Accounts } from "../accounts/accounts.ts";
import { assertMayAddCredential, type User } from "../accounts/user.ts";
import {
  type AddedFactor,
  type FactorAnswer,
  type Factors,
  type NewFactor,
  ownerOfSession,
  wrongEnrolmentCode,
  wrongFactor,
} from "../factors/factors.ts";
import type { PendingCredential, PendingCredentials } from "../pending/pending-credentials.ts";
import { CHALLENGE } from "../pending/shared-kinds.ts";
import { type Caller, invalidToken, sessionOf } from "../sessions/identity.ts";
import type { Tokens } from "../sessions/issue-tokens.ts";
import type { HeldBack } from "../sessions/refresh-session.ts";
import type { Sessions } from "../sessions/sessions.ts";
import type { Admission, Challenged, Outcome, Progress } from "./admit.ts";
import type { Track } from "./track.ts";

/** A sign-in that waits for its second factor. */
export interface Challenge extends PendingCredential {
  userId: number;
  progress: Progress;
}

export interface SecondStep {
  /** Throws unless the challenge is live. */
  find(token: string): Promise<Challenge>;
  /** Finishes a sign-in with a factor that the account has. */
  answer(client: Client, challenge: Challenge, answer: FactorAnswer): Promise<Outcome>;
  /** Runs a step of adding the account's first factor. `owner` is for `totp.begin` or `passkeys.creationOptions`. */
  prepareEnrolment<Result>(
    challenge: Challenge,
    prepare: (tx: Transaction, user: User, owner: string) => Promise<Result>,
  ): Promise<Result>;
  /** Finishes a sign-in by adding that factor. */
  enrol(client: Client, challenge: Challenge, factor: NewFactor): Promise<Outcome & Pick<AddedFactor, "recoveryCodes">>;
  /** Makes the caller's session recent, and one that has used a factor. */
  raise(caller: Caller, answer: FactorAnswer, returnTo: string | null): Promise<Outcome>;
  /** Adds a factor and raises the caller's session in one commit, so that no earlier refresh token can gain its `amr`. */
  raiseByAdding(caller: Caller, factor: NewFactor): Promise<AddedFactor & { tokens: Tokens }>;
  /**
   * For a session that an app turns away for want of a second factor. It throws `reauthentication_required` if the account
   * has a factor to use or the session is not recent, and otherwise gives a challenge to add one.
   */
  demandFactor(caller: Caller, returnTo: string): Promise<Challenged>;
  /** Answering this challenge raises the session that a refresh has held back. */
  challengeSession(session: HeldBack): Promise<Challenged>;
}

// The audit trail and the metrics name the raising of a session as this method.
const RAISE = "second_factor";

const invalidChallenge = (): ServiceError => new ServiceError("invalid_token", message("challenge-not-valid"));
const ownerOf = ({ tokenHash }: Challenge): string => tokenHash.toString("hex");

/** Only a fresh sign-in to an account with no factor may add one. A stolen refresh token must not be enough. */
function assertMayEnrol(user: User, { progress }: Challenge): void {
  if (user.secondFactors.length > 0 || (progress.sessionId !== undefined && !progress.wasRecent))
    throw invalidChallenge();
  assertMayAddCredential(user);
}

export function createSecondStep(
  { db }: Pick<Platform, "db">,
  {
    accounts,
    pending,
    sessions,
    factors,
    admission,
    track,
  }: {
    accounts: Accounts;
    pending: PendingCredentials;
    sessions: Sessions;
    factors: Factors;
    admission: Admission;
    track: Track;
  },
): SecondStep {
  /** `prove` gives the `amr` that was earned, or nothing for a wrong answer, whose count is committed before the refusal. */
  function admitIfProven<Earned extends { amr: readonly string[] }>(
    client: Client,
    { userId, progress, returnTo }: Pick<Challenge, "userId" | "progress" | "returnTo">,
    prove: (tx: Transaction, user: User) => Promise<Earned | undefined>,
  ): Promise<Outcome & Omit<Earned, "amr">> {
    return track({ method: progress.method, client, userId, returnTo }, async () => {
      const outcome = await db.transaction(async (tx) => {
        const user = await accounts.lock(tx, { userId });
        if (!user) throw invalidChallenge();
        const earned = await prove(tx, user);
        if (!earned) return undefined;
        const amr = [...new Set([...progress.amr, ...earned.amr])];
        return { ...earned, ...(await admission.admit(tx, user, { ...progress, amr }, { client, returnTo })) };
      });
      if (!outcome) throw wrongFactor();
      return outcome;
    });
  }

  function tryChallenge<Earned extends { amr: readonly string[] }>(
    client: Client,
    challenge: Challenge,
    prove: (tx: Transaction, user: User) => Promise<Earned | undefined>,
  ) {
    return admitIfProven(client, challenge, async (tx, user) => {
      const triesLeft = await pending.countTry(tx, challenge);
      if (triesLeft === undefined) throw invalidChallenge();
      const earned = await prove(tx, user);
      // The last wrong try ends the challenge too, so that no page asks for a code that could not work.
      if (earned || triesLeft === 0) await pending.spend(tx, challenge);
      return earned;
    });
  }

  const checkAnswer = (client: Client, answer: FactorAnswer) => async (tx: Transaction, user: User) => {
    const amr = await factors.check(tx, { ...client, userId: user.id }, user, answer);
    return amr && { amr };
  };

  return {
    async find(token) {
      const found = await pending.find(CHALLENGE, token);
      if (!found?.isLive || found.userId === null)
        throw Object.assign(invalidChallenge(), { returnTo: found?.returnTo });
      return { ...found, userId: found.userId, progress: found.detail as unknown as Progress };
    },

    answer: (client, challenge, answer) => tryChallenge(client, challenge, checkAnswer(client, answer)),

    prepareEnrolment: (challenge, prepare) =>
      db.transaction(async (tx) => {
        const user = await accounts.lock(tx, { userId: challenge.userId });
        if (!user) throw invalidChallenge();
        assertMayEnrol(user, challenge);
        return prepare(tx, user, ownerOf(challenge));
      }),

    enrol: (client, challenge, factor) =>
      tryChallenge(client, challenge, (tx, user) => {
        assertMayEnrol(user, challenge);
        const { sessionId } = challenge.progress;
        return factors.add(tx, { ...client, userId: user.id }, user, { owner: ownerOf(challenge), sessionId, factor });
      }),

    raise(caller, answer, returnTo) {
      const { userId, sessionId } = sessionOf(caller);
      return admitIfProven(
        caller,
        { userId, returnTo, progress: { method: RAISE, amr: [], sessionId } },
        checkAnswer(caller, answer),
      );
    },

    raiseByAdding: (caller, factor) =>
      db.transaction(async (tx) => {
        const { sessionId } = sessionOf(caller);
        const user = await accounts.lockOwn(tx, caller);
        const added = await factors.add(tx, caller, user, { owner: ownerOfSession(caller), sessionId, factor });
        if (!added) throw wrongEnrolmentCode();
        const tokens = await sessions.reissue(tx, user, { sessionId, amr: added.amr, addsToAmr: true });
        if (!tokens) throw invalidToken();
        return { ...added, tokens };
      }),

    async demandFactor(caller, returnTo) {
      await accounts.assertRecent(caller);
      const progress = { method: RAISE, amr: [], sessionId: sessionOf(caller).sessionId, wasRecent: true };
      return db.transaction(async (tx) =>
        admission.challenge(tx, await accounts.lockOwn(tx, caller), progress, returnTo),
      );
    },

    challengeSession: ({ userId, sessionId, secondFactors }) =>
      admission.challenge(db, { id: userId, secondFactors }, { method: RAISE, amr: [], sessionId }, null),
  };
}
