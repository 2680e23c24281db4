import { t } from "elysia";
import { toSeconds } from "../../core/sessions/issue-tokens.ts";
import { looksLikeRefreshToken } from "../../core/sessions/refresh-token.ts";
import { isPlain } from "../../platform/http/conventions.ts";
import { answerWithJson } from "../../platform/http/kept-headers.ts";
import type { FastPath } from "../../platform/http/observe.ts";
import type { Json } from "../../platform/json.ts";
import { sha256 } from "../../platform/secrets.ts";
import type { Route } from "../../web/api-route.ts";
import type { Services } from "../../web/web.ts";
import type { AccessClaims, CheckedToken, OAuthTokenChecker } from "./check-token.ts";
import { parseCredentials } from "./client-credentials.ts";
import type { Clients, OAuthClient } from "./clients.ts";
import { CREDENTIALS, type Endpoints, FORM_TYPE, hasType } from "./endpoint.ts";
import type { Grants } from "./grants.ts";
import { need, pick, sentWith, wordsIn } from "./parameters.ts";
import { accessThrough, listsResource } from "./resources.ts";
import type { Scope } from "./scopes.ts";
import { claimsAbout } from "./scopes.ts";

const state = t.Object(
  { active: t.Boolean() },
  { additionalProperties: true, description: "If it is active, its claims too." },
);

/** Whether the token was issued to this app, or is meant for one of its resources. */
export function isConcernOf(client: OAuthClient, claims: AccessClaims): boolean {
  // Anyone can name a public client, so that name gives no say over the tokens of others.
  return claims.client_id === client.id || (client.isConfidential && listsResource(client, claims.aud));
}

function aboutAccessToken(client: OAuthClient, { claims, account }: CheckedToken): Json | undefined {
  if (!isConcernOf(client, claims)) return undefined;
  return { ...claims, ...(account && claimsAbout(account, wordsIn(claims.scope) as Scope[])), token_type: "Bearer" };
}

/**
 * Answers about an active access token seen lately without going through Elysia, at well under half the cost.
 * It can only say yes, by the same checks. Everything else, and every fault in the request, goes on to the route.
 */
export function introspectFastPath(
  { web }: Pick<Services, "web">,
  { clients, checker }: { clients: Clients; checker: OAuthTokenChecker },
): FastPath {
  const respond = answerWithJson({ pragma: "no-cache" });

  async function answerForm(request: Request): Promise<Response | undefined> {
    const sent = pick(await sentWith(request), ["token", ...CREDENTIALS]);
    const client = clients.authenticate(parseCredentials(request.headers.get("authorization"), sent));
    if (!client?.isConfidential || !sent.token) return undefined;
    const checked = checker.checkCached(sent.token);
    const about = checked && aboutAccessToken(client, checked);
    return about && respond(request, { active: true, ...about });
  }

  return {
    method: "POST",
    path: "/oauth/introspect",
    answer(request) {
      const isFromProgram = !request.headers.has("origin") && web.origins.mayWrite(request);
      if (!isFromProgram || !isPlain(request) || !hasType(request, FORM_TYPE)) return undefined;
      return answerForm(request).catch(() => undefined);
    },
  };
}

/** RFC 7662. The two kinds of token look different, so `token_type_hint` is not needed. */
export function introspectRoute(
  services: Pick<Services, "settings" | "apps" | "accounts">,
  { endpoints, grants }: { endpoints: Endpoints; grants: Grants },
): Route {
  async function aboutRefreshToken(client: OAuthClient, token: string): Promise<Json | undefined> {
    const grant = client.grants.includes("refresh_token") ? await grants.find(token) : undefined;
    if (grant?.clientId !== client.id || !grant.refreshHash.equals(sha256(token))) return undefined;
    const account = await services.accounts.current.find(grant.userId);
    if (!account || accessThrough(services, client, account, grant) !== "allowed") return undefined;
    return {
      iss: services.settings().server.public_url,
      sub: String(grant.userId),
      sid: grant.sessionId,
      client_id: client.id,
      scope: grant.scopes.join(" "),
      iat: toSeconds(grant.lastUsedAt.getTime()),
      exp: toSeconds(grant.expiresAt.getTime()),
    };
  }

  return endpoints.forClient(
    "POST /oauth/introspect",
    // RFC 7662 2.1 wants the caller authorized, so that nobody can scan for tokens.
    {
      summary: "Whether a token is active",
      fields: ["token"],
      credentialIn: ({ sent }) => sent.token,
      needsSecret: true,
      answers: { 200: state },
    },
    async ({ client, sent, accessToken }) => {
      const token = need(sent, "token");
      const about = looksLikeRefreshToken(token)
        ? await aboutRefreshToken(client, token)
        : accessToken && aboutAccessToken(client, accessToken);
      // RFC 7662 2.2: nothing says why a token is not active.
      return about ? { active: true, ...about } : { active: false };
    },
  );
}
