import { familyHash, isGenuine, looksLikeRefreshToken, rotate } from "../../core/sessions/refresh-token.ts";
import type { Client } from "../../platform/client.ts";
import type { Transaction } from "../../platform/db/database.ts";
import type { Query, Queryable, RowOf } from "../../platform/db/statement.ts";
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
import {
  endGrant,
  endOfflineSession,
  findGrant,
  findGrantByCode,
  keepSessionAlive,
  lockGrant,
  renewGrant,
} from "./statements.ts";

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

  function unlessIdle([grant]: StoredGrant[]): StoredGrant | undefined {
    // RFC 9700 4.14.2: one that is not used expires, even if its session goes on.
    return grant && clock.now() - grant.lastUsedAt.getTime() < settings().auth.session.ttl.ms ? grant : undefined;
  }

  const familyOf = (token: string) => ({ familyHash: familyHash(token), now: new Date(clock.now()) });

  async function read(token: string): Promise<StoredGrant | undefined> {
    return looksLikeRefreshToken(token) ? unlessIdle(await findGrant(db.shared, familyOf(token))) : undefined;
  }

  /** RFC 6749 6: the token is bound to its client. */
  const isUsable = (grant: StoredGrant, { epoch }: Signer, { client }: Refresh): boolean =>
    grant.clientId === client.id && grant.epoch === epoch;

  /** The new tokens, and the writes that must be committed before anyone gets them. Undefined for a stale token. */
  async function prepare(reader: Queryable, signer: Signer, refresh: Refresh, grant: StoredGrant) {
    const { now, epoch } = signer;
    const { session } = settings().auth;
    const next = rotate(vault, refresh.token, grant, { now, graceMs: session.refresh_grace.ms });
    if (!next) return undefined;

    assertSameResource(grant.resource, refresh.resource);
    const asked = { ...grant, scopes: narrowed(grant, refresh) };
    const account = await admittedAccount(services, reader, refresh.client, asked);
    const tokens = await issueForGrant(signer, account, { ...asked, authTime: grant.authTime.getTime() });
    const times = {
      now: new Date(now),
      expiresAt: new Date(now + session.ttl.ms),
      tokensExpireAt: new Date(signer.expiresAt),
    };
    const rotation = { id: grant.id, readHash: grant.refreshHash, refreshHash: sha256(next.refreshToken) };
    return {
      tokens: { ...tokens, refresh_token: next.refreshToken },
      // As everywhere, the session is locked before its grants, so it is extended even if the renewal then loses a race.
      // `giveUpAt` is null inside a transaction, which has a deadline of its own.
      writes: (giveUpAt: Date | null): Query[] => [
        keepSessionAlive.with({ ...times, sessionId: grant.sessionId, epoch }),
        renewGrant.with({ ...times, ...rotation, usedAt: next.usedAt, giveUpAt }),
      ],
    };
  }

  /**
   * A shortcut that shares its round trips with other requests, and so takes about a third less CPU. It reads without a
   * lock, and its write counts only if the grant is still as it was read. Races and reuse are left to `renewLocked`.
   */
  async function tryUnlocked(signer: Signer, refresh: Refresh, grant: StoredGrant): Promise<TokenBody | undefined> {
    const renewal = await prepare(db.shared, signer, refresh, grant);
    const written = renewal && (await db.shared.batch(...renewal.writes(db.giveUpAt())));
    return written?.every((rows) => rows.length > 0) ? renewal?.tokens : undefined;
  }

  /** It gives nothing rather than throw when the token was reused, so that the end of the grant is committed. */
  async function renewLocked(tx: Transaction, signer: Signer, refresh: Refresh): Promise<TokenBody | undefined> {
    const { client, from, token } = refresh;
    const grant = unlessIdle(await lockGrant(tx, familyOf(token)));
    if (!grant || !isUsable(grant, signer, refresh)) return undefined;

    const renewal = await prepare(tx, signer, refresh, grant);
    if (renewal) {
      await Promise.all(renewal.writes(null).map((write) => tx.query(...write)));
    } else if (isGenuine(vault, token)) {
      // RFC 9700 4.14.2: two parties hold this token, and we cannot tell which is the thief.
      await end(tx, grant);
      await audit(tx, { ...from, userId: null }, "refresh_reused", grant.userId, {
        session_id: grant.sessionId,
        app: client.id,
      });
    }
    return renewal?.tokens;
  }

  return {
    start: createGrantStart(services),

    async refresh(refresh) {
      const [signer, grant] = await Promise.all([openSigner(services), read(refresh.token)]);
      if (!grant || !isUsable(grant, signer, refresh)) throw invalidRefreshToken();
      const tokens =
        (await tryUnlocked(signer, refresh, grant)) ?? (await db.transaction((tx) => renewLocked(tx, signer, refresh)));
      if (!tokens) throw invalidRefreshToken();
      return tokens;
    },

    async find(token) {
      const grant = await read(token);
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
