import { afterAll, expect, test } from "bun:test";
import { join } from "node:path";
import { recipesFor } from "../../../src/plugins/admin/recipes.ts";
import { visit } from "../../support/accounts.ts";
import { AUTH } from "../../support/api.ts";
import { copyablesOn, wordsOn } from "../../support/filled-forms.ts";
import { WIKI } from "../../support/gated-apps.ts";
import { deployProvider, NOTES } from "../../support/oauth.ts";
import { newAdmin } from "../../support/people.ts";
import { ROOT } from "../../support/process.ts";

// test/system/console-recipes.test.ts runs the recipes for Caddy and nginx in those proxies.
const app = await deployProvider({ "apps.wiki": { url: WIKI }, "apps.bare": { name: "Bare" } });
afterAll(() => app[Symbol.asyncDispose]());
const admin = await newAdmin(app);

function recipesAt(url, server) {
  const recipes = recipesFor({ server }, { id: "wiki", home: new URL(url) });
  return Object.fromEntries(recipes.map(({ proxy, configuration }) => [proxy, configuration]));
}

test("the recipes follow the app's scheme and port, and the service's own address", () => {
  const usual = recipesAt(WIKI, { host: "0.0.0.0", port: 8080 });
  expect(usual.Caddy).toStartWith("wiki.example.org {");
  expect(usual.nginx).toMatch(/server 127\.0\.0\.1:8080;.*listen 443 ssl;/s);

  const unusual = recipesAt("http://wiki.example.org:81", { host: "::1", port: 9000 });
  expect(unusual.Caddy).toStartWith("# SIGN_IN_SERVICE=[::1]:9000 caddy run\nhttp://wiki.example.org:81 {");
  expect(unusual.nginx).toMatch(/server \[::1\]:9000;.*listen 81;/s);
});

test("there is no recipe for a service that speaks HTTPS, nor for a host that a proxy would read as syntax", () => {
  const server = { host: "0.0.0.0", port: 8080 };
  expect(recipesAt(WIKI, { ...server, tls_cert: "cert.pem" })).toEqual({});
  expect(recipesAt("https://a;b{.example.org", server)).toEqual({});
});

test("the recipe for Traefik has the middleware of deploy/traefik-gate.yaml", async () => {
  const middlewareIn = (yaml) => Object.values(Bun.YAML.parse(yaml).http.middlewares)[0].forwardAuth;
  const shown = copyablesOn(await visit(app, admin, "/admin/apps/wiki"))["recipe-Traefik"];
  expect(middlewareIn(shown)).toEqual({
    ...middlewareIn(await Bun.file(join(ROOT, "deploy/traefik-gate.yaml")).text()),
    address: `http://127.0.0.1:${new URL(app.url).port}${AUTH}/gate/wiki?copy=1`,
  });
});

test("an app with no URL is told that a recipe needs one", async () => {
  const page = await visit(app, admin, "/admin/apps/bare");
  expect(wordsOn(page)).toContain("To guard the app with your proxy, give it a URL.");
  expect(copyablesOn(page)).not.toHaveProperty("recipe-Caddy");
});

test("the OpenID settings that are ready to copy agree with discovery, and hold no secret", async () => {
  const page = await visit(app, admin, `/admin/apps/${NOTES.id}`);
  const shown = copyablesOn(page);
  const { issuer, scopes_supported } = (await app.ok(`GET ${shown["discovery-url"]}`)).body;
  expect(shown).toMatchObject({ "client-id": NOTES.id, issuer });
  expect(scopes_supported).toEqual(expect.arrayContaining(shown.scopes.split(" ")));
  expect(page.text).not.toContain(NOTES.secret);
});
