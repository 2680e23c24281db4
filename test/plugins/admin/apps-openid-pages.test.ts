import { afterAll, beforeAll, expect, test } from "bun:test";
import { visit } from "../../support/accounts.ts";
import { ADMIN } from "../../support/api.ts";
import { filledFormOf, problemOn, sendForm, wordsOn } from "../../support/filled-forms.ts";
import { submit } from "../../support/forms.ts";
import { clientOf, deployProvider, NOTES } from "../../support/oauth.ts";
import { newAdmin, newUser } from "../../support/people.ts";

const BACK = "https://photos.example.org/back";

let app;
let admin;
beforeAll(async () => {
  app = await deployProvider({ "auth.jwt.ttl": "48h" });
  admin = await newAdmin(app);
});
afterAll(() => app[Symbol.asyncDispose]());

const open = (path) => visit(app, admin, path);
const send = async (path, label, typed) => sendForm(app, admin, await open(path), label, typed);
const api = async (line, body) => (await app.ok(line, { token: admin.token, body })).body;
const stored = async (id) => (await api(`GET ${ADMIN}/apps`)).apps.find((each) => each.id === id);
const valueOn = ({ text }, id) => new RegExp(`<pre id="${id}">(.*?)</pre>`).exec(text)?.[1];
const isOpenIdUnfolded = ({ text }) => /<details( open)?>\s*<summary>OpenID Connect</.exec(text)[1] !== undefined;
const opens = async (id, secret) =>
  (await clientOf(app, { id, secret }).post("/oauth/introspect", { token: "none" })).status === 200;

test("what the page shows after adding a confidential app signs someone in, and the secret shows only there", async () => {
  const page = await send("/admin/new-app", "Add the app", { id: "Photos", redirect_uris: BACK, confidential: "true" });
  const client = { id: valueOn(page, "client-id"), secret: valueOn(page, "client-secret"), redirectUri: BACK };
  expect(page.headers.get("cache-control")).toBe("no-store");
  expect((await (await fetch(valueOn(page, "discovery-url"))).json()).issuer).toBe(valueOn(page, "issuer"));
  expect(await clientOf(app, client).tokensFor(await newUser(app))).toContainKeys(["id_token", "refresh_token"]);

  const later = await open("/admin/apps/photos");
  expect([valueOn(later, "issuer"), valueOn(later, "client-id")]).toEqual([app.url, "photos"]);
  expect(later.text + app.logText()).not.toContain(client.secret);
});

test("each OpenID field can be set and cleared", async () => {
  await api(`POST ${ADMIN}/apps`, { id: "every" });
  const before = await stored("every");
  const untouched = await open("/admin/apps/every");
  expect(isOpenIdUnfolded(untouched)).toBe(false);
  const typed = {
    redirect_uris: ` ${BACK}  app.photos:///back`,
    post_logout_redirect_uris: "https://photos.example.org/bye",
    backchannel_logout_uri: " https://photos.example.org/logout ",
    resources: "https://photos.example.org/api",
    consent: "true",
    device_code: "true",
    client_credentials: "true",
  };
  await send("/admin/apps/every", "Save", { ...typed, refresh_token: "" });
  expect(await stored("every")).toEqual({
    ...before,
    redirect_uris: [BACK, "app.photos:///back"],
    post_logout_redirect_uris: ["https://photos.example.org/bye"],
    backchannel_logout_uri: "https://photos.example.org/logout",
    resources: ["https://photos.example.org/api"],
    consent: true,
    grants: ["authorization_code", "device_code", "client_credentials"],
  });
  const page = await open("/admin/apps/every");
  expect(isOpenIdUnfolded(page)).toBe(true);
  expect(wordsOn(page)).toContain(`Redirect URIs${BACK} app.photos:///back`);

  const cleared = Object.fromEntries(Object.keys(typed).map((name) => [name, ""]));
  await send("/admin/apps/every", "Save", { ...cleared, refresh_token: "true" });
  expect(await stored("every")).toEqual(before);
});

test.each([
  [`${BACK}, ${BACK}2,`, [BACK, `${BACK}2`]],
  [`${BACK},${BACK}2`, [BACK, `${BACK}2`]],
  [`${BACK}?to=a,b`, [`${BACK}?to=a,b`]],
])("the redirect URIs %j are read as %j", async (redirect_uris, expected) => {
  const id = crypto.randomUUID();
  await send("/admin/new-app", "Add the app", { id, redirect_uris });
  expect((await stored(id)).redirect_uris).toEqual(expected);
});

test("a faulty URI is refused, and the form keeps what was typed", async () => {
  const typed = { id: "faulty", redirect_uris: `${BACK} "><b>x</b>`, confidential: "true", device_code: "true" };
  const page = await send("/admin/new-app", "Add the app", typed);
  expect([page.status, await stored("faulty")]).toEqual([400, undefined]);
  expect(problemOn(page)).toContain("must be a whole URL");
  expect(filledFormOf(page, "Add the app").fields).toMatchObject(typed);
  expect(isOpenIdUnfolded(page)).toBe(true);
  expect(page.text).not.toContain("<b>");
});

test("an app is made confidential and public again, but not by a form that was opened before", async () => {
  await api(`POST ${ADMIN}/apps`, { id: "turns" });
  const stale = await open("/admin/apps/turns");
  const secret = valueOn(await send("/admin/apps/turns", "Save", { confidential: "true" }), "client-secret");
  await sendForm(app, admin, stale, "Save", { name: "Turns" });
  expect(await opens("turns", secret)).toBe(true);

  await send("/admin/apps/turns", "Save", { confidential: "" });
  expect([await opens("turns", secret), (await stored("turns")).confidential]).toEqual([false, false]);
  expect((await open("/admin/apps/turns/secret")).headers.get("location")).toBe("/admin/apps/turns");
});

test("a replaced secret works for a day, unless it is stopped at once", async () => {
  const { secret: first } = await api(`POST ${ADMIN}/apps`, { id: "keyed", confidential: true });
  const replace = async (typed) =>
    valueOn(await send("/admin/apps/keyed/secret", "Replace the secret", typed), "client-secret");
  const second = await replace();
  expect([await opens("keyed", first), await opens("keyed", second)]).toEqual([true, true]);
  await app.clock.advance("24h");
  expect(await opens("keyed", first)).toBe(false);

  const third = await replace({ revoke_previous: "true" });
  expect([await opens("keyed", second), await opens("keyed", third)]).toEqual([false, true]);
});

test("a double click replaces the secret once", async () => {
  const { secret: old } = await api(`POST ${ADMIN}/apps`, { id: "twice", confidential: true });
  const page = await open("/admin/apps/twice/secret");
  const clicks = await Promise.all([1, 2].map(() => sendForm(app, admin, page, "Replace the secret")));
  const [one, other] = clicks.map((click) => valueOn(click, "client-secret"));
  expect([other, await opens("twice", one), await opens("twice", old)]).toEqual([one, true, true]);
});

test("the secret of an app of the settings is neither shown nor replaced", async () => {
  const page = await open("/admin/apps/notes");
  expect([valueOn(page, "client-id"), valueOn(page, "client-secret")]).toEqual(["notes", undefined]);
  expect(wordsOn(page)).not.toContain(NOTES.secret);
  expect((await open("/admin/apps/notes/secret")).headers.get("location")).toBe("/admin/apps/notes");
  expect((await submit(app, { action: "/admin/apps/notes/secret", fields: {} }, admin)).status).toBe(409);
});

test("only an admin can replace a secret", async () => {
  const { secret } = await api(`POST ${ADMIN}/apps`, { id: "guarded", confidential: true });
  const form = { action: "/admin/apps/guarded/secret", fields: { revoke_previous: "true" } };
  expect((await submit(app, form, await newUser(app))).status).toBe(403);
  expect(await opens("guarded", secret)).toBe(true);
});
