import { t } from "elysia";
import type { Settings } from "../../platform/config/schema.ts";
import { tooStale } from "../../platform/db/follow.ts";
import type { Json } from "../../platform/json.ts";
import type { Languages } from "../../platform/messages/languages.ts";
import type { Route } from "../../web/api-route.ts";
import type { Services } from "../../web/web.ts";
import type { Endpoints } from "./endpoint.ts";
import { wordsIn } from "./parameters.ts";
import { SCOPES } from "./scopes.ts";
import { DEVICE_GRANT_TYPE } from "./token.ts";

const MAX_AGE_SECONDS = 300;
const SECRET_METHODS = ["client_secret_basic", "client_secret_post"];
const CLAIMS =
  "iss sub aud exp iat auth_time nonce sid amr email email_verified name preferred_username nickname groups external_id";

const anyObject = t.Object({}, { additionalProperties: true });

/** OpenID Connect Discovery 3 and RFC 8414 2. What is true by default but does not work here is set to false. */
function metadata({ server: { public_url: issuer }, oauth }: Settings, languages: Languages): Json {
  return {
    issuer,
    authorization_endpoint: `${issuer}/oauth/authorize`,
    token_endpoint: `${issuer}/oauth/token`,
    userinfo_endpoint: `${issuer}/oauth/userinfo`,
    introspection_endpoint: `${issuer}/oauth/introspect`,
    revocation_endpoint: `${issuer}/oauth/revoke`,
    device_authorization_endpoint: `${issuer}/oauth/device`,
    end_session_endpoint: `${issuer}/oauth/logout`,
    jwks_uri: `${issuer}/oauth/jwks`,
    scopes_supported: SCOPES,
    claims_supported: wordsIn(CLAIMS),
    response_types_supported: ["code"],
    response_modes_supported: ["query"],
    grant_types_supported: ["authorization_code", "refresh_token", "client_credentials", DEVICE_GRANT_TYPE],
    code_challenge_methods_supported: ["S256"],
    prompt_values_supported: ["none", "login", "consent", "select_account"],
    ui_locales_supported: languages.all().map(({ tag }) => tag),
    subject_types_supported: ["public"],
    id_token_signing_alg_values_supported: ["RS256"],
    token_endpoint_auth_methods_supported: [...SECRET_METHODS, "none"],
    revocation_endpoint_auth_methods_supported: [...SECRET_METHODS, "none"],
    introspection_endpoint_auth_methods_supported: SECRET_METHODS,
    authorization_response_iss_parameter_supported: true,
    backchannel_logout_supported: true,
    backchannel_logout_session_supported: true,
    client_id_metadata_document_supported: oauth.client_metadata_hosts.length > 0,
    claims_parameter_supported: false,
    request_parameter_supported: false,
    request_uri_parameter_supported: false,
  };
}

export function discoveryRoutes(
  { settings, languages, keyring, keys }: Pick<Services, "settings" | "languages" | "keyring" | "keys">,
  endpoints: Endpoints,
): Route[] {
  function publish(path: `/${string}`, summary: string, read: () => Promise<Json>): Route {
    const options = { summary, openTo: "cors", limit: "none", answers: { 200: anyObject } } as const;
    return endpoints.open(`GET ${path}`, options, async ({ reply }) => {
      const body = await read();
      reply.headers["cache-control"] = `public, max-age=${MAX_AGE_SECONDS}`;
      return body;
    });
  }

  const describe = async (): Promise<Json> => metadata(settings(), languages);

  return [
    publish("/.well-known/openid-configuration", "What the OpenID provider offers", describe),
    publish("/.well-known/oauth-authorization-server", "The same, for plain OAuth clients", describe),
    publish("/oauth/jwks", "Public keys that verify the tokens of /oauth", async () => {
      // A key may have been revoked since this instance last heard from Postgres.
      if (!keyring.isFresh()) throw tooStale();
      await keys.provideProviderKeys();
      return { keys: keyring.provider.live().map(({ publicJwk }) => publicJwk) };
    }),
  ];
}
