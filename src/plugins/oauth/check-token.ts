import { compactVerify, decodeJwt, decodeProtectedHeader, type JWTPayload } from "jose";
import type { Account } from "../../core/accounts/find-accounts.ts";
import type { Key } from "../../core/keys/keyring.ts";
import { KID_PURPOSE } from "../../core/keys/signing-key.ts";
import { createCache } from "../../platform/cache/cache.ts";
import { tooStale } from "../../platform/db/follow.ts";
import type { Services } from "../../web/web.ts";
import type { Clients } from "./clients.ts";
import { ACCESS_TOKEN_TYPE } from "./issue-tokens.ts";
import { accessThrough, listsResource } from "./resources.ts";

export interface AccessClaims extends JWTPayload {
  sub: string;
  aud: string;
  client_id: string;
  jti: string;
  exp: number;
  /** These are missing from a token that an app got for itself. */
  sid?: string;
  grant_id?: string;
  scope?: string;
  amr?: string[];
}

/** An access token that is in force. One that an app got for itself has no account. */
export interface CheckedToken {
  claims: AccessClaims;
  account?: Account;
}

export interface Hint {
  clientId: string;
  userId: number;
  /** Left out if the token's key is gone, so that nothing proves it. */
  sessionId?: string;
}

export interface OAuthTokenChecker {
  /** The claims of an access token that we have signed and that has not expired, even if it is revoked. */
  read(token: string): Promise<AccessClaims | undefined>;
  /** Also applies revocations and the rules of today. Only a person whom this instance has not seen lately costs a query. */
  check(token: string): Promise<CheckedToken | undefined>;
  /** Reads an `id_token_hint`, which may have expired (OpenID Connect RP-Initiated Logout 2). */
  readHint(token: string): Promise<Hint | undefined>;
}

export const resourceOf = ({ aud, client_id }: AccessClaims): string | null => (aud === client_id ? null : aud);

function decode(token: string): { kid: string; type: unknown; claims: JWTPayload } | undefined {
  try {
    const { kid, typ: type } = decodeProtectedHeader(token);
    return typeof kid === "string" ? { kid, type, claims: decodeJwt(token) } : undefined;
  } catch {
    return undefined;
  }
}

const isSignedBy = (token: string, { verificationKey }: Key): Promise<boolean> =>
  compactVerify(token, verificationKey, { algorithms: ["RS256"] }).then(Boolean, () => false);

export function createOAuthTokenChecker(
  services: Pick<
    Services,
    "settings" | "clock" | "jobs" | "metrics" | "vault" | "keyring" | "revocations" | "accounts" | "apps"
  >,
  clients: Clients,
): OAuthTokenChecker {
  const { settings, clock, vault, keyring, revocations, accounts } = services;
  const cache = createCache<{ kid: string; claims: AccessClaims }>(services, "oauth_token");

  /** The type keeps one kind of token from passing for another (RFC 9068 4, RFC 8725 3.11). */
  function decodeOurs(token: string, type: string): ReturnType<typeof decode> {
    const decoded = decode(token);
    return decoded?.type === type && decoded.claims.iss === settings().server.public_url ? decoded : undefined;
  }

  async function verify(token: string): Promise<{ kid: string; claims: AccessClaims } | undefined> {
    const decoded = decodeOurs(token, ACCESS_TOKEN_TYPE);
    const [key] = decoded ? await keyring.provider.candidates(decoded.kid) : [];
    return key && (await isSignedBy(token, key))
      ? { kid: key.kid, claims: decoded?.claims as AccessClaims }
      : undefined;
  }

  async function read(token: string): Promise<AccessClaims | undefined> {
    if (!revocations.isFresh() || !keyring.isFresh()) throw tooStale();
    const cacheId = Bun.SHA256.hash(token, "base64");
    const found = cache.get(cacheId) ?? (await cache.load(cacheId, () => verify(token)));
    return found && found.claims.exp * 1000 > clock.now() && keyring.provider.findLive(found.kid)
      ? found.claims
      : undefined;
  }

  return {
    read,

    async check(token) {
      const claims = await read(token);
      const client = claims && clients.find(claims.client_id);
      if (!claims || !client) return undefined;
      const { sub, sid, grant_id, jti, amr = [] } = claims;
      if ([sid, grant_id, jti].some((id) => id !== undefined && revocations.has(id))) return undefined;
      const resource = resourceOf(claims);
      if (sid === undefined) {
        const isStillAllowed =
          client.isConfidential &&
          client.grants.includes("client_credentials") &&
          (!resource || listsResource(client, resource));
        return isStillAllowed ? { claims } : undefined;
      }
      const account = await accounts.current.find(Number(sub));
      return account && accessThrough(services, client, account, { resource, amr }) === "allowed"
        ? { claims, account }
        : undefined;
    },

    async readHint(token) {
      const decoded = decodeOurs(token, "JWT");
      if (!decoded) return undefined;
      const { kid, claims } = decoded;
      const hint = { clientId: String(claims.aud), userId: Number(claims.sub) };
      const [key] = await keyring.provider.candidates(kid);
      if (key) return (await isSignedBy(token, key)) ? { ...hint, sessionId: String(claims.sid) } : undefined;
      // An app keeps its ID token for longer than we keep a retired key. What it says is then worth as much as a parameter.
      return vault.isStamped(KID_PURPOSE, kid) && !keyring.findLive(kid) ? hint : undefined;
    },
  };
}
