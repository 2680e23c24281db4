import { looksLikeRefreshToken } from "../../core/sessions/refresh-token.ts";
import { empty } from "../../platform/http/reply.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Route } from "../../web/api-route.ts";
import type { Services } from "../../web/web.ts";
import type { OAuthTokenChecker } from "./check-token.ts";
import type { OAuthClient } from "./clients.ts";
import type { Endpoints } from "./endpoint.ts";
import { OAuthError } from "./errors.ts";
import type { Grants } from "./grants.ts";
import { isConcernOf } from "./introspect.ts";
import { need } from "./parameters.ts";
import { revokeToken } from "./statements.ts";

// RFC 7009 2.1.
const notYours = (): OAuthError => new OAuthError("invalid_request", message("oauth-not-your-token"));

export function revokeRoute(
  { db, revocations }: Pick<Services, "db" | "revocations">,
  { endpoints, checker, grants }: { endpoints: Endpoints; checker: OAuthTokenChecker; grants: Grants },
): Route {
  /** The access tokens of its grant end with it (RFC 7009 2.1). */
  async function revokeRefreshToken(client: OAuthClient, token: string): Promise<void> {
    const grant = await grants.find(token);
    if (!grant) return;
    if (grant.clientId !== client.id) throw notYours();
    await grants.revoke(grant);
  }

  async function revokeAccessToken(client: OAuthClient, token: string): Promise<void> {
    const claims = await checker.read(token);
    if (!claims) return;
    if (!isConcernOf(client, claims)) throw notYours();
    await revokeToken(db, { id: claims.jti, expiresAt: new Date(claims.exp * 1000) });
    await revocations.catchUp();
  }

  return endpoints.forClient(
    "POST /oauth/revoke",
    {
      summary: "Revoke a token",
      fields: ["token"],
      credentialIn: ({ sent }) => sent.token,
      openTo: "cors",
      answers: { 200: "It is revoked, or was not valid." },
    },
    async ({ client, reply, sent }) => {
      const token = need(sent, "token");
      await (looksLikeRefreshToken(token) ? revokeRefreshToken : revokeAccessToken)(client, token);
      return empty(reply, 200);
    },
  );
}
