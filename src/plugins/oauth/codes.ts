import { lockUser } from "../../core/accounts/statements.ts";
import { invalidToken } from "../../core/sessions/identity.ts";
import type { Client } from "../../platform/client.ts";
import { FOREIGN_KEY_VIOLATION } from "../../platform/db/failures.ts";
import { codeOf } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import { randomToken, sha256 } from "../../platform/secrets.ts";
import type { Services } from "../../web/web.ts";
import type { Approval } from "./approval.ts";
import type { OAuthClient } from "./clients.ts";
import { OAuthError } from "./errors.ts";
import type { Grants } from "./grants.ts";
import type { TokenBody } from "./issue-tokens.ts";
import type { Sent } from "./parameters.ts";
import { need } from "./parameters.ts";
import { isRegistered } from "./redirect-uri.ts";

interface Detail extends Approval {
  redirectUri: string;
  /** False if the request left it out, because the app has only one. */
  wasRedirectUriSent: boolean;
  challenge?: string;
  nonce?: string;
}

type Fields = Sent<"code" | "redirect_uri" | "code_verifier" | "resource">;

export interface Codes {
  issue(userId: number, detail: Detail): Promise<string>;
  trade(client: OAuthClient, from: Client, sent: Fields): Promise<TokenBody>;
}

export const AUTHORIZATION_CODE = "authorization_code";
const LIFETIME_MS = 60_000;

/** RFC 7636 4.6. A verifier for a request that had no challenge shows that someone has removed it (RFC 9700 4.8.2). */
function fits(challenge: string | undefined, verifier: string | undefined): boolean {
  if (challenge === undefined || verifier === undefined) return challenge === verifier;
  // Some clients write it in plain base64, which is no easier to guess.
  return /^[\w.~+/=-]{43,128}$/.test(verifier) && sha256(verifier).toString("base64url") === challenge;
}

/** The app may have been changed since the code was issued. */
function assertStillAllowed(client: OAuthClient, { challenge, redirectUri }: Detail): void {
  // One that has lost its secret must not get by with neither that nor PKCE.
  if (!client.isConfidential && !challenge) throw new OAuthError("invalid_grant", message("oauth-needs-pkce"));
  if (!client.documentHost && !isRegistered(redirectUri, client.redirect_uris))
    throw new OAuthError("invalid_grant", message("oauth-unregistered-redirect"));
}

export function createCodes({ db, vault, pending }: Pick<Services, "db" | "vault" | "pending">, grants: Grants): Codes {
  function assertFits({ redirectUri, wasRedirectUriSent, challenge }: Detail, sent: Fields): void {
    // RFC 6749 4.1.3.
    const given = wasRedirectUriSent ? need(sent, "redirect_uri") : (sent.redirect_uri ?? redirectUri);
    if (given !== redirectUri) throw new OAuthError("invalid_grant", message("oauth-other-redirect"));
    if (!fits(challenge, sent.code_verifier)) throw new OAuthError("invalid_grant", message("oauth-bad-verifier"));
  }

  return {
    async issue(userId, detail) {
      // The stamp lets the rate limit tell our codes from made-up ones with no query.
      const token = vault.stamp(AUTHORIZATION_CODE, randomToken(256));
      const draft = pending.draft({ kind: AUTHORIZATION_CODE, token, lifetimeMs: LIFETIME_MS, userId, detail });
      await db.shared.batch(lockUser.with({ userId }), draft.insert).catch((error: unknown) => {
        // The account has just been deleted.
        throw codeOf(error) === FOREIGN_KEY_VIOLATION ? invalidToken() : error;
      });
      return draft.token;
    },

    async trade(client, from, sent) {
      const code = need(sent, "code");
      // The verifier is part of it, so that whoever only finds a used code in a log cannot revoke the grant.
      const codeHash = sha256(`${code} ${sent.code_verifier ?? ""}`);
      const credential = await pending.find(AUTHORIZATION_CODE, code);
      const detail = credential?.detail as unknown as Detail | undefined;
      if (credential?.isLive && detail?.clientId === client.id) {
        assertFits(detail, sent);
        assertStillAllowed(client, detail);
        const tokens = await grants.start({
          client,
          from,
          credential,
          codeHash,
          resource: sent.resource,
          nonce: detail.nonce,
        });
        if (tokens) return tokens;
      }
      await grants.revokeByCode(client, from, codeHash);
      throw new OAuthError("invalid_grant", message("oauth-bad-code"));
    },
  };
}
