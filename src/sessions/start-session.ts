import insertSession from "../../sql/sessions/insert_session.sql" with { type: "text" };
import type { Audit } from "../audit/audit.ts";
import type { Keyring } from "../keyring/keyring.ts";
import type { Clock } from "../platform/clock.ts";
import type { CurrentSettings } from "../platform/config/schema.ts";
import type { Database, Queryable } from "../platform/db/database.ts";
import { ServiceError } from "../platform/errors.ts";
import type { Client } from "../platform/http/client.ts";
import { sha256, type Vault } from "../platform/secrets.ts";
import type { User } from "../users/user.ts";
import { accessPeriod, issueTokens, type Tokens } from "./issue-tokens.ts";
import { familyHash, firstRefreshToken } from "./refresh-token.ts";

export interface SessionDeps {
  settings: CurrentSettings;
  db: Database;
  clock: Clock;
  vault: Vault;
  audit: Audit;
  keyring: Keyring;
}

export interface Attempt {
  method: "magic_link" | "password" | "oidc";
  client: Client;
  /** Set as soon as the account is known, so that a failure can name it. */
  userId?: number;
}

/** Runs one try at signing in, and audits it if it is refused. */
export async function attemptSignIn<Result>(
  { db, audit }: SessionDeps,
  attempt: Attempt,
  work: (attempt: Attempt) => Promise<Result>,
): Promise<Result> {
  try {
    return await work(attempt);
  } catch (error) {
    if (error instanceof ServiceError && error.code !== "unavailable") {
      const { method, client, userId = null } = attempt;
      await audit(db, { userId: null, ip: client.ip }, "sign_in_failed", userId, { method, reason: error.code });
    }
    throw error;
  }
}

/** Every way of signing in ends here, inside the transaction that spent its credential. */
export async function startSession(
  deps: SessionDeps,
  tx: Queryable,
  attempt: Attempt,
  userId: number,
): Promise<Tokens> {
  const { method, client } = attempt;
  attempt.userId = userId;
  const { auth } = deps.settings();
  const signer = await deps.keyring.signer(tx, auth.jwt.ttl);
  const now = deps.clock.now();
  const period = accessPeriod(auth, now);
  const sessionId = Bun.randomUUIDv7();
  const refreshToken = firstRefreshToken(deps.vault);

  const [[user]] = await Promise.all([
    tx.query<User>(insertSession, [
      sessionId,
      userId,
      method,
      client.ip,
      client.userAgent,
      familyHash(refreshToken),
      sha256(refreshToken),
      new Date(now),
      new Date(now + auth.session.ttl.ms),
      new Date(period.exp * 1000),
      signer.epoch,
    ]),
    deps.audit(tx, { userId, ip: client.ip }, "signed_in", userId, { method, session_id: sessionId }),
  ]);
  if (!user) throw new ServiceError("account_disabled", "This account is disabled.");
  return issueTokens(auth, signer, { user, sessionId, period, refreshToken });
}
