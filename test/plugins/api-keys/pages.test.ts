import { afterAll, beforeAll, expect, test } from "bun:test";
import { visit } from "../../support/accounts.ts";
import { ADMIN, AUTH, outcome } from "../../support/api.ts";
import { choicesOn, filledFormOf, problemOn, sendForm, wordsOn } from "../../support/filled-forms.ts";
import { askGate, setGroups } from "../../support/gate.ts";
import { deploy } from "../../support/instance.ts";
import { newAdmin, newUser } from "../../support/people.ts";
import { addTotp } from "../../support/totp.ts";

const PATH = "/account/api-keys";
const WIKI = "https://wiki.example.org/it's/$HOME";
const MARKUP = '"><b>x</b>';

let app;
beforeAll(async () => {
  app = await deploy({
    "apps.wiki": { name: "Wiki", url: WIKI, groups: ["pupils"] },
    "apps.admin": { name: "Office", groups: ["staff"] },
    "apps.marks": { name: "Marks", url: "https://marks.example.org", groups: ["staff"], require_second_factor: true },
  });
});
afterAll(() => app[Symbol.asyncDispose]());

async function newMember(...groups) {
  const user = await newUser(app);
  await setGroups(app, await newAdmin(app), user, groups);
  return user;
}

const make = async (user, typed) => sendForm(app, user, await visit(app, user, PATH), "Make the key", typed);
const keyOn = ({ text }) => /dlc_key_\w+/.exec(text)?.[0];
const keysOf = async ({ token }) => (await app.ok(`GET ${AUTH}/me/api-keys`, { token })).body.api_keys;
const account = async (user) => wordsOn(await visit(app, user, "/account"));

test("a key is shown once, opens its app, is listed with its use and expiry, and is removed after a question", async () => {
  const user = await newMember("pupils");
  const page = await make(user, { name: MARKUP, expires_in_days: "7" });
  const token = keyOn(page);
  expect(page.headers.get("cache-control")).toContain("no-store");
  expect(wordsOn(page)).toContain(`curl -H "Authorization: Bearer $API_KEY" 'https://wiki.example.org/it'\\''s/$HOME'`);
  const inDays = (days) =>
    new Date(app.clock.now() + days * 86_400_000).toLocaleDateString("en", { dateStyle: "medium", timeZone: "UTC" });
  expect(await account(user)).toContain(`Not used yet · Expires ${inDays(7)}`);

  expect(outcome(await askGate(app, "wiki", WIKI, { token }))).toBe("200");
  const list = await visit(app, user, "/account");
  for (const words of [`${MARKUP} Wiki`, `Last used ${inDays(0)}`]) expect(wordsOn(list)).toContain(words);
  expect(keyOn(list)).toBeUndefined();

  const question = await visit(app, user, /href="([^"]*api-keys[^"]*remove)"/.exec(list.text)[1]);
  expect(list.text + question.text).not.toContain("<b>");
  expect(await keysOf(user)).toHaveLength(1);
  await sendForm(app, user, question, "Remove");
  expect(outcome(await askGate(app, "wiki", WIKI, { token }))).toBe("401 invalid_token");
});

test("an admin chooses between the admin API and an app whose id is admin", async () => {
  const admin = await newAdmin(app);
  await setGroups(app, admin, admin, ["staff"]);
  expect(choicesOn(await visit(app, admin, PATH), "target")).toEqual(["", "admin", ":admin"]);

  const forApi = await make(admin, { name: "api", target: ":admin", expires_in_days: "" });
  const forApp = await make(admin, { name: "app", target: "admin" });
  expect(wordsOn(forApi)).toContain(`'${app.url}${ADMIN}/users'`);
  expect(wordsOn(forApp)).toContain(`'${app.url}${AUTH}/gate/admin'`);
  const tries = [forApi, forApp].map((page) => app.call(`GET ${ADMIN}/users`, { token: keyOn(page) }));
  expect((await Promise.all(tries)).map(outcome)).toEqual(["200", "401 invalid_token"]);
  expect(await account(admin)).toMatch(/api Admin API ?Made [^R]* Does not expire/);
});

test("an app that needs a second factor is offered once the person has used one", async () => {
  const user = await newMember("staff");
  const page = await visit(app, user, PATH);
  expect(choicesOn(page, "target")).toEqual(["admin"]);
  expect(wordsOn(page)).toContain("A key for Marks needs a second factor");
  expect((await make(user, { name: "early", target: "marks" })).status).toBe(400);

  const token = keyOn(await make(await addTotp(app, user), { name: "ci", target: "marks" }));
  expect(outcome(await askGate(app, "marks", "https://marks.example.org", { token }))).toBe("200");
});

test("a refused form makes no key, says why, and keeps what was typed", async () => {
  const user = await newMember("pupils", "staff");
  const typed = { name: MARKUP.repeat(11), target: "wiki", expires_in_days: "" };
  const page = await make(user, typed);
  expect([page.status, problemOn(page)]).toEqual([400, expect.stringContaining("The name must be at most 100")]);
  expect(filledFormOf(page, "Make the key").fields).toMatchObject(typed);
  expect(await keysOf(user)).toEqual([]);
});

test("the form makes no key for what it did not offer, and does not choose something else instead", async () => {
  const user = await newMember("pupils");
  for (const target of ["admin", ":admin", "none"]) {
    const page = await make(user, { name: "ci", target });
    expect([page.status, problemOn(page)]).toEqual([400, "You cannot make a key for that. Choose from the list."]);
    expect(filledFormOf(page, "Make the key").fields.target).toBe("");
  }
  expect(await keysOf(user)).toEqual([]);
});

test("someone else's key cannot be seen or removed", async () => {
  const [owner, other] = [await newMember("pupils"), await newUser(app)];
  await make(owner, { name: "mine" });
  const path = `${PATH}/${(await keysOf(owner))[0].id}/remove`;
  const answers = [await visit(app, other, path), await sendForm(app, other, await visit(app, owner, path), "Remove")];
  expect(answers.map(({ status }) => status)).toEqual([404, 404]);
  expect(await keysOf(owner)).toHaveLength(1);
});

test("a double click makes one key, and shows it to both clicks", async () => {
  const user = await newMember("pupils");
  const page = await visit(app, user, PATH);
  const clicks = await Promise.all([1, 2].map(() => sendForm(app, user, page, "Make the key", { name: "ci" })));
  const [first, second] = clicks.map(keyOn);
  expect([second, (await keysOf(user)).length]).toEqual([first, 1]);
  expect(await app.dump()).not.toContain(first);
});

test("the account page offers neither apps nor keys to someone who can use none, or to the master account", async () => {
  const master = { cookies: { dlc_token: await app.adminToken() } };
  for (const person of [await newUser(app), master]) expect(await account(person)).not.toMatch(/API keys|Your apps/);
  const words = await account(await newMember("staff"));
  expect(words).toContain("Your apps M Marks marks.example.org · needs a second factor");
  expect(words).not.toContain("Wiki");
});

test("after an old sign-in, the page and the form lead to signing in again, and from there back", async () => {
  const user = await newMember("pupils");
  const page = await visit(app, user, PATH);
  await app.clock.advance("11m");
  const answers = [await visit(app, user, PATH), await sendForm(app, user, page, "Make the key", { name: "ci" })];
  for (const { headers } of answers)
    expect(headers.get("location")).toBe(`/reauthenticate?return_to=${encodeURIComponent(PATH)}`);
  expect(await keysOf(user)).toEqual([]);
});

test("while keys are switched off, none can be made, and the section stays until the last is removed", async () => {
  await using off = await deploy();
  const admin = await newAdmin(off);
  const body = { name: "ci", admin: true };
  const { id } = (await off.ok(`POST ${AUTH}/me/api-keys`, { token: admin.token, body })).body;
  const form = await visit(off, admin, PATH);
  off.configure({ "auth.api_keys.enabled": false });
  await off.ok(`POST ${ADMIN}/config/reload`, { token: admin.token });

  const words = wordsOn(await visit(off, admin, "/account"));
  expect([words.includes("switched off"), words.includes("Make an API key")]).toEqual([true, false]);
  const answers = [await visit(off, admin, PATH), await sendForm(off, admin, form, "Make the key", { name: "more" })];
  expect(answers.map(({ status }) => status)).toEqual([404, 404]);
  await sendForm(off, admin, await visit(off, admin, `${PATH}/${id}/remove`), "Remove");
  expect(wordsOn(await visit(off, admin, "/account"))).not.toContain("API keys");
});
