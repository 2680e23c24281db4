import { t } from "elysia";
import { ALLOW_ANY_ORIGIN, isPlain } from "../../platform/http/conventions.ts";
import { answerWithJson } from "../../platform/http/kept-headers.ts";
import type { FastPath } from "../../platform/http/observe.ts";
import type { Json } from "../../platform/json.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Route } from "../../web/api-route.ts";
import { bearerToken } from "../../web/authenticate.ts";
import type { CheckedToken, OAuthTokenChecker } from "./check-token.ts";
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

/** Undefined if the token is not one that may ask. */
function personIn({ claims, account }: CheckedToken): Json | undefined {
  const scopes = wordsIn(claims.scope) as Scope[];
  return account && scopes.includes("openid") ? { sub: claims.sub, ...claimsAbout(account, scopes) } : undefined;
}

/** Answers for a token seen lately without going through Elysia, at well under half the cost. It can only say yes. */
export function userinfoFastPath(checker: OAuthTokenChecker): FastPath {
  const respond = answerWithJson(ALLOW_ANY_ORIGIN);

  return {
    method: "GET",
    path: "/oauth/userinfo",
    answer(request) {
      const token = isPlain(request) && bearerToken(request);
      const checked = token ? checker.checkCached(token) : undefined;
      const person = checked && personIn(checked);
      return person && respond(request, person);
    },
  };
}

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
    const person = personIn(checked);
    if (!person) throw new OAuthError("insufficient_scope", message("oauth-needs-openid"));
    return person;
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
