import type { Client } from "../../platform/client.ts";
import type { Settings } from "../../platform/config/schema.ts";
import { cleanupJob } from "../../platform/db/cleanup.ts";
import { onlyRow, type Queryable, type RowOf, type ValuesOf } from "../../platform/db/statement.ts";
import type { Platform } from "../../platform/platform.ts";
import { sha256 } from "../../platform/secrets.ts";
import type { Audit } from "../audit/audit.ts";
import type { Keyring } from "../keys/keyring.ts";
import type { SealedKey } from "../keys/signing-key.ts";
import { usePrimary } from "../keys/statements.ts";
import { createSessionEnding, type SessionEnding } from "./end-sessions.ts";
import { APP_SCOPE, type Identity, invalidToken, sessionOf } from "./identity.ts";
import { claimsFor, issueTokens, signToken, type TokenSubject, type Tokens, tokenExpiry } from "./issue-tokens.ts";
import { createRefresh, type RefreshSession } from "./refresh-session.ts";
import { familyHash, firstRefreshToken } from "./refresh-token.ts";
import type { Revocations } from "./revocations.ts";
import {
  addToAmr,
  findSession,
  listSessions,
  type newSession,
  reissueSession,
  removeExpiredSessions,
  startSession,
} from "./statements.ts";

export type ListedSession = RowOf<typeof listSessions> & { isCurrent: boolean };

/** How a session came to be. */
interface Origin {
  method: string;
  amr: readonly string[];
  client: Client;
}

/** A session that is not stored yet. */
interface Draft {
  row: ValuesOf<typeof newSession>;
  /** Call this once the row is stored, with the key that was primary then. */
  issue(user: TokenSubject, key: SealedKey): Promise<Tokens>;
}

export interface Sessions extends SessionEnding {
  /** Only `core/sign-in` calls this, with the user's row locked. */
  start(tx: Queryable, user: TokenSubject, origin: Origin): Promise<Tokens>;
  /** For a statement of `core/sign-in` that stores the session itself. */
  draft(origin: Origin): Draft;
  /**
   * Records a new proof on a session, keeps its id, and replaces its refresh token with no grace, so that a stolen copy
   * gains nothing. Undefined if the session has ended. Only `core/sign-in` calls this too.
   */
  reissue(
    tx: Queryable,
    user: TokenSubject,
    how: { sessionId: string; amr: readonly string[]; addsToAmr: boolean },
  ): Promise<Tokens | undefined>;
  /** The session's next token will show this. False if the session has ended. */
  addToAmr(tx: Queryable, session: { userId: number; sessionId: string }, amr: readonly string[]): Promise<boolean>;
  /** The token's session as Postgres has it now. Throws if it has ended. */
  stored(db: Queryable, identity: Identity): Promise<RowOf<typeof findSession>>;
  refresh: RefreshSession;
  /** An app token with the key and expiry of the given access token, so that it needs no query and ends no later. */
  appTokenLike(identity: Identity): Promise<string | undefined>;
  /** The most recently used comes first. */
  list(identity: Pick<Identity, "userId" | "sessionId">): Promise<ListedSession[]>;
}

/** A session that begins, or begins anew, at this moment. */
function beginning({ auth }: Settings, now: number, sessionId: string, refreshToken: string) {
  const expiresAt = now + auth.session.ttl.ms;
  return {
    sessionId,
    familyHash: familyHash(refreshToken),
    refreshHash: sha256(refreshToken),
    now: new Date(now),
    expiresAt: new Date(expiresAt),
    tokensExpireAt: new Date(tokenExpiry(auth, now, expiresAt)),
    ttlMs: auth.jwt.ttl.ms,
  };
}

export function createSessions(
  platform: Pick<Platform, "settings" | "db" | "clock" | "vault" | "jobs" | "log">,
  services: { audit: Audit; keyring: Keyring; revocations: Revocations },
): Sessions {
  const { settings, db, clock, vault, jobs } = platform;
  const { keyring } = services;
  // Apps hear of an expired session only when it is removed.
  jobs.add(cleanupJob(platform, { what: "expired sessions", remove: removeExpiredSessions, everyMs: () => 60_000 }));

  function begin(sessionId: string) {
    const [current, now, refreshToken] = [settings(), clock.now(), firstRefreshToken(vault)];
    const row = beginning(current, now, sessionId, refreshToken);
    async function issue(user: TokenSubject, key: SealedKey, amr: readonly string[]): Promise<Tokens> {
      const session = { sessionId, amr, authTime: now, expiresAt: row.expiresAt.getTime() };
      return issueTokens(
        current.auth,
        await keyring.open(key),
        claimsFor(current.auth, now, user, session),
        refreshToken,
      );
    }
    return { row, issue };
  }

  const draft: Sessions["draft"] = ({ method, amr, client: { ip, userAgent, language = null } }) => {
    const { row, issue } = begin(Bun.randomUUIDv7());
    return { row: { ...row, method, amr, ip, userAgent, language }, issue: (user, key) => issue(user, key, amr) };
  };

  return {
    ...createSessionEnding(platform, services),
    refresh: createRefresh(platform, services),
    draft,

    async start(tx, user, origin) {
      const { row, issue } = draft(origin);
      return issue(user, await onlyRow(startSession(tx, { ...row, userId: user.id })));
    },

    async reissue(tx, user, { sessionId, amr, addsToAmr }) {
      const { row, issue } = begin(sessionId);
      const primary = await onlyRow(usePrimary(tx, row));
      const [session] = await reissueSession(tx, { ...row, userId: user.id, amr, addsToAmr, epoch: primary.epoch });
      return session && issue(user, primary, session.amr);
    },

    async stored(tx, identity) {
      const [session] = await findSession(tx, {
        ...sessionOf(identity),
        now: new Date(clock.now()),
        epoch: keyring.epoch(),
      });
      if (!session) throw invalidToken();
      return session;
    },

    addToAmr: async (tx, session, amr) => (await addToAmr(tx, { ...session, amr })).length > 0,

    async appTokenLike(identity) {
      const key = keyring.findLive(identity.kid);
      if (!key || identity.kind !== "access") return undefined;
      return signToken(settings().auth, key, { ...identity, issuedAt: clock.now() }, APP_SCOPE);
    },

    async list({ userId, sessionId }) {
      const sessions = await listSessions(db, { userId, now: new Date(clock.now()), epoch: keyring.epoch() });
      return sessions.map((session) => ({ ...session, isCurrent: session.id === sessionId }));
    },
  };
}
