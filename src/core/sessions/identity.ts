import type { JWTPayload } from "jose";
import type { Client } from "../../platform/client.ts";
import { parseId } from "../../platform/db/paging.ts";
import { ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import { isUuid } from "../../platform/uuid.ts";

/**
 * Every token is of one kind, and an operation lists the kinds that it takes.
 * - `access`: issued at a sign-in or a refresh.
 * - `app`: the `dlc_app` cookie, which tells an app who its visitor is and gives no power over the account.
 * - `sessionless`: signed by another program with a shared secret.
 * - `admin_key`: an API key for the admin API.
 */
export type TokenKind = "access" | "app" | "sessionless" | "admin_key";

/** Who a valid token says its holder is. */
export interface Identity {
  kind: TokenKind;
  userId: number;
  username: string;
  email: string | null;
  isAdmin: boolean;
  /** Null for an API key, and for a token that another program signed. */
  sessionId: string | null;
  /** How the user signed in (RFC 8176). It is empty, and `authTime` null, if the token does not say. */
  amr: readonly string[];
  authTime: number | null;
  kid: string;
  issuedAt: number;
  expiresAt: number;
}

/** An identity, and where it calls from. */
export type Caller = Identity & Client;

export const APP_SCOPE = "app";

export function invalidToken(): ServiceError {
  return new ServiceError("invalid_token", message("token-not-valid"));
}

/** A leaked key must not be able to make an admin, or take over an account, since that would outlast the key. */
export function assertNotApiKey({ kind }: Identity): void {
  if (kind === "admin_key") throw new ServiceError("forbidden", message("not-with-api-key"));
}

/** For an operation that takes only access tokens, which always have a session. */
export function sessionOf({ userId, sessionId }: Identity): { userId: number; sessionId: string } {
  if (sessionId === null) throw invalidToken();
  return { userId, sessionId };
}

// A token from elsewhere may hold any number, and a Date cannot.
const toMs = (seconds: number): number => Math.min(Math.max(seconds, 0), 253_402_300_799) * 1000;

/** A scope that we do not know makes a token of no kind, which nothing takes. */
function kindOf(scope: unknown, hasSession: boolean): TokenKind | undefined {
  if (scope === undefined) return hasSession ? "access" : "sessionless";
  return scope === APP_SCOPE ? "app" : undefined;
}

/** What a token says about its session counts only if we could have issued it. */
export function identityOf(claims: JWTPayload, kid: string, mayBeOurs: boolean): Identity | undefined {
  const { sub, name, email, admin, sid, scope, amr, auth_time, iat = 0, exp = 0 } = claims;
  const userId = parseId(String(sub));
  const sessionId = mayBeOurs && isUuid(sid) ? sid : null;
  const kind = kindOf(scope, sessionId !== null);
  if (!kind || userId === undefined || typeof name !== "string" || name.includes("\0")) return undefined;
  return {
    kind,
    userId,
    username: name,
    email: typeof email === "string" ? email : null,
    isAdmin: admin === true,
    sessionId,
    amr: sessionId && Array.isArray(amr) ? amr.map(String) : [],
    authTime: sessionId && typeof auth_time === "number" ? toMs(auth_time) : null,
    kid,
    issuedAt: toMs(iat),
    expiresAt: toMs(exp),
  };
}

/**
 * Drops what a token claims beyond its stored session. Whoever holds a shared secret can sign a token that claims
 * anything, and an earlier token must gain nothing from a later sign-in.
 */
export function limitToSession<Holder extends Identity>(
  identity: Holder,
  session: { amr: readonly string[]; authTime: Date },
): Holder & { authTime: number } {
  const [claimed, stored] = [identity.authTime ?? 0, session.authTime.getTime()];
  return {
    ...identity,
    amr: identity.amr.filter((method) => session.amr.includes(method)),
    // A token has whole seconds.
    authTime: claimed + 1000 > stored ? stored : claimed,
  };
}
