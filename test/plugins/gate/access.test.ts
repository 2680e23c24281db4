import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import { changeUser } from "../../support/accounts.ts";
import { ADMIN, AUTH, outcome } from "../../support/api.ts";
import { addPasskey, touch } from "../../support/authenticator.ts";
import { eventually } from "../../support/eventually.ts";
import { askGate, setGroups } from "../../support/gate.ts";
import {
  arrival,
  askAbout,
  browserOf,
  deployWithApps,
  linkOn,
  MARKS,
  newVisitor,
  press,
  SAFE,
  WIKI,
} from "../../support/gated-apps.ts";
import { startInstance } from "../../support/instance.ts";
import { newAdmin, newUser } from "../../support/people.ts";
import { addTotp, challengeFor, codeOf, giveFactor, linkPastNotices } from "../../support/totp.ts";

const NEEDS_FACTOR = "401 second_factor_required";

let app;
let other;
beforeAll(async () => {
  app = await deployWithApps();
  other = await startInstance(app);
});
afterAll(() => app[Symbol.asyncDispose]());

/** At once on the instance that was told. The clock stands still, so the other one cannot have waited for its poll. */
async function expectOnBoth(ask, expected) {
  expect(await ask(app)).toBe(expected);
  await eventually(async () => (await ask(other)) === expected);
}

async function reload(settings) {
  app.configure(settings);
  await Promise.all([app.reload(), other.reload()]);
}

const outcomeAt = (id, options) => async (instance) => outcome(await askAbout(instance, id, options));

describe("on two instances", () => {
  test("a change of groups counts both ways, for a cookie and for a token from before it", async () => {
    const [admin, user] = [await newAdmin(app), await newVisitor(app, MARKS)];
    for (const [groups, expected] of [
      [["pupils"], "403 forbidden"],
      [["pupils", "teachers"], "200"],
      [[], "403 forbidden"],
      [["teachers"], "200"],
    ]) {
      await setGroups(app, admin, user, groups);
      for (const options of [{ cookies: user.gateCookies }, { token: user.token }])
        await expectOnBoth(outcomeAt("marks", options), expected);
    }
  });

  test("someone who has left a group stays out after the change itself is forgotten", async () => {
    const [admin, user] = [await newAdmin(app), await newVisitor(app, MARKS)];
    const ask = outcomeAt("marks", { cookies: user.gateCookies });
    await setGroups(app, admin, user, ["teachers"]);
    await app.clock.advance("12m");
    await expectOnBoth(ask, "200");
    await setGroups(app, admin, user, []);
    for (let steps = 0; steps < 7; steps++) {
      await expectOnBoth(ask, "403 forbidden");
      await app.clock.advance("2m");
    }
  });

  test("a new name or a promotion reaches the app", async () => {
    const user = await newVisitor(app);
    async function ask(instance) {
      const { headers } = await askAbout(instance, "wiki", { cookies: user.gateCookies });
      return `${headers.get("x-auth-name")},${headers.get("x-auth-admin")}`;
    }
    await expectOnBoth(ask, ",false");
    await app.ok(`PATCH ${AUTH}/me`, { token: user.token, body: { display_name: "Ann" } });
    await expectOnBoth(ask, "Ann,false");
    await changeUser(app, await newAdmin(app), user, { admin: true });
    await expectOnBoth(ask, "Ann,true");
  });

  test("adding, changing, moving and deleting an app counts", async () => {
    const [url, moved] = ["https://blog.example.org", "https://blog.example.net"];
    const [{ token }, user] = [await newAdmin(app), await newUser(app)];
    await app.ok(`POST ${ADMIN}/apps`, { token, body: { id: "blog", url } });
    const browser = browserOf(app, user, { blog: url });
    await browser.open(url);
    const at = (place) => async (instance) =>
      outcome(await askGate(instance, "blog", place, { cookies: browser.jarOf(url) }));
    await expectOnBoth(at(url), "200");

    for (const [body, expected] of [
      [{ groups: ["teachers"] }, "403 forbidden"],
      [{ groups: [] }, "200"],
      [{ require_second_factor: true }, NEEDS_FACTOR],
      [{ require_second_factor: false }, "200"],
      [{ url: moved }, "403 forbidden"],
    ]) {
      await app.ok(`PATCH ${ADMIN}/apps/blog`, { token, body });
      await expectOnBoth(at(url), expected);
    }
    // Whoever runs the old host may have seen the cookie.
    await expectOnBoth(at(moved), "401 invalid_token");
    await app.ok(`DELETE ${ADMIN}/apps/blog`, { token });
    await expectOnBoth(at(moved), "404 not_found");
  });

  test("a reload of an app's settings counts both ways", async () => {
    const ask = outcomeAt("wiki", { cookies: (await newVisitor(app)).gateCookies });
    await reload({ "apps.wiki": { url: WIKI, groups: ["teachers"] } });
    await expectOnBoth(ask, "403 forbidden");
    await reload({ "apps.wiki": { url: WIKI } });
    await expectOnBoth(ask, "200");
  });
});

describe("admins", () => {
  test("enter only what their groups open", async () => {
    const admin = await newAdmin(app);
    expect(arrival(await browserOf(app, admin).open(MARKS))).toBe(`403 ${MARKS}/`);
    expect(await outcomeAt("marks", { token: admin.token })(app)).toBe("403 forbidden");
    expect((await askAbout(app, "wiki", { token: admin.token })).headers.get("x-auth-admin")).toBe("true");
  });

  test("the master account enters no app, not even one for everyone", async () => {
    const token = await app.adminToken();
    for (const [id, url] of Object.entries({ wiki: WIKI, safe: SAFE })) {
      expect(await outcomeAt(id, { token })(app)).toBe("403 forbidden");
      const page = await browserOf(app, { cookies: { dlc_token: token } }).open(url);
      expect(arrival(page)).toBe(`403 ${url}/`);
      expect(page.text).toContain("use a personal account");
    }
  });
});

describe("a second factor", () => {
  /** From the page that offers the factors, to the app. */
  async function enrol(browser, offer) {
    const page = await browser.open(linkOn(offer, "Add an authenticator app"));
    const secret = /<code>([A-Z2-7 ]{39})<\/code>/.exec(page.text)[1].replaceAll(" ", "");
    const recoveryCodes = await press(browser, page, "Switch on", { code: codeOf(app, secret) });
    return browser.open(linkOn(recoveryCodes, "Continue"));
  }

  test("is asked of a token by an app that requires one", async () => {
    const user = await newUser(app);
    expect(await outcomeAt("safe", { token: user.token })(app)).toBe(NEEDS_FACTOR);
    const { secret } = await addTotp(app, user);
    const challenge = await challengeFor(app, user.email);
    const { token } = (await giveFactor(app, { challenge, code: codeOf(app, secret) })).body;
    expect(await outcomeAt("safe", { token })(app)).toBe("200");
  });

  test("is asked for on the way to such an app, of someone who has a passkey but signed in by link", async () => {
    const user = await newUser(app);
    const { passkey } = await addPasskey(app, user);
    const browser = browserOf(app);
    await browser.useLink(await linkPastNotices(app, user.email));
    const question = await browser.open(`${SAFE}/box`);
    const return_to = new URL(question.url).searchParams.get("return_to");
    const form = { return_to, credential: JSON.stringify(await touch(app, passkey)) };
    expect(arrival(await browser.open("/reauthenticate", { method: "POST", form }))).toBe(`200 ${SAFE}/box`);
  });

  test("is enrolled on the way to such an app", async () => {
    const browser = browserOf(app, await newUser(app));
    expect(arrival(await enrol(browser, await browser.open(`${SAFE}/box?n=1`)))).toBe(`200 ${SAFE}/box?n=1`);
  });

  test("cannot be enrolled by an old session before it has signed in again", async () => {
    const user = await newUser(app);
    const browser = browserOf(app, user);
    await app.clock.advance("2h");
    const page = await browser.open(`${SAFE}/box`);
    expect(new URL(page.url).pathname).toBe("/reauthenticate");
    expect(arrival(await enrol(browser, await browser.signIn(page, user.email)))).toBe(`200 ${SAFE}/box`);
  });

  test("auth.second_factor.required holds back the sessions that it covers at once", async () => {
    const [user, admin] = [await newVisitor(app), await newAdmin(app)];
    const asks = [outcomeAt("wiki", { cookies: user.gateCookies }), outcomeAt("wiki", { token: admin.token })];
    for (const [required, ...expected] of [
      ["admins", "200", NEEDS_FACTOR],
      ["all", NEEDS_FACTOR, NEEDS_FACTOR],
      ["none", "200", "200"],
    ]) {
      await reload({ "auth.second_factor.required": required });
      expect([required, ...(await Promise.all(asks.map((ask) => ask(app))))]).toEqual([required, ...expected]);
    }
  });

  test("that becomes required leads a visitor to enrol, and a copy of their earlier cookie gains nothing", async () => {
    const { browser, gateCookies: cookies } = await newVisitor(app);
    await reload({ "auth.second_factor.required": "all" });
    expect(arrival(await enrol(browser, await browser.open(`${WIKI}/steps`)))).toBe(`200 ${WIKI}/steps`);
    await expectOnBoth(outcomeAt("wiki", { cookies }), NEEDS_FACTOR);
    await reload({ "auth.second_factor.required": "none" });
  });
});
