import { t } from "elysia";
import type { JWTPayload } from "jose";
import type { Account } from "../../core/accounts/find-accounts.ts";
import { useProviderKey } from "../../core/keys/statements.ts";
import { tokenExpiry, toSeconds } from "../../core/sessions/issue-tokens.ts";
import { tooStale } from "../../platform/db/follow.ts";
import { integer } from "../../platform/http/describe.ts";
import type { Services } from "../../web/web.ts";
import type { Scope } from "./scopes.ts";
import { claimsAbout } from "./scopes.ts";
export const ACCESS_TOKEN_TYPE = "at+jwt";

export const tokenBody = t.Object({
  access_token: t.String(),
  token_type: t.Literal("Bearer"),
  expires_in: integer({ description: "Seconds." }),
  scope: t.Optional(t.String()),
  id_token: t.Optional(t.String()),
  refresh_token: t.Optional(t.String()),
});

export type TokenBody = typeof tokenBody.static;

/** What a person has let an app have. */
export interface Grant {
  id: string;
  clientId: string;
  sessionId: string;
  scopes: readonly Scope[];
  resource: string | null;
  amr: readonly string[];
  authTime: number;
}

/** Signs with the provider's primary key, as of one moment. */
export interface Signer {
  /** That of the keyring, as Postgres has it. */
  epoch: number;
  now: number;
  /** When an access token of this moment expires. */
  expiresAt: number;
  sign(claims: JWTPayload, type?: string): Promise<string>;
}

/**
 * Call this before the request's own transaction. It may have to make the first keys, and a key's first use locks its row,
 * which could deadlock with the lock on a session.
 */
export async function openSigner({
  settings,
  db,
  clock,
  keyring,
  keys,
}: Pick<Services, "settings" | "db" | "clock" | "keyring" | "keys">): Promise<Signer> {
  await keys.provideProviderKeys();
  const { auth, server } = settings();
  const [primary] = await useProviderKey(db.shared, { ttlMs: auth.jwt.ttl.ms });
  // An emergency rotation has just removed the keys, and the next request makes new ones.
  if (!primary) throw tooStale();
  const key = await keyring.provider.open(primary);
  const now = clock.now();
  const expiresAt = tokenExpiry(auth, now, now + auth.session.ttl.ms);
  const always = { iss: server.public_url, iat: toSeconds(now), exp: toSeconds(expiresAt) };
  return { epoch: primary.epoch, now, expiresAt, sign: (claims, type) => key.sign({ ...always, ...claims }, type) };
}

/** RFC 9068 2.2. */
async function withAccessToken({ sign, now, expiresAt }: Signer, claims: JWTPayload): Promise<TokenBody> {
  const access_token = await sign({ ...claims, jti: crypto.randomUUID() }, ACCESS_TOKEN_TYPE);
  return { access_token, token_type: "Bearer", expires_in: toSeconds(expiresAt) - toSeconds(now) };
}

/** The prefix keeps an app from passing for a person (RFC 9700 4.15). */
export function issueToApp(signer: Signer, clientId: string, resource: string | null): Promise<TokenBody> {
  return withAccessToken(signer, { sub: `app:${clientId}`, aud: resource ?? clientId, client_id: clientId });
}

export async function issueForGrant(
  signer: Signer,
  account: Account,
  { id, clientId, sessionId, scopes, resource, amr, authTime }: Grant,
  nonce?: string,
): Promise<TokenBody> {
  const person = {
    ...claimsAbout(account, scopes),
    sub: String(account.user_id),
    sid: sessionId,
    auth_time: toSeconds(authTime),
    amr,
  };
  const scope = scopes.join(" ");
  const [body, id_token] = await Promise.all([
    withAccessToken(signer, { ...person, aud: resource ?? clientId, client_id: clientId, scope, grant_id: id }),
    // OpenID Connect Core 2. Some clients refuse a second audience, so the resource is not in it.
    scopes.includes("openid") ? signer.sign({ ...person, aud: clientId, nonce }) : undefined,
  ]);
  return { ...body, scope: scope || undefined, id_token };
}
