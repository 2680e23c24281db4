import { t } from "elysia";
import type { Json } from "../../platform/json.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Route } from "../../web/api-route.ts";
import { bearerToken } from "../../web/authenticate.ts";
import type { Call, Endpoints } from "./endpoint.ts";
import { OAuthError } from "./errors.ts";
import { wordsIn } from "./parameters.ts";
import type { Scope } from "./scopes.ts";
import { claimsAbout } from "./scopes.ts";

const claims = t.Object(
  { sub: t.String({ description: "The user's id." }) },
  { additionalProperties: true, description: "The claims of the granted scopes." },
);

const tokenIn = ({ request, sent }: Call<"access_token">): string | undefined =>
  bearerToken(request) ?? sent.access_token;

/** OpenID Connect Core 5.3. */
export function userinfoRoutes(endpoints: Endpoints): Route[] {
  function answer(call: Call<"access_token">): Json {
    const { request, reply, sent, accessToken: checked } = call;
    const bearer = bearerToken(request);
    // RFC 6750 2.
    if (bearer && sent.access_token && bearer !== sent.access_token)
      throw new OAuthError("invalid_request", message("oauth-two-tokens"));
    // RFC 6750 3.1: the challenge names no error if no token came.
    if (tokenIn(call) === undefined) reply.headers["www-authenticate"] = "Bearer";
    if (!checked) throw new OAuthError("invalid_token", message("oauth-bad-token"));
    const scopes = wordsIn(checked.claims.scope) as Scope[];
    if (!checked.account || !scopes.includes("openid"))
      throw new OAuthError("insufficient_scope", message("oauth-needs-openid"));
    return { sub: checked.claims.sub, ...claimsAbout(checked.account, scopes) };
  }

  const options = {
    summary: "Who an app's access token is for",
    openTo: "cors",
    credentialIn: tokenIn,
    answers: { 200: claims },
  } as const;
  return [
    endpoints.open("GET /oauth/userinfo", options, answer),
    endpoints.open("POST /oauth/userinfo", { ...options, fields: ["access_token"], isFormOptional: true }, answer),
  ];
}
