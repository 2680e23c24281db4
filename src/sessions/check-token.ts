import { hash } from "node:crypto";
import { decodeProtectedHeader, type ProtectedHeaderParameters } from "jose";
import findTokenHolder from "../../sql/sessions/find_token_holder.sql" with { type: "text" };
import type { Key, Keyring } from "../keyring/keyring.ts";
import type { Cache } from "../platform/cache/cache.ts";
import type { Clock } from "../platform/clock.ts";
import type { CurrentSettings } from "../platform/config/schema.ts";
import type { Database } from "../platform/db/database.ts";
import type { User } from "../users/user.ts";
import { type Identity, identityOf } from "./identity.ts";
import type { Revocations } from "./revocations.ts";

/** Resolves to undefined for a token that is not valid now. Makes no query, unless the token has no session. */
export type CheckToken = (token: string) => Promise<Identity | undefined>;

interface CheckDeps {
  settings: CurrentSettings;
  db: Database;
  clock: Clock;
  keyring: Keyring;
  revocations: Revocations;
  cache: Cache<Identity>;
}

const MAX_TOKEN_LENGTH = 8192;

export function createTokenCheck({ settings, db, clock, keyring, revocations, cache }: CheckDeps): CheckToken {
  /** A secondary secret has signed nothing of ours, unless it became primary a moment ago on another instance. */
  async function hasSigned({ kid, alg, primarySince }: Key): Promise<boolean> {
    if (alg !== "HS256" || primarySince) return true;
    await keyring.catchUp();
    return keyring.all().some((key) => key.kid === kid && key.primarySince !== null);
  }

  async function verifySignature(token: string): Promise<Identity | undefined> {
    const { kid, alg } = headerOf(token);
    if (kid === undefined ? alg !== "HS256" : typeof kid !== "string") return undefined;
    for (const key of await keyring.candidates(kid)) {
      const claims = await key.verify(token, settings().auth.jwt.issuer, clock.now());
      const identity = claims && identityOf(claims, key.kid, kid !== undefined && (await hasSigned(key)));
      if (identity && (identity.sessionId !== null || key.alg === "HS256")) return identity;
    }
    return undefined;
  }

  /** With no session to revoke, the account decides, and also what its rights are. */
  async function fromAccount(identity: Identity): Promise<Identity | undefined> {
    const { userId, username, issuedAt } = identity;
    // Even if a revoked secret is added again. `iat` has whole seconds.
    if (issuedAt + 1000 <= keyring.epoch()) return undefined;
    const [user] = await db.query<User>(findTokenHolder, [userId, username, new Date(issuedAt)]);
    return user && { ...identity, email: user.email, isAdmin: user.isAdmin };
  }

  return async (token) => {
    if (token.length > MAX_TOKEN_LENGTH) return undefined;
    revocations.assertFresh();
    keyring.assertFresh();
    const cacheId = hash("sha256", token, "base64");
    // The cache spares only the signature check; what can change is checked each time.
    const identity = cache.get(cacheId) ?? (await cache.load(cacheId, () => verifySignature(token)));
    if (!identity || identity.expiresAt <= clock.now() || !keyring.isLive(identity.kid)) return undefined;
    if (identity.sessionId === null) return fromAccount(identity);
    return revocations.has(identity.sessionId) ? undefined : identity;
  };
}

function headerOf(token: string): ProtectedHeaderParameters {
  try {
    return decodeProtectedHeader(token);
  } catch {
    return {};
  }
}
