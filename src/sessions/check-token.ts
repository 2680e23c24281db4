import { hash } from "node:crypto";
import { decodeProtectedHeader, type JWTPayload } from "jose";
import type { Keyring } from "../keyring/keyring.ts";
import type { Cache } from "../platform/cache/cache.ts";
import type { Clock } from "../platform/clock.ts";
import type { CurrentSettings } from "../platform/config/schema.ts";
import { APP_SCOPE } from "./issue-tokens.ts";
import type { Revocations } from "./revocations.ts";

/** Who a valid token says its holder is. */
export interface Identity {
  userId: number;
  username: string;
  email: string | null;
  isAdmin: boolean;
  sessionId: string;
  isAppToken: boolean;
  expiresAt: number;
}

/** Makes no query. Resolves to undefined for a token that is not valid now. */
export type CheckToken = (token: string) => Promise<Identity | undefined>;

interface CheckDeps {
  settings: CurrentSettings;
  clock: Clock;
  keyring: Keyring;
  revocations: Revocations;
  cache: Cache<Identity>;
}

const MAX_TOKEN_LENGTH = 8192;

export function createTokenCheck({ settings, clock, keyring, revocations, cache }: CheckDeps): CheckToken {
  async function verifySignature(token: string, cacheId: string): Promise<Identity | undefined> {
    const claims = await keyring.find(kidOf(token))?.verify(token, settings().auth.jwt.issuer, clock.now());
    const identity = claims && identityOf(claims);
    if (identity) cache.set(cacheId, identity);
    return identity;
  }

  return async (token) => {
    if (token.length > MAX_TOKEN_LENGTH) return undefined;
    revocations.assertFresh();
    const cacheId = hash("sha256", token, "base64");
    // The cache spares only the signature check; what can change is checked each time.
    const identity = cache.get(cacheId) ?? (await verifySignature(token, cacheId));
    return identity && identity.expiresAt > clock.now() && !revocations.has(identity.sessionId) ? identity : undefined;
  };
}

function kidOf(token: string): string {
  try {
    return decodeProtectedHeader(token).kid ?? "";
  } catch {
    return "";
  }
}

function identityOf({ sub, name, email, admin, sid, scope, exp = 0 }: JWTPayload): Identity | undefined {
  if (typeof name !== "string" || typeof sid !== "string") return undefined;
  return {
    userId: Number(sub),
    username: name,
    email: typeof email === "string" ? email : null,
    isAdmin: admin === true,
    sessionId: sid,
    isAppToken: scope === APP_SCOPE,
    expiresAt: exp * 1000,
  };
}
