import { expect, test } from "bun:test";
import { decodeJwt } from "jose";
import { outcome } from "../../support/api.ts";
import { sharedProvider } from "../../support/grants.ts";
import { API, basic, CLI, clientOf, NOTES } from "../../support/oauth.ts";
import { newUser } from "../../support/people.ts";

const app = sharedProvider({ "server.allowed_origins": ["https://friend.example.org"] });
const discover = async () => (await app.ok("GET /.well-known/openid-configuration")).body;

test("both documents are the same, name the public URL as issuer, and may be cached", async () => {
  const { body, headers } = await app.ok("GET /.well-known/oauth-authorization-server", {
    headers: { "x-forwarded-host": "other.example.org" },
  });
  expect(body).toEqual(await discover());
  expect(headers.get("cache-control")).toBe("public, max-age=300");
  expect(body).toMatchObject({
    issuer: app.url,
    response_types_supported: ["code"],
    response_modes_supported: ["query"],
    subject_types_supported: ["public"],
    id_token_signing_alg_values_supported: ["RS256"],
    code_challenge_methods_supported: ["S256"],
    claims_parameter_supported: false,
    request_parameter_supported: false,
    request_uri_parameter_supported: false,
    client_id_metadata_document_supported: false,
  });
});

test("the endpoints listed are exactly the routes under /oauth", async () => {
  const listed = Object.entries(await discover()).filter(([name]) => /_endpoint$|_uri$/.test(name));
  const routes = app.routes.filter(({ path }) => path.startsWith("/oauth/"));
  expect(new Set(listed.map(([, url]) => url))).toEqual(new Set(routes.map(({ path }) => app.url + path)));
});

test("the scopes listed are all granted, and give exactly the claims listed", async () => {
  const { scopes_supported, claims_supported } = await discover();
  const user = await newUser(app);
  await app.sql`update users set external_id = 'user_1' where id = ${user.id}`;
  const tokens = await clientOf(app).tokensFor(user, {
    scope: `${scopes_supported.join(" ")} address phone`,
    nonce: "n",
  });
  expect(tokens.scope.split(" ")).toEqual(scopes_supported);
  expect(Object.keys(decodeJwt(tokens.id_token)).sort()).toEqual(claims_supported.sort());
});

test("the grant types listed are exactly those that the token endpoint knows", async () => {
  const registered = ["authorization_code", "refresh_token", "client_credentials", "password", "implicit"].concat(
    ["device_code", "jwt-bearer", "token-exchange"].map((name) => `urn:ietf:params:oauth:grant-type:${name}`),
  );
  const known = [];
  for (const grant_type of registered) {
    const { body } = await clientOf(app).post("/oauth/token", { grant_type });
    if (body.error !== "unsupported_grant_type") known.push(grant_type);
  }
  expect(known).toEqual((await discover()).grant_types_supported);
});

test.each(["token", "revocation", "introspection"])(
  "the %s endpoint takes exactly the methods listed",
  async (name) => {
    const metadata = await discover();
    const methods = {
      client_secret_basic: { headers: basic(NOTES) },
      client_secret_post: { form: { client_id: NOTES.id, client_secret: NOTES.secret } },
      none: { form: { client_id: CLI.id } },
    };
    const taken = [];
    for (const [method, options] of Object.entries(methods)) {
      const { body } = await app.call(`POST ${metadata[`${name}_endpoint`]}`, options);
      if (body.error !== "invalid_client") taken.push(method);
    }
    expect(taken).toEqual(metadata[`${name}_endpoint_auth_methods_supported`]);
  },
);

test("every published key has alg, kid and use, 2048 bits, and no private part", async () => {
  const { keys } = (await app.ok("GET /oauth/jwks")).body;
  const n = expect.stringMatching(/^[\w-]{342}$/);
  const key = { kty: "RSA", alg: "RS256", use: "sig", kid: expect.any(String), e: "AQAB", n };
  expect(keys).toEqual([key, key]);
});

const corsOf = ({ headers }) => ["origin", "credentials"].map((name) => headers.get(`access-control-allow-${name}`));

test.each([
  "GET /.well-known/openid-configuration",
  "GET /.well-known/oauth-authorization-server",
  "GET /oauth/jwks",
  "POST /oauth/token",
  "POST /oauth/token/",
  "GET /oauth/userinfo",
  "POST /oauth/userinfo",
  "POST /oauth/revoke",
])("any site may call %s and read even an error, but never with cookies", async (line) => {
  const [method, path] = line.split(" ");
  for (const origin of ["https://spa.example.net", "https://friend.example.org", "null"]) {
    const asked = { "access-control-request-method": method, "access-control-request-headers": "authorization,x-app" };
    const preflight = await app.call(`OPTIONS ${path}`, { headers: { origin, ...asked } });
    expect([preflight.status, ...corsOf(preflight)]).toEqual([204, "*", null]);
    expect(preflight.headers.get("access-control-allow-headers")).toBe("Authorization, *");

    const answer = await app.call(line, { headers: { origin, "sec-fetch-site": "cross-site" } });
    expect([answer.status, ...corsOf(answer)]).toEqual([/well-known|jwks/.test(path) ? 200 : 401, "*", null]);
  }
});

test("no other site may call introspection, or read the authorization endpoint", async () => {
  const headers = { origin: "https://spa.example.net", ...basic(API) };
  for (const line of ["OPTIONS /oauth/introspect", "POST /oauth/introspect", "OPTIONS /oauth/authorize"]) {
    const answer = await app.call(line, { headers });
    expect([outcome(answer), ...corsOf(answer)]).toEqual(["403 forbidden", null, null]);
  }
  expect(corsOf(await app.call(`GET ${clientOf(app).path()}`, { headers }))).toEqual([null, null]);
});
