import { familyHash, isGenuine, looksLikeRefreshToken, rotate } from "../../core/sessions/refresh-token.ts";
import type { Client } from "../../platform/client.ts";
import type { Transaction } from "../../platform/db/database.ts";
import type { Queryable, RowOf } from "../../platform/db/statement.ts";
import { message } from "../../platform/messages/messages.ts";
import { sha256 } from "../../platform/secrets.ts";
import type { OAuthClient } from "./clients.ts";
import { OAuthError } from "./errors.ts";
import type { Signer, TokenBody } from "./issue-tokens.ts";
import { issueForGrant, openSigner } from "./issue-tokens.ts";
import type { Scope } from "./scopes.ts";
import { parseScopes } from "./scopes.ts";
import type { GrantServices, StartGrant } from "./start-grant.ts";
import { admittedAccount, assertSameResource, createGrantStart } from "./start-grant.ts";
import { endGrant, endOfflineSession, findGrantByCode, keepSessionAlive, lockGrant, renewGrant } from "./statements.ts";

export type StoredGrant = RowOf<typeof lockGrant>;

interface Refresh {
  client: OAuthClient;
  from: Client;
  token: string;
  scope: string | undefined;
  resource: string | undefined;
}

export interface Grants {
  start: StartGrant;
  refresh(refresh: Refresh): Promise<TokenBody>;
  /** The live grant that a refresh token of any age belongs to. */
  find(token: string): Promise<StoredGrant | undefined>;
  revoke(grant: StoredGrant): Promise<void>;
  /** For a code that is used again (RFC 6749 4.1.2). */
  revokeByCode(client: OAuthClient, from: Client, codeHash: Buffer): Promise<void>;
}

const invalidRefreshToken = (): OAuthError => new OAuthError("invalid_grant", message("oauth-bad-refresh-token"));

/** A refresh may narrow the scope of its tokens, but the grant stays as it is (RFC 6749 6). */
function narrowed({ scopes }: StoredGrant, { scope, client }: Refresh): readonly Scope[] {
  const asked = parseScopes(scope, client);
  // Many clients add offline_access to every refresh. It neither widens nor narrows anything there.
  const meant = asked.filter((each) => each !== "offline_access");
  if (meant.some((each) => !scopes.includes(each))) throw new OAuthError("invalid_scope", message("oauth-wider-scope"));
  return meant.length === 0 ? scopes : scopes.filter((each) => asked.includes(each));
}

export function createGrants(services: GrantServices): Grants {
  const { settings, db, clock, vault, audit, keyring, revocations } = services;

  async function end(tx: Transaction, grant: Pick<StoredGrant, "id" | "sessionId">): Promise<void> {
    await endOfflineSession(tx, grant);
    await endGrant(tx, grant);
    tx.afterCommit(revocations.catchUp);
  }

  async function lock(tx: Queryable, token: string): Promise<StoredGrant | undefined> {
    if (!looksLikeRefreshToken(token)) return undefined;
    const [grant] = await lockGrant(tx, { familyHash: familyHash(token), now: new Date(clock.now()) });
    // RFC 9700 4.14.2: one that is not used expires, even if its session goes on.
    return grant && clock.now() - grant.lastUsedAt.getTime() < settings().auth.session.ttl.ms ? grant : undefined;
  }

  /** It gives nothing rather than throw when the token was reused, so that the end of the grant is committed. */
  async function renew(tx: Transaction, signer: Signer, refresh: Refresh): Promise<TokenBody | undefined> {
    const { client, from, token } = refresh;
    const grant = await lock(tx, token);
    // RFC 6749 6: the token is bound to its client.
    if (grant?.clientId !== client.id) return undefined;
    const { now, epoch } = signer;
    if (grant.epoch !== epoch) return undefined;

    const { session } = settings().auth;
    const next = rotate(vault, token, grant, { now, graceMs: session.refresh_grace.ms });
    if (!next) {
      if (!isGenuine(vault, token)) return undefined;
      // RFC 9700 4.14.2: two parties hold this token, and we cannot tell which is the thief.
      await end(tx, grant);
      await audit(tx, { ...from, userId: null }, "refresh_reused", grant.userId, {
        session_id: grant.sessionId,
        app: client.id,
      });
      return undefined;
    }

    assertSameResource(grant.resource, refresh.resource);
    const asked = { ...grant, scopes: narrowed(grant, refresh) };
    const account = await admittedAccount(services, tx, client, asked);
    const times = {
      now: new Date(now),
      expiresAt: new Date(now + session.ttl.ms),
      tokensExpireAt: new Date(signer.expiresAt),
    };
    const [tokens] = await Promise.all([
      issueForGrant(signer, account, { ...asked, authTime: grant.authTime.getTime() }),
      renewGrant(tx, { ...times, id: grant.id, usedAt: next.usedAt, refreshHash: sha256(next.refreshToken) }),
      keepSessionAlive(tx, { ...times, sessionId: grant.sessionId, epoch }),
    ]);
    return { ...tokens, refresh_token: next.refreshToken };
  }

  return {
    start: createGrantStart(services),

    async refresh(refresh) {
      const signer = await openSigner(services);
      const tokens = await db.transaction((tx) => renew(tx, signer, refresh));
      if (!tokens) throw invalidRefreshToken();
      return tokens;
    },

    async find(token) {
      const grant = await lock(db, token);
      const isIssued = grant && (isGenuine(vault, token) || grant.refreshHash.equals(sha256(token)));
      return isIssued && grant.epoch >= keyring.epoch() ? grant : undefined;
    },

    revoke: (grant) => db.transaction((tx) => end(tx, grant)),

    async revokeByCode({ id: clientId }, from, codeHash) {
      const [grant] = await findGrantByCode(db, { codeHash, clientId });
      if (!grant) return;
      await db.transaction(async (tx) => {
        await end(tx, grant);
        await audit(tx, { ...from, userId: null }, "code_reused", grant.userId, {
          session_id: grant.sessionId,
          app: clientId,
        });
      });
    },
  };
}
