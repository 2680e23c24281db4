import type { Account } from "../../core/accounts/find-accounts.ts";
import { findAccount } from "../../core/accounts/find-accounts.ts";
import type { PendingCredential } from "../../core/pending/pending-credentials.ts";
import { familyHash, firstRefreshToken } from "../../core/sessions/refresh-token.ts";
import type { Client } from "../../platform/client.ts";
import type { Queryable } from "../../platform/db/statement.ts";
import { message } from "../../platform/messages/messages.ts";
import { randomToken, sha256 } from "../../platform/secrets.ts";
import type { Services } from "../../web/web.ts";
import type { Approval } from "./approval.ts";
import type { OAuthClient } from "./clients.ts";
import { OAuthError } from "./errors.ts";
import type { Signer, TokenBody } from "./issue-tokens.ts";
import { issueForGrant, openSigner } from "./issue-tokens.ts";
import { accessThrough, isSameResource } from "./resources.ts";
import { admissionTo } from "./review-access.ts";
import { enterApp, insertGrant, keepSessionAlive, startGrant, startOfflineSession } from "./statements.ts";

interface Trade {
  client: OAuthClient;
  from: Client;
  /** Its `detail` is an `Approval`. */
  credential: PendingCredential;
  /** By this, a second use of the code finds the grant. */
  codeHash: Buffer;
  resource: string | undefined;
  nonce?: string;
}

/** Spends an approval, and gives its tokens. Undefined if it is spent, expired or void. */
export type StartGrant = (trade: Trade) => Promise<TokenBody | undefined>;

export type GrantServices = Pick<
  Services,
  "settings" | "db" | "clock" | "vault" | "audit" | "accounts" | "apps" | "keyring" | "keys" | "pending" | "revocations"
>;

/** Tokens are bound to the resource that the person approved (RFC 9700 4.14.2). A client may name it again. */
export function assertSameResource(granted: string | null, asked: string | undefined): void {
  if (asked !== undefined && (granted === null || !isSameResource(granted, asked)))
    throw new OAuthError("invalid_target", message("oauth-other-resource"));
}

/** The account as it is now, if it may still have these tokens. */
export async function admittedAccount(
  services: Pick<Services, "settings" | "apps">,
  tx: Queryable,
  client: OAuthClient,
  grant: { userId: number; resource: string | null; amr: readonly string[] },
): Promise<Account> {
  const account = await findAccount(tx, grant.userId);
  const access = account && accessThrough(services, client, account, grant);
  if (account && access === "allowed") return account;
  throw new OAuthError(
    "invalid_grant",
    access === "needs_second_factor" ? message("oauth-factor-required") : message("oauth-refused"),
  );
}

/** The app may have lost the refresh_token grant since the person approved. */
function stillAllowed({ grants }: OAuthClient, approval: Approval): Approval {
  if (grants.includes("refresh_token")) return approval;
  return { ...approval, isLasting: false, scopes: approval.scopes.filter((scope) => scope !== "offline_access") };
}

/** A grant that is not stored yet. */
interface Draft extends Trade {
  approval: Approval;
  userId: number;
  signer: Signer;
  refreshToken: string;
}

export function createGrantStart(services: GrantServices): StartGrant {
  const { settings, db, vault, audit, accounts, pending } = services;

  /** What the statements below store about the grant and its session. */
  function rowOf({ client, approval, userId, signer, codeHash, refreshToken }: Draft) {
    const { now, epoch, expiresAt } = signer;
    return {
      ...approval,
      ...admissionTo(settings(), client, epoch),
      id: Bun.randomUUIDv7(),
      userId,
      epoch,
      codeHash,
      familyHash: familyHash(refreshToken),
      refreshHash: sha256(refreshToken),
      authTime: new Date(approval.authTime),
      now: new Date(now),
      expiresAt: new Date(approval.isLasting ? now + settings().auth.session.ttl.ms : expiresAt),
      tokensExpireAt: new Date(expiresAt),
    };
  }

  /**
   * A shortcut for a grant that stays with the browser's session. It takes one shared round trip where the transaction
   * takes seven of its own, which saves a third of a code flow's CPU. Every refusal is left to `startInTransaction`.
   */
  async function trySingleStatement(draft: Draft, account: Account): Promise<TokenBody | undefined> {
    const { client, from, credential, approval, signer, nonce } = draft;
    if (approval.scopes.includes("offline_access")) return undefined;
    if (accessThrough(services, client, account, approval) !== "allowed") return undefined;
    const [started] = await startGrant(db.shared, {
      ...rowOf(draft),
      tokenHash: credential.tokenHash,
      isAdmin: account.admin,
      groups: account.groups,
      ip: from.ip,
      giveUpAt: db.giveUpAt(),
    });
    return started && issueForGrant(signer, account, { ...approval, id: started.id }, nonce);
  }

  async function startInTransaction(tx: Queryable, draft: Draft): Promise<TokenBody | undefined> {
    const { client, from, credential, approval, userId, signer, nonce } = draft;
    if (!(await accounts.lock(tx, { userId })) || !(await pending.spend(tx, credential))) return undefined;
    const account = await admittedAccount(services, tx, client, { ...approval, userId });

    const row = rowOf(draft);
    const [session] = await (approval.scopes.includes("offline_access")
      ? startOfflineSession(tx, { ...row, offlineId: Bun.randomUUIDv7(), unusedHash: sha256(randomToken(256)) })
      : keepSessionAlive(tx, row));
    if (!session) throw new OAuthError("invalid_grant", message("oauth-session-ended"));

    const sessionId = session.id;
    await enterApp(tx, { ...row, sessionId });
    const [tokens] = await Promise.all([
      issueForGrant(signer, account, { ...approval, id: row.id, sessionId }, nonce),
      insertGrant(tx, { ...row, sessionId }),
      audit(tx, { ...from, userId }, "app_entered", userId, {
        app: client.id,
        session_id: sessionId,
        scopes: row.scopes,
      }),
    ]);
    return tokens;
  }

  return async (trade) => {
    const { userId, detail } = trade.credential;
    const approval = stillAllowed(trade.client, detail as unknown as Approval);
    assertSameResource(approval.resource, trade.resource);
    if (userId === null) return undefined;

    const [signer, account] = await Promise.all([openSigner(services), findAccount(db.shared, userId)]);
    const draft = { ...trade, approval, userId, signer, refreshToken: firstRefreshToken(vault) };
    const tokens =
      (account && (await trySingleStatement(draft, account))) ??
      (await db.transaction((tx) => startInTransaction(tx, draft)));
    return tokens && { ...tokens, refresh_token: approval.isLasting ? draft.refreshToken : undefined };
  };
}
