import { afterAll, beforeAll, expect, test } from "bun:test";
import { Validator } from "@seriousme/openapi-schema-validator";
import { outcome } from "./support/api.ts";
import { deploy } from "./support/instance.ts";

/** A route that answers a stranger must be named here, on purpose. */
const PUBLIC = [
  "GET /",
  "GET /.well-known/jwks.json",
  "GET /.well-known/oauth-authorization-server",
  "GET /.well-known/openid-configuration",
  "GET /account/email",
  "GET /account/passkeys",
  "GET /account/password",
  "GET /account/profile",
  "GET /api/health",
  "GET /api/info",
  "GET /api/ready",
  "GET /api/v1/auth/gate/:app",
  "GET /api/v1/auth/invitation/accept",
  "GET /api/v1/auth/magic-link/consume",
  "GET /api/v1/auth/me/email/confirm",
  "GET /api/v1/auth/oidc/:provider/callback",
  "GET /api/v1/auth/oidc/:provider/start",
  "GET /api/v1/auth/oidc/callback",
  "GET /api/v1/auth/oidc/start",
  "GET /api/v1/greet",
  "GET /api/v1/greet/:name",
  "GET /api/v1/uptime",
  "GET /api/version",
  "GET /assets/copy.js",
  "GET /assets/en.ftl",
  "GET /assets/follow-sign-in.js",
  "GET /assets/inter.woff2",
  "GET /assets/logo",
  "GET /assets/passkeys.js",
  "GET /assets/style.css",
  "GET /consent",
  "GET /enter/:app/park",
  "GET /favicon.ico",
  "GET /login",
  "GET /login/admin",
  "GET /login/code",
  "GET /login/passkey",
  "GET /login/password",
  "GET /logout",
  "GET /metrics",
  "GET /oauth/authorize",
  "GET /oauth/jwks",
  "GET /oauth/logout",
  "GET /register",
  "GET /reset-password",
  "GET /reset-password/email",
  "GET /second-factor",
  "GET /second-factor/passkey",
  "GET /second-factor/totp",
  "GET /swagger",
  "GET /swagger/json",
  "GET /swagger/start.js",
  "GET /swagger/ui.css",
  "GET /swagger/ui.js",
  "POST /api/v1/auth/invitation/accept",
  "POST /api/v1/auth/login",
  "POST /api/v1/auth/magic-link/consume",
  "POST /api/v1/auth/magic-link/request",
  "POST /api/v1/auth/passkey/login",
  "POST /api/v1/auth/passkey/options",
  "POST /api/v1/auth/password-reset/complete",
  "POST /api/v1/auth/password-reset/email",
  "POST /api/v1/auth/register",
  "POST /api/v1/auth/second-factor",
  "POST /api/v2/greet",
  "POST /consent",
  "POST /login",
  "POST /login/code",
  "POST /login/passkey",
  "POST /login/password",
  "POST /logout",
  "POST /oauth/authorize",
  "POST /oauth/logout",
  "POST /register",
  "POST /reset-password",
  "POST /reset-password/email",
  "POST /second-factor",
  "POST /second-factor/passkey",
  "POST /second-factor/passkey/options",
  "POST /second-factor/totp",
];

/** These take an app's credentials or tokens, and never a person's. */
const FOR_APPS = {
  "GET /api/v1/auth/revocations": "401 invalid_credentials",
  "GET /oauth/userinfo": "401 invalid_token",
  "POST /oauth/device": "401 invalid_client",
  "POST /oauth/introspect": "401 invalid_client",
  "POST /oauth/revoke": "401 invalid_client",
  "POST /oauth/token": "401 invalid_client",
  "POST /oauth/userinfo": "401 invalid_token",
};

const isForPeople = (line) => !PUBLIC.includes(line) && !(line in FOR_APPS);

let app;
let lines;
beforeAll(async () => {
  app = await deploy({ "api.v2_enabled": true, "auth.cookie_domain": "example.com" });
  // The gate takes any method, and its GET stands for them all.
  const routes = app.routes.filter(({ method, path }) => `${method} ${path}` !== "ALL /api/v1/auth/gate/:app");
  lines = routes.map(({ method, path }) => `${method} ${path}`).sort();
});
afterAll(() => app[Symbol.asyncDispose]());

test("every route turns a stranger away, or is on the public list", async () => {
  expect(lines).toEqual(expect.arrayContaining(PUBLIC));
  for (const [line, refusal] of Object.entries(FOR_APPS))
    expect([line, outcome(await app.call(line))]).toEqual([line, refusal]);
  for (const line of lines.filter(isForPeople)) {
    const answer = await app.call(
      line,
      line.startsWith("GET") ? {} : { body: line.includes("/auth/") && !line.includes("password") ? "{}" : "{" },
    );
    const found = line.includes(" /api/") ? outcome(answer) : answer.headers.get("location")?.split("?")[0];
    expect(`${line}: ${found}`).toBe(`${line}: ${line.includes(" /api/") ? "401 invalid_token" : "/login"}`);
  }
});

test("every admin route gives 403 to a user, and no route but those that identify takes an app's token", async () => {
  const { token, cookies } = await app.signIn(app.email);
  const guarded = lines.filter((line) => line.includes(" /api/") && isForPeople(line));
  for (const line of guarded.filter((line) => /\/admin\/|password-reset/.test(line))) {
    expect(`${line}: ${outcome(await app.call(line, { token }))}`).toBe(`${line}: 403 forbidden`);
  }
  for (const line of lines.filter((line) => / \/admin/.test(line))) {
    expect(`${line}: ${outcome(await app.call(line, { cookies }))}`).toBe(`${line}: 403 forbidden`);
  }
  const open = [];
  for (const line of guarded) if ((await app.call(line, { token: cookies.dlc_app })).status !== 401) open.push(line);
  expect(open).toEqual(["GET /api/v1/auth/me", "GET /api/v1/auth/verify", "POST /api/v1/auth/validate"]);
});

test("every answer has a request id, and a trailing slash changes nothing", async () => {
  for (const line of lines.filter((line) => line !== "GET /")) {
    const [plain, slashed] = [await app.call(line), await app.call(`${line}/`)];
    expect(`${line}/ ${outcome(slashed)}`).toBe(`${line}/ ${outcome(plain)}`);
    expect(plain.headers.get("x-request-id")).toMatch(/^[\w-]+$/);
  }
});

test("the OpenAPI document is valid and has every API route", async () => {
  const { body: document } = await app.ok("GET /swagger/json");
  expect(await new Validator().validate(document)).toEqual({ valid: true });

  const documented = Object.entries(document.paths).flatMap(([path, operations]) =>
    Object.keys(operations).map((method) => `${method.toUpperCase()} ${path.replace(/\{(\w+)\}/g, ":$1")}`),
  );
  expect(documented.sort()).toEqual(lines.filter((line) => / \/(api\/|oauth\/|\.well-known|metrics)/.test(line)));
  const { security, responses } = document.paths["/api/v1/auth/me"].get;
  expect([security.length, responses[401].description]).toEqual([2, "invalid_token"]);
});

test("the document lists the JSON errors of a route that otherwise answers with pages", async () => {
  const { paths } = (await app.ok("GET /swagger/json")).body;
  for (const path of ["/oauth/authorize", "/oauth/logout"]) {
    expect(outcome(await app.call(`GET ${path}?state=%00`))).toBe("400 invalid_request");
    const { description, content } = paths[path].get.responses[400];
    expect(description).toMatch(/page.* invalid_request/);
    expect(content).toHaveProperty("application/json");
  }
});

test("the document lists the refusal of a bad body by a route that takes none", async () => {
  const path = "/api/v1/auth/passkey/options";
  expect(outcome(await app.call(`POST ${path}`, { body: { unused: "\0" } }))).toBe("400 validation_failed");
  const { paths } = (await app.ok("GET /swagger/json")).body;
  expect(paths[path].post.responses[400].description).toBe("invalid_request, validation_failed");
});
