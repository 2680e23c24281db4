import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import { decodeJwt } from "jose";
import { newUserWithPassword } from "../../support/accounts.ts";
import { ADMIN, AUTH, MASTER_PASSWORD } from "../../support/api.ts";
import { filledFormOf, wordsOn } from "../../support/filled-forms.ts";
import { setGroups } from "../../support/gate.ts";
import { headingOn, linkOn } from "../../support/gated-apps.ts";
import { API, browserAt, CLI, clientOf, deployProvider, sentBack } from "../../support/oauth.ts";
import { choose, claimsFrom, newPerson, signInOn, tokensFrom, verdictOf } from "../../support/oauth-browser.ts";
import { newAdmin } from "../../support/people.ts";

const SHOP = { id: "shop", redirectUri: "https://shop.example.org/callback" };
const MARKS = { id: "marks", redirectUri: "https://marks.example.org/callback" };
const GRADES = "https://marks.example.org/api";
const VAULT = "https://vault.example.org";

let app;
let admin;
let shop;
let marks;
beforeAll(async () => {
  app = await deployProvider({
    "apps.shop": {
      name: "Shop",
      url: "https://shop.example.org",
      redirect_uris: [SHOP.redirectUri],
      consent: true,
      resources: [API.resource, GRADES, VAULT],
    },
    "apps.marks": { name: "Marks", redirect_uris: [MARKS.redirectUri], groups: ["teachers"], resources: [GRADES] },
    "apps.vault": { resources: [`${VAULT}/`], require_second_factor: true },
  });
  [admin, shop, marks] = [await newAdmin(app), clientOf(app, SHOP), clientOf(app, MARKS)];
});
afterAll(() => app[Symbol.asyncDispose]());

const allow = async (browser, parameters) => choose(browser, await shop.authorize(browser, parameters), "Allow");
const silently = async (client, browser, parameters) =>
  verdictOf(await client.authorize(browser, { prompt: "none", ...parameters }));
const sharedOn = ({ text }) => [...text.matchAll(/<li><svg.*?<\/svg>\s*(.*?)<\/li>/gs)].map(([, line]) => line);

describe("the consent page", () => {
  test("names the app, the account, what is shared and where it goes, and cannot be framed", async () => {
    const { browser, email } = await newPerson(app);
    const page = await shop.authorize(browser, {
      scope: "email unknown offline_access openid",
      resource: API.resource,
    });
    expect([page.status, headingOn(page)]).toEqual([200, "Sign in to Shop?"]);
    for (const words of [email, "sent to shop.example.org"]) expect(wordsOn(page)).toContain(words);
    expect(sharedOn(page)).toEqual([
      "Know who you are, and when and how you signed in",
      "See your e-mail address",
      "Keep its access after you sign out here",
      `Act for you at ${API.resource}`,
    ]);
    expect(page.headers.get("content-security-policy")).toContain("frame-ancestors 'none'");
  });

  test("says what an app gets even with no scope, and calls loopback a program", async () => {
    const { browser } = await newPerson(app);
    const page = await clientOf(app, CLI).authorize(browser, { scope: undefined, prompt: "consent" });
    expect(sharedOn(page)).toEqual(["Know who you are, and when and how you signed in"]);
    expect(wordsOn(page)).toContain("sent to a program on this device");
  });

  test("Allow gives a code by 303, with the state and the nonce", async () => {
    const { browser } = await newPerson(app);
    const answer = await allow(browser, { state: `"'<&> +%`, nonce: "?&amp;" });
    expect([answer.status, sentBack(answer).state]).toEqual([303, `"'<&> +%`]);
    expect((await claimsFrom(shop, answer)).nonce).toBe("?&amp;");
  });

  test("Deny gives access_denied, and the next request asks again", async () => {
    const { browser } = await newPerson(app);
    const answer = await choose(browser, await shop.authorize(browser), "Deny");
    expect(sentBack(answer)).toMatchObject({ error: "access_denied", state: "the state", iss: app.url });
    expect(await silently(shop, browser)).toBe("consent_required");
  });

  test("a double click gives the same code", async () => {
    const { browser } = await newPerson(app);
    const page = await shop.authorize(browser);
    const [first, second] = await Promise.all([choose(browser, page, "Allow"), choose(browser, page, "Allow")]);
    expect([verdictOf(first), second.next]).toEqual(["code", first.next]);
  });

  test("leads back to itself through another account", async () => {
    const [{ browser }, email] = [await newPerson(app), app.newEmail()];
    const signInPage = await choose(browser, await shop.authorize(browser), "Use another account");
    expect(headingOn(signInPage)).toBe("Sign in to Shop");
    const page = await signInOn(browser, signInPage, email);
    expect((await claimsFrom(shop, await choose(browser, page, "Allow"))).email).toBe(email);
  });

  test("can be answered after the access token has expired", async () => {
    const { browser } = await newPerson(app);
    const page = await shop.authorize(browser);
    await app.clock.advance("2h");
    admin = await newAdmin(app);
    expect((await tokensFrom(shop, await choose(browser, page, "Allow"))).refresh_token).toBeString();
  });

  test("still leads back to the app after the session has ended", async () => {
    const { browser, token, email } = await newPerson(app);
    const page = await shop.authorize(browser);
    await app.ok(`POST ${AUTH}/logout`, { token });
    expect(verdictOf(await choose(browser, page, "Deny"))).toBe("access_denied");
    const again = await signInOn(browser, await choose(browser, page, "Allow"), email);
    expect(verdictOf(await choose(browser, again, "Allow"))).toBe("code");
  });

  test("speaks only for the account that it showed, even if the one signed in since has consented before", async () => {
    const [first, second] = [await newPerson(app), await newPerson(app)];
    await allow(second.browser);
    const page = await shop.authorize(first.browser);
    expect(verdictOf(await choose(second.browser, page, "Deny"))).toBe("access_denied");
    const again = await choose(second.browser, page, "Allow");
    expect([again.status, wordsOn(again)]).toEqual([200, expect.stringContaining(second.email)]);
    expect(await silently(shop, first.browser)).toBe("consent_required");
  });

  test("cannot be answered by another site, by the app, or in the request itself", async () => {
    const { browser, id } = await newPerson(app);
    const { action, fields: form } = filledFormOf(await shop.authorize(browser), "Allow");
    for (const origin of ["https://elsewhere.example", "https://shop.example.org", "null"])
      expect((await browser.send(action, { method: "POST", form, headers: { origin } })).status).toBe(403);
    expect((await shop.authorize(browser, { decision: "allow", user_id: id })).status).toBe(200);
    expect(await silently(shop, browser)).toBe("consent_required");
  });

  test("has its request checked again when it is answered", async () => {
    const { browser } = await newPerson(app);
    const page = await shop.authorize(browser);
    const statusWith = async (path) => (await choose(browser, page, "Allow", { request: path.split("?")[1] })).status;
    expect(await statusWith(shop.path({ redirect_uri: "https://elsewhere.example/" }))).toBe(400);
    expect(await statusWith(marks.path())).toBe(403);
  });
});

describe("consent", () => {
  test("is remembered for that person and app, on every device", async () => {
    const [person, other] = [await newPerson(app), await newPerson(app)];
    await allow(person.browser);
    expect(await silently(shop, browserAt(app, await app.signIn(person.email)))).toBe("code");
    expect(await silently(shop, other.browser)).toBe("consent_required");
  });

  test("covers less, but not more, and adds up", async () => {
    const { browser } = await newPerson(app);
    await allow(browser, { scope: "openid email" });
    expect(await silently(shop, browser, { scope: "openid unknown" })).toBe("code");
    for (const more of [{ scope: "groups" }, { scope: "offline_access" }, { scope: "email", resource: API.resource }])
      expect(await silently(shop, browser, more)).toBe("consent_required");
    await allow(browser, { scope: "groups" });
    expect(await silently(shop, browser, { scope: "openid email groups" })).toBe("code");
  });

  test("is needed even for no scope at all", async () => {
    const { browser } = await newPerson(app);
    expect(await silently(shop, browser, { scope: undefined })).toBe("consent_required");
    await allow(browser, { scope: undefined });
    expect(await silently(shop, browser, { scope: undefined })).toBe("code");
  });

  test.each(["consent", "select_account"])("is asked for again with prompt=%s, by any app", async (prompt) => {
    const { browser } = await newPerson(app);
    await allow(browser);
    for (const client of [shop, clientOf(app)])
      expect(verdictOf(await choose(browser, await client.authorize(browser, { prompt }), "Allow"))).toBe("code");
  });

  test("does not pass to a new app with the id of a deleted one", async () => {
    const { browser } = await newPerson(app);
    const made = clientOf(app, { ...SHOP, id: "made" });
    const body = { id: "made", consent: true, redirect_uris: [SHOP.redirectUri] };
    await app.ok(`POST ${ADMIN}/apps`, { token: admin.token, body });
    await choose(browser, await made.authorize(browser), "Allow");
    await app.ok(`DELETE ${ADMIN}/apps/made`, { token: admin.token });
    await app.ok(`POST ${ADMIN}/apps`, { token: admin.token, body });
    expect(await silently(made, browser)).toBe("consent_required");
  });
});

describe("someone whom an app does not admit", () => {
  test("gets a page that says so, with a way back, and gets in by reloading once admitted", async () => {
    const person = await newPerson(app);
    const page = await marks.authorize(person.browser);
    expect([page.status, headingOn(page)]).toEqual([403, "No access to Marks"]);
    expect(wordsOn(page)).toContain(`The account ${person.email} may not enter Marks.`);
    expect(wordsOn(page)).not.toContain("teachers");
    const back = linkOn(page, "Back to Marks");
    expect(back).toStartWith(`${MARKS.redirectUri}?`);
    expect(sentBack({ next: back })).toMatchObject({ error: "access_denied", state: "the state", iss: app.url });

    await setGroups(app, admin, person, ["teachers"]);
    expect((await claimsFrom(marks, await person.browser.send(page.url))).groups).toEqual(["teachers"]);
  });

  test("is access_denied with prompt=none, even as an admin", async () => {
    expect(await silently(marks, browserAt(app, admin))).toBe("access_denied");
  });

  test("may have been admitted when the consent page was shown", async () => {
    const person = await newPerson(app);
    await setGroups(app, admin, person, ["teachers"]);
    const page = await marks.authorize(person.browser, { prompt: "consent" });
    await setGroups(app, admin, person, []);
    expect(headingOn(await choose(person.browser, page, "Allow"))).toBe("No access to Marks");
  });

  test("is the master account at every app, which can change to another", async () => {
    const [browser, notes] = [browserAt(app), clientOf(app)];
    const typed = { username: "admin", password: MASTER_PASSWORD };
    const page = await choose(browser, await notes.authorize(browser), "Sign in", typed);
    expect([page.status, headingOn(page)]).toEqual([403, "No access to Notes"]);
    expect(await silently(notes, browser)).toBe("access_denied");
    const signInPage = await choose(browser, page, "Use another account");
    expect(verdictOf(await signInOn(browser, signInPage, app.newEmail()))).toBe("code");
  });
});

describe("a resource", () => {
  test.each([API.resource, `${API.resource}/`])("asked for as %s is the audience, as registered", async (resource) => {
    const { access_token, id_token } = await clientOf(app).tokensFor(await newPerson(app), { resource });
    expect([decodeJwt(access_token).aud, decodeJwt(id_token).aud]).toEqual([API.resource, "notes"]);
  });

  test("must be listed by the client itself", async () => {
    expect(await silently(clientOf(app), browserAt(app, admin), { resource: GRADES })).toBe("invalid_target");
  });

  test("is only for those whom every app that lists it admits, and the page names the resource", async () => {
    const person = await newPerson(app);
    const page = await shop.authorize(person.browser, { resource: GRADES });
    expect([page.status, wordsOn(page)]).toEqual([403, expect.stringContaining(`may not use ${GRADES} through Shop`)]);
    await setGroups(app, admin, person, ["teachers"]);
    expect(verdictOf(await allow(person.browser, { resource: GRADES }))).toBe("code");
  });

  test("needs a second factor if one of its apps does, however that app spells it", async () => {
    const { browser } = await newPerson(app);
    expect(await silently(shop, browser, { resource: VAULT })).toBe("interaction_required");
    expect(wordsOn(await shop.authorize(browser, { resource: VAULT }))).toContain("Add an authenticator app");
  });
});

test("the names of apps and people, and the state, stay text on every page", async () => {
  const name = `<b>"x'&</b>`;
  const odd = { id: "odd", redirectUri: `https://odd.example.org/"><b>` };
  const body = { id: odd.id, name, consent: true, redirect_uris: [odd.redirectUri], groups: ["odd"] };
  await app.ok(`POST ${ADMIN}/apps`, { token: admin.token, body });
  const user = await newUserWithPassword(app, "<b>ann</b>");
  const [client, browser] = [clientOf(app, odd), browserAt(app, user)];

  const pages = [
    await client.authorize(browserAt(app), { state: name }),
    await client.authorize(browser, { state: name }),
  ];
  await setGroups(app, admin, user, ["odd"]);
  pages.push(await client.authorize(browser, { state: name }));
  await tokensFrom(client, await choose(browser, pages.at(-1), "Allow"));
  pages.push(await browser.open("/account"));
  for (const page of pages) {
    expect(page.text).not.toContain("<b>");
    expect(wordsOn(page)).toContain(name);
  }
});
