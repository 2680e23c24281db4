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

interface SignedToken {
  kid: string;
  claims: AccessClaims;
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
  /** The same check from memory alone. Undefined means only that `check` must decide. */
  checkCached(token: string): CheckedToken | undefined;
  /** Reads an `id_token_hint`, which may have expired (OpenID Connect RP-Initiated Logout 2). */
  readHint(token: string): Promise<Hint | undefined>;
}

const resourceOf = ({ aud, client_id }: AccessClaims): string | null => (aud === client_id ? null : aud);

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
  const { settings, clock, vault, keyring, revocations, accounts, apps } = services;
  const cache = createCache<SignedToken>(services, "oauth_token");

  /** The type keeps one kind of token from passing for another (RFC 9068 4, RFC 8725 3.11). */
  function decodeOurs(token: string, type: string): ReturnType<typeof decode> {
    const decoded = decode(token);
    return decoded?.type === type && decoded.claims.iss === settings().server.public_url ? decoded : undefined;
  }

  async function verify(token: string): Promise<SignedToken | undefined> {
    const decoded = decodeOurs(token, ACCESS_TOKEN_TYPE);
    const [key] = decoded ? await keyring.provider.candidates(decoded.kid) : [];
    return key && (await isSignedBy(token, key))
      ? { kid: key.kid, claims: decoded?.claims as AccessClaims }
      : undefined;
  }

  const isFresh = (): boolean => revocations.isFresh() && keyring.isFresh() && apps.isFresh();
  const cacheIdOf = (token: string): string => Bun.SHA256.hash(token, "base64");

  function unexpired(token: SignedToken | undefined): AccessClaims | undefined {
    const isLive = token && token.claims.exp * 1000 > clock.now() && keyring.provider.findLive(token.kid);
    return isLive ? token.claims : undefined;
  }

  async function read(token: string): Promise<AccessClaims | undefined> {
    if (!isFresh()) throw tooStale();
    const cacheId = cacheIdOf(token);
    return unexpired(cache.get(cacheId) ?? (await cache.load(cacheId, () => verify(token))));
  }

  function unlessRevoked(claims: AccessClaims | undefined): AccessClaims | undefined {
    const ids = [claims?.sid, claims?.grant_id, claims?.jti];
    return ids.some((id) => id !== undefined && revocations.has(id)) ? undefined : claims;
  }

  function ifAllowed(claims: AccessClaims, account: Account | undefined): CheckedToken | undefined {
    const client = clients.find(claims.client_id);
    if (!client) return undefined;
    const { sid, amr = [] } = claims;
    const resource = resourceOf(claims);
    const isAllowed =
      sid === undefined
        ? client.isConfidential &&
          client.grants.includes("client_credentials") &&
          (!resource || listsResource(client, resource))
        : account && accessThrough(services, client, account, { resource, amr }) === "allowed";
    return isAllowed ? { claims, account } : undefined;
  }

  return {
    read,

    async check(token) {
      const claims = unlessRevoked(await read(token));
      return claims && ifAllowed(claims, claims.sid ? await accounts.current.find(Number(claims.sub)) : undefined);
    },

    checkCached(token) {
      const claims = isFresh() ? unlessRevoked(unexpired(cache.get(cacheIdOf(token)))) : undefined;
      return claims && ifAllowed(claims, claims.sid ? accounts.current.findCached(Number(claims.sub)) : undefined);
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
