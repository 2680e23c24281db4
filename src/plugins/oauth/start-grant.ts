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
import { enterApp, insertGrant, keepSessionAlive, startOfflineSession } from "./statements.ts";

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

export function createGrantStart(services: GrantServices): StartGrant {
  const { settings, db, vault, audit, accounts, pending } = services;

  /** The id of the session that the grant belongs to. */
  async function sessionFor(tx: Queryable, { now, expiresAt, epoch }: Signer, approval: Approval): Promise<string> {
    const { sessionId, appName, scopes, isLasting, ip } = approval;
    const lifetime = {
      sessionId,
      epoch,
      now: new Date(now),
      expiresAt: new Date(isLasting ? now + settings().auth.session.ttl.ms : expiresAt),
      tokensExpireAt: new Date(expiresAt),
    };
    const [session] = await (scopes.includes("offline_access")
      ? startOfflineSession(tx, {
          ...lifetime,
          appName,
          ip,
          offlineId: Bun.randomUUIDv7(),
          unusedHash: sha256(randomToken(256)),
        })
      : keepSessionAlive(tx, lifetime));
    if (!session) throw new OAuthError("invalid_grant", message("oauth-session-ended"));
    return session.id;
  }

  return async ({ client, from, credential, codeHash, nonce, resource }) => {
    const approval = stillAllowed(client, credential.detail as unknown as Approval);
    assertSameResource(approval.resource, resource);
    const { userId } = credential;
    if (userId === null) return undefined;
    const signer = await openSigner(services);

    return db.transaction(async (tx) => {
      if (!(await accounts.lock(tx, { userId })) || !(await pending.spend(tx, credential))) return undefined;
      const account = await admittedAccount(services, tx, client, { ...approval, userId });
      const grant = {
        ...approval,
        id: Bun.randomUUIDv7(),
        sessionId: await sessionFor(tx, signer, approval),
      };
      const refreshToken = firstRefreshToken(vault);
      const detail = { app: client.id, session_id: grant.sessionId, scopes: grant.scopes };

      await enterApp(tx, { ...grant, userId, ...admissionTo(settings(), client, signer.epoch) });
      const [tokens] = await Promise.all([
        issueForGrant(signer, account, grant, nonce),
        insertGrant(tx, {
          ...grant,
          codeHash,
          authTime: new Date(grant.authTime),
          familyHash: familyHash(refreshToken),
          refreshHash: sha256(refreshToken),
          now: new Date(signer.now),
          tokensExpireAt: new Date(signer.expiresAt),
        }),
        audit(tx, { ...from, userId }, "app_entered", userId, detail),
      ]);
      return { ...tokens, refresh_token: approval.isLasting ? refreshToken : undefined };
    });
  };
}
