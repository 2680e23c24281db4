import type { Settings } from "../../platform/config/schema.ts";
import type { SigningKey } from "../keys/signing-key.ts";
import { APP_SCOPE, type Identity } from "./identity.ts";

export interface Tokens {
  accessToken: string;
  /** For the `dlc_app` cookie, when `auth.cookie_domain` is set. */
  appToken: string | undefined;
  refreshToken: string;
  expiresInSeconds: number;
}

/** What a token says. */
export type Claims = Omit<Identity, "kind" | "kid"> & Partial<Pick<TokenSubject, "groups" | "externalId">>;

export interface TokenSubject {
  id: number;
  username: string;
  email: string | null;
  isAdmin: boolean;
  groups: readonly string[];
  externalId: string | null;
}

export const toSeconds = (ms: number): number => Math.floor(ms / 1000);

/** A token expires after `auth.jwt.ttl`, or with its session if that is sooner. */
export function tokenExpiry({ jwt }: Settings["auth"], now: number, sessionExpiresAt: number): number {
  return Math.min(toSeconds(now) + jwt.ttl.seconds, toSeconds(sessionExpiresAt)) * 1000;
}

/** The claims of a token issued now. */
export function claimsFor(
  auth: Settings["auth"],
  now: number,
  { id: userId, username, email, isAdmin, groups, externalId }: TokenSubject,
  session: Pick<Claims, "sessionId" | "amr" | "authTime" | "expiresAt">,
): Claims {
  const expiresAt = tokenExpiry(auth, now, session.expiresAt);
  return { ...session, userId, username, email, isAdmin, groups, externalId, issuedAt: now, expiresAt };
}

export function signToken({ jwt }: Settings["auth"], key: SigningKey, claims: Claims, scope?: string): Promise<string> {
  return key.sign({
    sub: String(claims.userId),
    name: claims.username,
    admin: claims.isAdmin,
    email: claims.email ?? undefined,
    // The app token goes to every host of its domain, which has no need of these.
    groups: scope === undefined ? claims.groups : undefined,
    external_id: claims.externalId ?? undefined,
    sid: claims.sessionId,
    amr: claims.amr,
    auth_time: claims.authTime === null ? undefined : toSeconds(claims.authTime),
    jti: crypto.randomUUID(),
    iss: jwt.issuer,
    scope,
    iat: toSeconds(claims.issuedAt),
    exp: toSeconds(claims.expiresAt),
  });
}

export async function issueTokens(
  auth: Settings["auth"],
  key: SigningKey,
  claims: Claims,
  refreshToken: string,
): Promise<Tokens> {
  return {
    accessToken: await signToken(auth, key, claims),
    appToken: auth.cookie_domain === undefined ? undefined : await signToken(auth, key, claims, APP_SCOPE),
    refreshToken,
    expiresInSeconds: toSeconds(claims.expiresAt) - toSeconds(claims.issuedAt),
  };
}
