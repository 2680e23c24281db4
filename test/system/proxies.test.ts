import { afterAll, describe, expect, test } from "bun:test";
import { join } from "node:path";
import { ADMIN, AUTH, BROWSER, call, MASTER_PASSWORD, outcome } from "../support/api.ts";
import { heading, launchBrowser, logIn, newDevice, press, textOf } from "../support/browser.ts";
import { eventually } from "../support/eventually.ts";
import { fill } from "../support/inspect.ts";
import { startInstance } from "../support/instance.ts";
import { reservePort } from "../support/ports.ts";
import { ROOT } from "../support/process.ts";
import { startProxy } from "../support/proxies.ts";
import { createSite } from "../support/site.ts";

const browser = await launchBrowser();
afterAll(() => browser.close());

/** The service with the shipped settings, a proxy, and an app that shows what it receives. */
async function protect(site, proxy, changes) {
  const port = reservePort();
  const shipped = (await Bun.file(join(ROOT, "deploy/protect.yaml")).text()).replace(
    /https:\/\/(\w+)\.example\.com/g,
    `http://$1.example.test:${port}`,
  );
  const blocks = Object.entries(Bun.YAML.parse(shipped.replaceAll("example.com", "example.test")));
  site.configure({
    ...Object.fromEntries(
      blocks.flatMap(([block, keys]) => Object.entries(keys).map(([key, value]) => [`${block}.${key}`, value])),
    ),
    ...changes,
  });

  const service = await startInstance(site);
  const echo = async (request) =>
    new Response(JSON.stringify({ ...request.headers.toJSON(), bytes: (await request.bytes()).length }));
  const app = site.cleanup.use(Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: echo }));
  await startProxy(site, proxy, { port, service: new URL(service.url).port, app: app.port });
  return {
    service,
    email: site.newEmail("example.test"),
    authUrl: `http://auth.example.test:${port}`,
    appUrl: `http://app.example.test:${port}`,
    callApp: (line, options) =>
      call(`http://127.0.0.1:${port}`, line, {
        ...options,
        headers: { ...options?.headers, host: `app.example.test:${port}` },
      }),
  };
}

async function signInByMail(page, site, email) {
  await fill(page, { "E-mail address": email });
  await press(page, "Send me a link");
  await page.goto((await site.mailbox(email).next()).link);
  await press(page, "Sign in");
}

describe.each(["nginx", "caddy"])("behind %s", (proxy) => {
  test("a deep link survives sign-in and expiry, and disabling the user locks them out", async () => {
    await using site = createSite();
    const { email, authUrl, appUrl } = await protect(site, proxy);
    await using page = await newDevice(browser);
    const deepLink = `${appUrl}/lessons/caf%C3%A9?day=mon&q=a%20b+c%26d&long=${"%2F".repeat(900)}`;
    const seen = async () => [page.url(), JSON.parse(await textOf(page))["x-auth-email"]];

    await page.goto(deepLink);
    await signInByMail(page, site, email);
    expect(await seen()).toEqual([deepLink, email]);
    for (let hours = 0; hours < 5; hours++) {
      await site.clock.advance("61m");
      await page.reload();
      expect(await seen()).toEqual([deepLink, email]);
    }

    await using admin = await newDevice(browser);
    await admin.goto(`${authUrl}/admin/users`);
    await logIn(admin, "admin", MASTER_PASSWORD);
    await press(admin, email);
    await press(admin, "Disable");
    expect(await heading(admin)).toBe(`Disable ${email}?`);
    await press(admin, "Disable");
    await page.reload();
    expect(await heading(page)).toBe("Sign in");
  });

  test("with the database away, the visitor is told so", async () => {
    await using site = createSite({ "database.timeout": "1s" });
    const database = await site.relayDatabase();
    const { service, email, callApp } = await protect(site, proxy);
    const { cookies } = await service.signIn(email);
    database.set("down");
    await site.clock.advance("30s");
    expect(await callApp("GET /", { cookies, headers: BROWSER })).toMatchObject({
      status: 503,
      text: expect.stringContaining("Back in a moment"),
    });
  });

  test("the app gets neither a client's X-Auth headers nor our cookies or tokens, and a stranger gets nothing", async () => {
    await using site = createSite();
    const { service, email, callApp } = await protect(site, proxy);
    const { token, cookies } = await service.signIn(email);
    const forged = {
      "X-Auth-User-Id": "99",
      "X-Auth-Admin": "true",
      "X-Auth-Email": "boss@x.test",
      X_Auth_User: "boss",
      "X-Auth_Admin": "true",
    };

    const answer = await callApp("POST /?a=%20+b", {
      cookies: { a: "1%20+", ...cookies, z: "2" },
      headers: forged,
      body: "x".repeat(100_000),
    });
    const received = JSON.parse(answer.text);
    const identity = { "x-auth-user-id": "1", "x-auth-user": email, "x-auth-email": email, "x-auth-admin": "false" };
    expect(Object.fromEntries(Object.entries(received).filter(([name]) => name.includes("auth")))).toEqual(identity);
    expect([received.cookie, received.bytes]).toEqual(["a=1%20+; z=2", 100_000]);
    expect((await callApp("GET /", { token, cookies })).text).not.toMatch(/eyJ|dlc_/);

    const withoutAddress = JSON.parse(
      (await callApp("GET /", { token: await service.adminToken(), headers: forged })).text,
    );
    expect(withoutAddress["x-auth-email"] ?? "").toBe("");

    for (const line of ["GET /", "POST /"])
      expect(outcome(await callApp(line, { headers: forged }))).toBe("401 invalid_token");
    await service.ok(`POST ${AUTH}/magic-link/request`, { body: { email: site.email } });
    await eventually(async () => (await site.count("outbox")) === 0);
    expect(await site.mailbox().count()).toBe(0);
    expect(
      outcome(await service.call(`POST ${AUTH}/register`, { body: { username: "stranger", password: "12345678" } })),
    ).toBe("403 signup_disabled");
  });
});

test("an app on a sibling host, with all that it can see and run, cannot change an admin's account", async () => {
  await using site = createSite();
  const { service, email, authUrl, appUrl } = await protect(site, "caddy");
  await service.asAdmin(`POST ${ADMIN}/users`, { email, admin: true });
  await using page = await newDevice(browser);
  await page.goto(appUrl);
  await signInByMail(page, site, email);
  const powers = [
    `DELETE ${AUTH}/me`,
    `GET ${AUTH}/sessions`,
    `POST ${AUTH}/refresh`,
    `GET ${ADMIN}/users`,
    `POST ${ADMIN}/jwt/secrets/rotate`,
  ];

  // Its server, were the proxy to pass the cookies on.
  const cookies = await page.context().cookies(appUrl);
  expect(cookies.map(({ name }) => name)).toEqual(["dlc_app"]);
  for (const line of powers)
    expect(
      (await service.call(line, { token: cookies[0].value, cookies: { dlc_token: cookies[0].value } })).status,
    ).toBe(401);

  // Its scripts, in the admin's browser.
  const run = (line) =>
    page.evaluate(
      ([[method, path], url]) =>
        fetch(url + path, { method, credentials: "include" }).then(
          ({ status, url }) => `${status} ${new URL(url).pathname}`,
        ),
      [line.split(" "), authUrl],
    );
  expect(await run(`GET ${AUTH}/me`)).toStartWith("200");
  for (const line of powers) expect(await run(line)).toStartWith("401");
  for (const line of ["GET /admin/users", "POST /admin/keys/rotate"]) expect(await run(line)).toBe("200 /login");
  expect(await site.count("signing_keys")).toBe(2);
});

test("an app outside the cookie's domain gets an explanation, not a redirect loop", async () => {
  await using site = createSite();
  const { email, appUrl } = await protect(site, "caddy", { "auth.cookie_domain": undefined });
  await using page = await newDevice(browser);
  await page.goto(appUrl);
  await signInByMail(page, site, email);
  expect(await heading(page)).toBe("The app does not know you");
});
