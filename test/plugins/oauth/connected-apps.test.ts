import { afterAll, beforeAll, expect, test } from "bun:test";
import { ADMIN, AUTH, outcome } from "../../support/api.ts";
import { filledFormOf, wordsOn } from "../../support/filled-forms.ts";
import { browserAt, CLI, clientOf, deployProvider, sentBack, userinfo } from "../../support/oauth.ts";
import { choose, newDeviceFlow, newPerson, tokensFrom, verdictOf } from "../../support/oauth-browser.ts";

const APPS = `${AUTH}/me/apps`;
const SECTION = "Apps that use your account";
const SHOP = { id: "shop", redirectUri: "https://shop.example.org/callback" };

let app;
let notes;
let cli;
beforeAll(async () => {
  app = await deployProvider({ "apps.shop": { name: "Shop", redirect_uris: [SHOP.redirectUri], consent: true } });
  [notes, cli] = [clientOf(app), clientOf(app, CLI)];
});
afterAll(() => app[Symbol.asyncDispose]());

const listOf = async ({ token }) => (await app.ok(`GET ${APPS}`, { token })).body.apps;
const idsOf = async (person) => (await listOf(person)).map(({ id }) => id);
const cutOff = async ({ token }, id) => outcome(await app.call(`DELETE ${APPS}/${id}`, { token }));

test("an app is listed once it holds tokens, once only, with all its scopes, and the latest used first", async () => {
  const person = await newPerson(app);
  await notes.authorize(person.browser);
  expect(await listOf(person)).toEqual([]);
  expect(wordsOn(await person.browser.open("/account"))).not.toContain(SECTION);

  const { refresh_token } = await notes.tokensFor(person, { scope: "openid email" });
  await notes.tokensFor(await app.signIn(person.email), { scope: "groups offline_access" });
  await app.clock.advance("1m");
  await cli.tokensFor(person, { scope: undefined });
  expect(await idsOf(person)).toEqual(["cli", "notes"]);
  await app.clock.advance("1m");
  await notes.refresh(refresh_token);
  const ago = (ms) => new Date(app.clock.now() - ms).toISOString();
  expect(await listOf(person)).toEqual([
    {
      id: "notes",
      name: "Notes",
      resources: [],
      scopes: ["openid", "email", "groups", "offline_access"],
      last_used_at: ago(0),
    },
    { id: "cli", name: "The CLI", resources: [], scopes: [], last_used_at: ago(60_000) },
  ]);
  expect(await listOf(await newPerson(app))).toEqual([]);
});

test("an app leaves the list with its session, or when it revokes its token", async () => {
  const person = await newPerson(app);
  const elsewhere = await app.signIn(person.email);
  await notes.tokensFor(elsewhere);
  const { refresh_token } = await cli.tokensFor(person);
  await app.ok(`POST ${AUTH}/logout`, { token: elsewhere.token });
  expect(await idsOf(person)).toEqual(["cli"]);
  await cli.revoke(refresh_token);
  expect(await idsOf(person)).toEqual([]);
});

test("cutting off ends the app's tokens in every session, and nothing else", async () => {
  const [person, other] = [await newPerson(app), await newPerson(app)];
  const cut = [
    await notes.tokensFor(person),
    await notes.tokensFor(await app.signIn(person.email)),
    await notes.tokensFor(person, { scope: "openid offline_access" }),
  ];
  const kept = [await cli.tokensFor(person), await notes.tokensFor(other)];
  for (const { access_token } of cut) expect(outcome(await userinfo(app, access_token))).toBe("200");

  expect(await cutOff(person, "notes")).toBe("204");
  for (const { access_token, refresh_token } of cut) {
    expect(outcome(await userinfo(app, access_token))).toBe("401 invalid_token");
    expect(outcome(await notes.refresh(refresh_token))).toBe("400 invalid_grant");
  }
  for (const { access_token } of kept) expect(outcome(await userinfo(app, access_token))).toBe("200");
  expect((await app.ok(`GET ${AUTH}/sessions`, { token: person.token })).body.sessions).toHaveLength(2);
  expect([await idsOf(person), await cutOff(person, "notes")]).toEqual([["cli"], "404 not_found"]);
  const { events } = (await app.asAdmin(`GET ${ADMIN}/audit?event=app_disconnected`)).body;
  expect(events).toMatchObject([{ user_id: person.id, detail: { app: "notes" } }]);
});

test("the button on /account also forgets the consent, and a new sign-in revives no old token", async () => {
  const [{ browser }, shop] = [await newPerson(app), clientOf(app, SHOP)];
  const signIn = async () => tokensFrom(shop, await choose(browser, await shop.authorize(browser), "Allow"));
  const old = await signIn();
  const page = await browser.open("/account");
  for (const words of [SECTION, "Shop", "your e-mail address"]) expect(wordsOn(page)).toContain(words);

  const after = wordsOn(await choose(browser, page, "Revoke access"));
  expect([after.includes("access is revoked"), after.includes(SECTION)]).toEqual([true, false]);
  expect(verdictOf(await shop.authorize(browser, { prompt: "none" }))).toBe("consent_required");
  const fresh = await signIn();
  const statusOf = async ({ access_token }) => (await userinfo(app, access_token)).status;
  expect([await statusOf(old), await statusOf(fresh)]).toEqual([401, 200]);
});

test("an app that is cut off cannot get back in with a code or a device approval that it has kept", async () => {
  const [person, device] = [await newPerson(app), await newDeviceFlow(cli)];
  await cli.tokensFor(person);
  const { code } = sentBack(await cli.authorize(person.browser));
  await choose(person.browser, await person.browser.open(device.verification_uri_complete), "Allow");
  await cutOff(person, "cli");
  expect([(await cli.trade(code)).status, (await device.poll()).status]).toEqual([400, 400]);
});

test("neither an app nor another site can see the list or cut an app off", async () => {
  const person = await newPerson(app);
  const { access_token: token } = await notes.tokensFor(person);
  expect(outcome(await app.call(`GET ${APPS}`, { token }))).toBe("401 invalid_token");
  expect(await cutOff({ token }, "notes")).toBe("401 invalid_token");
  const { action, fields: form } = filledFormOf(await person.browser.open("/account"), "Revoke access");
  const headers = { origin: "https://elsewhere.example" };
  expect((await browserAt(app, person).send(action, { method: "POST", form, headers })).status).toBe(403);
  expect(await idsOf(person)).toEqual(["notes"]);
});
