import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import { sha256 } from "../../src/platform/secrets.ts";
import { ADMIN, AUTH, BROWSER } from "../support/api.ts";
import { heading, launchBrowser, newDevice, nextMail, press, signInByLink, textOf } from "../support/browser.ts";
import { times } from "../support/eventually.ts";
import { fill } from "../support/inspect.ts";
import { newPasswordUser } from "../support/people.ts";
import { proxiedApps } from "../support/proxied-apps.ts";

const browser = await launchBrowser();
afterAll(() => browser.close());

const device = () => newDevice(browser, { ignoreHTTPSErrors: true });
const seenOn = async (page) => [page.url(), await heading(page)];
const errorOf = ({ status, text }) => `${status} ${JSON.parse(text).error}`;

/** Text that does not compress. */
const noise = (length) =>
  Array.from({ length: length / 40 + 1 }, (_, index) => sha256(String(index)).toString("base64url"))
    .join("")
    .slice(0, length);

/** Whatever an app could read as an identity header, in any spelling, unless it is empty. */
const identityIn = ({ headers }) =>
  Object.fromEntries(Object.entries(headers).filter(([name, value]) => /^x.auth./.test(name) && value !== ""));

const FORGED = Object.fromEntries(
  ["User-Id", "User", "Email", "Admin", "Groups", "Handle", "Name", "Authorization"]
    .map((name) => `X-Auth-${name}`)
    .flatMap((name) => [name, name.replaceAll("-", "_"), name.replace("h-", "h_"), name.replaceAll("-", ".")])
    .map((name) => [name, "forged"]),
);

describe.each(["nginx", "caddy"])("the gate behind %s", (proxy) => {
  let site;
  let wiki;
  let grades;
  beforeAll(async () => {
    site = await proxiedApps(proxy);
    ({ wiki, grades } = site);
  });
  afterAll(() => site?.[Symbol.asyncDispose]());

  async function signedInAt(url, email = site.newEmail()) {
    const page = await device();
    await page.goto(url);
    await signInByLink(page, site, email);
    return Object.assign(page, { email });
  }

  async function cookieHeaderOf(page, url) {
    return (await page.context().cookies(url)).map(({ name, value }) => `${name}=${value}`).join("; ");
  }

  test("one sign-in opens both apps for a teacher, and a key does for curl, until the teacher leaves the group", async () => {
    const teacher = await site.newMember("teachers");
    await using page = await device();
    await page.goto(`${wiki.url}/start`);
    expect([new URL(page.url()).origin, await textOf(page)]).toEqual([site.publicUrl, expect.stringContaining("wiki")]);
    await signInByLink(page, site, teacher.email);
    expect(await seenOn(page)).toEqual([`${wiki.url}/start`, `wiki for ${teacher.email}`]);
    await page.goto(`${grades.url}/term?n=2`);
    expect(await seenOn(page)).toEqual([`${grades.url}/term?n=2`, `grades for ${teacher.email}`]);

    const token = await site.newKey(teacher, "grades");
    expect((await site.curl(grades.url, { token })).text).toContain(`grades for ${teacher.email}`);
    expect(errorOf(await site.curl(wiki.url, { token }))).toBe("401 invalid_token");
    expect(errorOf(await site.curl(grades.url))).toBe("401 invalid_token");

    // The clock stands still, so no time passes between a change and its effect.
    await site.change(teacher, { groups: [] });
    expect((await page.reload()).status()).toBe(403);
    expect(errorOf(await site.curl(grades.url, { token }))).toBe("403 forbidden");
    await site.change(teacher, { groups: ["teachers"] });
    await page.reload();
    expect(await heading(page)).toBe(`grades for ${teacher.email}`);
  });

  test("a pupil gets the first app, and at the second a refusal that offers another account", async () => {
    const [pupil, teacher] = [await site.newMember("pupils"), await site.newMember("teachers")];
    await using page = await signedInAt(wiki.url, pupil.email);
    expect(await heading(page)).toBe(`wiki for ${pupil.email}`);

    const before = grades.received.length;
    expect((await page.goto(`${grades.url}/term`)).status()).toBe(403);
    expect(await seenOn(page)).toEqual([`${grades.url}/term`, "No access to grades"]);
    expect(await textOf(page)).toContain(pupil.email);
    // The stylesheet comes from the service's host.
    expect(await page.evaluate(() => getComputedStyle(document.body).fontFamily)).toContain("system-ui");
    expect(grades.received).toHaveLength(before);

    await press(page, "Use another account");
    await press(page, "Sign out");
    await signInByLink(page, site, teacher.email);
    expect(await heading(page)).toBe(`grades for ${teacher.email}`);
  });

  test("two hours after sign-in, a script, a frame, a WebSocket and a form reach the app", async () => {
    await using page = await signedInAt(wiki.url);
    const text = `é&=+ ${noise(100_000)}`;
    const from = { headers: { "x-auth-email": page.email } };

    await site.clock.advance("2h");
    await page.evaluate((body) => fetch("/api", { method: "PUT", body }), text);
    expect(wiki.last()).toMatchObject({ ...from, method: "PUT", path: "/api", body: text });

    await site.clock.advance("2h");
    await page.evaluate(() => document.body.insertAdjacentHTML("beforeend", '<iframe src="/framed"></iframe>'));
    expect(await heading(page.frameLocator("iframe"))).toBe(`wiki for ${page.email}`);

    await site.clock.advance("2h");
    const heard = await page.evaluate(
      () =>
        new Promise((resolve) => {
          const socket = new WebSocket(`wss://${location.host}/live`);
          socket.onopen = () => socket.send("hello");
          socket.onmessage = ({ data }) => resolve(data);
          socket.onerror = () => resolve("refused");
        }),
    );
    expect(heard).toBe("wiki heard hello");
    expect(wiki.last()).toMatchObject({ ...from, path: "/live" });

    await site.clock.advance("2h");
    await page.getByLabel("Text").evaluate((field, value) => Object.assign(field, { value }), text);
    await press(page, "Save");
    expect(wiki.last()).toMatchObject({
      ...from,
      method: "POST",
      path: "/save",
      body: `${new URLSearchParams({ text })}`,
    });
  });

  test("a form posted after the session has ended leads back to its page, and its target is never opened", async () => {
    const user = await site.newMember("pupils");
    await using page = await signedInAt(`${wiki.url}/edit?page=7`, user.email);
    await site.ok(`POST ${AUTH}/logout`, { token: user.token, body: { all: true } });

    const before = wiki.received.length;
    await press(page, "Save");
    expect(await seenOn(page)).toEqual([`${wiki.url}/save`, "Sign in to wiki"]);
    await press(page, "Sign in");
    await signInByLink(page, site, user.email);
    expect(wiki.received.slice(before).map(({ method, path }) => `${method} ${path}`)).toEqual(["GET /edit?page=7"]);
  });

  test("eight tabs restored at once each reach their own page, after one sign-in or none", async () => {
    const { email } = await site.newMember("teachers");
    await using first = await device();
    const tabs = [first, ...(await times(7, () => first.context().newPage()))];
    const restore = ({ url }) => times(8, (index) => tabs[index].goto(`${url}/tab/${index}`));
    const ownPages = ({ url }, id) => tabs.map((_, index) => [`${url}/tab/${index}`, `${id} for ${email}`]);

    await restore(wiki);
    await signInByLink(first, site, email);
    // A headless browser shows all tabs at once, so the event of switching to each is sent by hand.
    for (const tab of tabs.slice(1)) {
      await tab.evaluate(() => window.dispatchEvent(new Event("focus")));
      await tab.waitForURL(`${wiki.url}/**`);
    }
    expect(await Promise.all(tabs.map(seenOn))).toEqual(ownPages(wiki, "wiki"));

    // Now all eight must renew the session on the service's host, and get the other app's cookie.
    await site.clock.advance("2h");
    await restore(grades);
    expect(await Promise.all(tabs.map(seenOn))).toEqual(ownPages(grades, "grades"));
  });

  test("a URL of 6,000 characters comes back whole, also when the mailed link is opened in another browser", async () => {
    const start = `${wiki.url}/caf%C3%A9/a%2Fb?q=a%20b+c%26d&long=`;
    const url = start + noise(6000 - start.length);
    await using here = await signedInAt(url);
    expect(await seenOn(here)).toEqual([url, `wiki for ${here.email}`]);
    expect(wiki.url + wiki.last().path).toBe(url);

    const email = site.newEmail();
    await using laptop = await device();
    await laptop.goto(url);
    await fill(laptop, { "E-mail address": email });
    await press(laptop, "Send me a link");
    await using phone = await device();
    await phone.goto((await nextMail(site.mailbox(email), /magic-link/)).link);
    await press(phone, "Sign in");
    expect(await seenOn(phone)).toEqual([url, `wiki for ${email}`]);
  });

  test("the app's Sign out link signs out of every app, and says so", async () => {
    await using page = await signedInAt(grades.url, (await site.newMember("teachers")).email);
    await page.goto(wiki.url);
    await press(page, "Sign out");
    await press(page, "Sign out");
    expect(await textOf(page)).toContain("You are signed out.");
    for (const { url } of [wiki, grades]) {
      await page.goto(url);
      expect(page.url()).toStartWith(`${site.publicUrl}/login`);
    }
  });

  test("a CORS preflight reaches only the app that allows it, and names nobody", async () => {
    const teacher = await site.newMember("teachers");
    await using page = await signedInAt(grades.url, teacher.email);
    const send = async ({ url }, id) =>
      page.evaluate(
        ([url, key]) =>
          fetch(url, { headers: { authorization: `Bearer ${key}` } }).then(({ status }) => status, String),
        [`${url}/api`, await site.newKey(teacher, id)],
      );

    expect(await send(wiki, "wiki")).toBe(200);
    expect(wiki.received.slice(-2).map((each) => [each.method, identityIn(each)["x-auth-email"]])).toEqual([
      ["OPTIONS", undefined],
      ["GET", teacher.email],
    ]);

    await page.goto(wiki.url);
    const before = grades.received.length;
    expect(await send(grades, "grades")).toContain("Failed to fetch");
    expect(grades.received).toHaveLength(before);
  });

  test("the app gets its own bearer tokens and cookies, and nothing that opens another app or the account", async () => {
    const teacher = await site.newMember("teachers");
    await site.change(teacher, { admin: true });
    await using page = await signedInAt(wiki.url, teacher.email);
    await page.goto(grades.url);
    const keys = { wiki: await site.newKey(teacher, "wiki"), grades: await site.newKey(teacher, "grades") };

    for (const id of ["wiki", "grades"]) {
      const app = site[id];
      await page.goto(app.url);
      await page.evaluate(() => fetch("/api", { headers: { authorization: "Bearer its-own" } }));
      expect(app.last().headers).toMatchObject({ authorization: "Bearer its-own", "x-auth-email": teacher.email });

      const own = ["a=1%20+", 'b="é {env.HOME} $host"', `large=${noise(6000)}`];
      const ours = [await cookieHeaderOf(page, app.url), "dlc_app=1; dlc_state_1=2; dlc_token=3; dlc_refresh=4"];
      await site.curl(app.url, { headers: { cookie: [ours[0], own[0], ours[1], own[1], own[2]].join("; ") } });
      expect(Buffer.from(app.last().headers.cookie, "latin1").toString()).toBe(own.join("; "));

      for (const token of [teacher.token, ...Object.values(keys)]) {
        expect((await site.curl(app.url, { token, headers: { cookie: ours[0] } })).status).toBe(200);
        expect(app.last().headers.authorization ?? "").toBe("");
      }
      expect(JSON.stringify(app.received.map(({ path, headers }) => [path, headers]))).not.toMatch(/dlc_|eyJ/);
    }

    // The app's scripts, in an admin's browser.
    await page.goto(wiki.url);
    expect(await page.evaluate(() => document.cookie)).toBe("");
    for (const url of [grades.url, `${site.publicUrl}${AUTH}/me`, `${site.publicUrl}${ADMIN}/users`])
      expect(await page.evaluate((url) => fetch(url, { credentials: "include" }).catch(String), url)).toContain(
        "Failed",
      );

    // Its server, were a proxy to pass the cookie on.
    const [{ value }] = await page.context().cookies(wiki.url);
    const stolen = { token: value, headers: { cookie: `dlc_gate_grades=${value}; dlc_token=${value}` } };
    for (const url of [grades.url, `${site.publicUrl}${AUTH}/me`])
      expect(errorOf(await site.curl(url, stolen))).toBe("401 invalid_token");
  });

  test("identity headers that a visitor sends are dropped, also where the gate's are empty", async () => {
    const { id, username, token } = await newPasswordUser(site);
    const identity = {
      "x-auth-user-id": String(id),
      "x-auth-user": username,
      "x-auth-admin": "false",
      "x-auth-handle": `${username}-${id}`,
    };
    await site.curl(wiki.url, { token, headers: FORGED });
    expect(identityIn(wiki.last())).toEqual(identity);

    await site.change({ id }, { groups: ["staff", "teachers"], display_name: "Zoé {env.HOME} $host" });
    await site.curl(grades.url, { token, headers: FORGED });
    expect(identityIn(grades.last())).toEqual({
      ...identity,
      "x-auth-groups": "staff,teachers",
      "x-auth-name": "Zo%C3%A9 {env.HOME} $host",
    });

    const preflight = { origin: grades.url, "access-control-request-method": "PUT" };
    await site.curl(wiki.url, { method: "OPTIONS", headers: { ...FORGED, ...preflight } });
    expect([wiki.last().method, identityIn(wiki.last())]).toEqual(["OPTIONS", {}]);
    expect(errorOf(await site.curl(wiki.url, { headers: FORGED }))).toBe("401 invalid_token");
  });

  test("a visitor cannot tell the gate another method, host or path", async () => {
    const { token } = await site.newMember("pupils");
    const asPreflight = { "x-forwarded-method": "OPTIONS", origin: grades.url, "access-control-request-method": "PUT" };
    expect(errorOf(await site.curl(wiki.url, { method: "DELETE", headers: asPreflight }))).toBe("401 invalid_token");
    const asGet = { ...BROWSER, "x-forwarded-method": "GET" };
    expect((await site.curl(wiki.url, { body: "a=1", headers: asGet })).status).toBe(401);

    const elsewhere = { "x-forwarded-host": new URL(grades.url).host, "x-forwarded-uri": "/_dlc/sign-out" };
    expect((await site.curl(wiki.url, { token, headers: elsewhere })).status).toBe(200);
    const asWiki = { "x-forwarded-host": new URL(wiki.url).host };
    expect(errorOf(await site.curl(`${grades.url}/../wiki?app=wiki`, { token, headers: asWiki }))).toBe(
      "403 forbidden",
    );
  });

  test("the app's own refusals and errors reach the visitor", async () => {
    const { token, email } = await site.newMember("pupils");
    for (const status of [401, 403, 500])
      expect(await site.curl(`${wiki.url}/?status=${status}`, { token })).toMatchObject({
        status,
        text: expect.stringContaining(`wiki for ${email}`),
      });
  });

  test("the gate answers its own paths on a site that rewrites every path", async () => {
    await using other = await proxiedApps(proxy, (example) =>
      example
        .replace("location / { include", "location / { return 302 /app/; } location /app/ { include")
        .replace("import gate.caddy wiki", "$&\n\trewrite * /app/"),
    );
    const leadsTo = async (path) => (await other.curl(other.wiki.url + path, { headers: BROWSER })).location;
    expect(await leadsTo("/_dlc/sign-out")).toStartWith(`${other.publicUrl}/logout?`);
    expect(await leadsTo("/_dlc/callback?code=spent")).toMatch(/\/enter\/wiki\?.*retry=1/);
  });

  test("nothing gets through when the proxy names an unknown app, or the service is away", async () => {
    await using broken = await proxiedApps(proxy, (example) =>
      example.replace(/(gate_app|gate\.caddy) grades/, "$1 typo"),
    );
    const { token } = await broken.newMember("teachers");
    const unknown = await broken.curl(broken.grades.url, { token, headers: BROWSER });
    expect(unknown.status).toBeOneOf([404, 503]);
    expect(unknown.text).toContain("The app cannot be reached");

    expect((await broken.curl(broken.wiki.url, { token })).status).toBe(200);
    await broken.stop();
    // Over HTTP/2, a proxy that answers before it has read the body resets the stream, and curl takes that for a fault.
    for (const request of [{ token }, { token, body: "a=1", isHttp1: true }, { headers: { ...BROWSER, ...FORGED } }])
      expect((await broken.curl(broken.wiki.url, request)).status).toBeGreaterThanOrEqual(500);
    expect([broken.wiki.received.length, broken.grades.received.length]).toEqual([1, 0]);
  });
});

test("nginx refuses a location that would pass the visitor's headers on as they came", async () => {
  const forgetful = `location /direct { proxy_pass $1; }
    location /later { include nginx-gate-headers.conf; try_files /none @app; }
    location @app { proxy_pass $1; }`;
  await using site = await proxiedApps("nginx", (example) =>
    example.replace(/location \/ \{ .* (\S+); \}/, `$& ${forgetful}`),
  );
  const { token } = await site.newMember("pupils");
  for (const path of ["/direct", "/later"])
    expect(await site.curl(site.wiki.url + path, { token, headers: FORGED })).toMatchObject({
      status: 503,
      text: "This location must include nginx-gate-headers.conf.\n",
    });
  expect((await site.curl(site.wiki.url, { token })).status).toBe(200);
  expect(site.wiki.received).toHaveLength(1);
});
