import { cleanupJob } from "../../platform/db/cleanup.ts";
import type { Transaction } from "../../platform/db/database.ts";
import type { Query, Queryable, RowOf } from "../../platform/db/statement.ts";
import { ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import { randomToken, sha256 } from "../../platform/secrets.ts";
import * as statements from "./statements.ts";

export type PendingCredential = RowOf<typeof statements.findCredential>;

/** The admin who issues a credential for someone else. */
export interface Issuer {
  userId: number;
  /** The key that signed their token. */
  kid: string;
}

export interface NewCredential {
  /** Chosen by the feature that uses it. A token is found only under its own kind. */
  kind: string;
  lifetimeMs: number;
  /** By default, 256 random bits. */
  token?: string;
  userId?: number;
  address?: string;
  /** Can be typed, together with the address, instead of the token. */
  code?: string;
  returnTo?: string | null;
  sealed?: Buffer;
  /** Stored as JSON, in the clear. */
  detail?: object;
  issuer?: Issuer;
}

/** A credential that is not stored yet. */
export interface Draft {
  token: string;
  tokenHash: Buffer;
  expiresAt: Date;
  issuer?: Issuer;
  /** For a batch. A credential with an issuer must go through `store` instead. */
  insert: Query;
}

/** Selects the credentials that match any of the first three fields. */
interface Selection {
  userId?: number;
  /** Selects those that name this address and no account. */
  address?: string;
  issuedBy?: number;
  /** Narrows the selection to one kind. */
  kind?: string;
}

/**
 * The one home of whatever was issued earlier and can still sign someone in or change an account.
 * To spend or void a credential, first lock its account. That one order rules out both a deadlock and a lost voiding.
 */
export interface PendingCredentials {
  draft(credential: NewCredential): Draft;
  store(tx: Queryable, draft: Draft): Promise<void>;
  /** Spends nothing. It also finds one that is spent or expired, until the next cleanup. */
  find(kind: string, token: string, tx?: Queryable): Promise<PendingCredential | undefined>;
  /** Spends nothing, but counts a wrong code. Five wrong ones void the code, and never the token. */
  findByCode(kind: string, address: string, code: string): Promise<PendingCredential | undefined>;
  /** True for exactly one caller, and only while the credential is live. */
  spend(tx: Queryable, credential: Pick<PendingCredential, "tokenHash">): Promise<boolean>;
  /** Counts a try at whatever the credential asks for. Gives how many of its five are left, or nothing if this one is refused. */
  countTry(tx: Queryable, credential: PendingCredential): Promise<number | undefined>;
  /** For a token that proves itself and was never stored. True only the first time within `rememberMs`. */
  spendUnstored(tx: Queryable, token: { kind: string; token: string; rememberMs: number }): Promise<boolean>;
  /** Voiding also withdraws any waiting mail that is tagged with the credential's `tokenHash`. */
  voidSome(tx: Transaction, selection: Selection): Promise<void>;
  voidAll(tx: Transaction): Promise<void>;
}

const MAX_WRONG_CODES = 5;
// A code's hash is keyed, because all codes could be tried against a plain hash in seconds.
const CODE_PURPOSE = "sign-in code";

export function invalidLink(): ServiceError {
  return new ServiceError("invalid_token", message("link-not-valid"));
}

async function assertEntitled(tx: Queryable, issuer: Issuer): Promise<void> {
  const [admin] = await statements.lockIssuer(tx, issuer);
  if (!admin) throw new ServiceError("invalid_token", message("token-not-valid"));
}

export function createPendingCredentials(
  platform: Pick<Platform, "settings" | "db" | "clock" | "vault" | "jobs" | "log" | "outbox">,
): PendingCredentials {
  const { settings, db, clock, vault, jobs, outbox } = platform;
  const now = (): Date => new Date(clock.now());
  const everyMs = (): number => settings().auth.magic_link.cleanup_interval.ms;
  jobs.add(cleanupJob(platform, { what: "expired links", remove: statements.removeExpiredCredentials, everyMs }));

  return {
    draft({ kind, lifetimeMs, token = randomToken(256), userId, address, code, returnTo, sealed, detail, issuer }) {
      const [tokenHash, expiresAt] = [sha256(token), new Date(clock.now() + lifetimeMs)];
      const insert = statements.insertCredential.with({
        tokenHash,
        kind,
        expiresAt,
        userId: userId ?? null,
        address: address ?? null,
        issuedBy: issuer?.userId ?? null,
        codeHash: code === undefined ? null : vault.keyedHash(CODE_PURPOSE, `${address} ${code}`),
        returnTo: returnTo ?? null,
        sealed: sealed ?? null,
        detail: detail === undefined ? null : JSON.stringify(detail),
      });
      return { token, tokenHash, expiresAt, issuer, insert };
    },

    async store(tx, { insert, issuer }) {
      // The first check holds back a demotion. The second one sees an emergency rotation that the insert waited for.
      if (issuer) await assertEntitled(tx, issuer);
      await tx.query(...insert);
      if (issuer) await assertEntitled(tx, issuer);
    },

    async find(kind, token, tx = db.shared) {
      const [credential] = await statements.findCredential(tx, { tokenHash: sha256(token), kind, now: now() });
      return credential;
    },

    async findByCode(kind, address, code) {
      const codeHashes = vault.keyedHashes(CODE_PURPOSE, `${address} ${code}`);
      const [credential] = await statements.tryCode(db, {
        address,
        kind,
        codeHashes,
        now: now(),
        maxWrong: MAX_WRONG_CODES,
      });
      return credential;
    },

    async spend(tx, { tokenHash }) {
      return (await statements.spendCredential(tx, { tokenHash, now: now() })).length > 0;
    },

    async countTry(tx, { tokenHash }) {
      const [counted] = await statements.countTry(tx, { tokenHash, now: now(), maxWrong: MAX_WRONG_CODES });
      return counted && MAX_WRONG_CODES - counted.wrongCodes;
    },

    async spendUnstored(tx, { kind, token, rememberMs }) {
      const expiresAt = new Date(clock.now() + rememberMs);
      return (await statements.insertSpent(tx, { tokenHash: sha256(token), kind, expiresAt })).length > 0;
    },

    async voidSome(tx, selection) {
      const { userId = null, address = null, issuedBy = null, kind = null } = selection;
      const voided = await statements.voidCredentials(tx, { userId, address, issuedBy, kind });
      await outbox.withdraw(
        tx,
        voided.map(({ tokenHash }) => tokenHash),
      );
    },

    async voidAll(tx) {
      await statements.lockCredentials(tx, {});
      const voided = await statements.voidAllCredentials(tx, {});
      await outbox.withdraw(
        tx,
        voided.map(({ tokenHash }) => tokenHash),
      );
    },
  };
}
