import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import { SignJWT } from "jose";
import { changeUser, me } from "../../support/accounts.ts";
import { AUTH, BROWSER, outcome, tally } from "../../support/api.ts";
import { eventually, times } from "../../support/eventually.ts";
import { wordsOn } from "../../support/filled-forms.ts";
import { askGate, GATE, setGroups } from "../../support/gate.ts";
import {
  askAbout,
  browserOf,
  deployWithApps,
  headingOn,
  linkOn,
  MARKS,
  newVisitor,
  WIKI,
} from "../../support/gated-apps.ts";
import { startInstance } from "../../support/instance.ts";
import { newAdmin, newUser } from "../../support/people.ts";
import { slowRequest } from "../../support/slow-request.ts";

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "PROPFIND"];
const SHARED_SECRET = "a secret that another program also has";
const API = "https://api.example.org";
const ODD = "https://odd.example.org";
const MARKUP = '"><b>x</b>';

let app;
beforeAll(async () => {
  app = await deployWithApps({
    "apps.api": { url: API, groups: ["staff"], allow_preflight: true },
    "apps.odd": { name: MARKUP, url: ODD, groups: ["staff"] },
    "apps.homeless": { name: "Homeless" },
    "auth.cookie_domain": "example.com",
    "auth.jwt_secret": SHARED_SECRET,
  });
});
afterAll(() => app[Symbol.asyncDispose]());

const identityIn = ({ headers }) => Object.fromEntries([...headers].filter(([name]) => name.startsWith("x-auth-")));
const warningsAbout = (text) => app.logs().filter(({ level, msg }) => level === "warn" && msg.includes(text));

describe("the answers", () => {
  test("a 200 has the headers of verify, the groups, the handle and the name, and sets no cookie", async () => {
    const user = await newVisitor(app);
    await setGroups(app, await newAdmin(app), user, ["teachers", "board"]);
    const answer = await askAbout(app, "wiki", { cookies: user.gateCookies });
    expect([answer.status, answer.text, answer.cookies]).toEqual([200, "", {}]);
    expect(answer.headers.get("cache-control")).toBe("no-store");
    expect(identityIn(answer)).toEqual({
      ...identityIn(await app.ok(`GET ${AUTH}/verify`, { token: user.token })),
      "x-auth-groups": "board,teachers",
      "x-auth-handle": (await me(app, user)).handle,
      "x-auth-name": "",
      "x-auth-authorization": "",
    });
  });

  test("someone who is not allowed gets 403, and their browser a page that names the app and the account", async () => {
    const { gateCookies: cookies, email } = await newVisitor(app, MARKS);
    const answer = await askAbout(app, "marks", { cookies });
    expect([outcome(answer), identityIn(answer)]).toEqual(["403 forbidden", {}]);

    const page = await askAbout(app, "marks", { cookies, headers: BROWSER });
    expect([page.status, headingOn(page)]).toEqual([403, "No access to Marks"]);
    expect(wordsOn(page)).toContain(email);
    expect(linkOn(page, "Use another account")).toBe(`${MARKS}/_dlc/sign-out`);
    // The page is shown at the app's address, where a relative stylesheet would be refused too.
    expect(page.text).toContain(`href="${app.url}/assets/style.css?v=`);
    expect(page.headers.get("content-security-policy")).toContain(`style-src ${app.url};`);
  });

  test("of a stranger's requests, only a browser's GET is sent to sign in", async () => {
    for (const method of METHODS) {
      expect(outcome(await askAbout(app, "wiki", { method }))).toBe("401 invalid_token");
      const { status, headers } = await askAbout(app, "wiki", { method, headers: BROWSER });
      expect([method, status, headers.get("location")?.split("?")[0]]).toEqual(
        method === "GET" ? [method, 302, `${app.url}/enter/wiki`] : [method, 401, undefined],
      );
    }
  });

  test("with redirect=0, a browser gets 401 and no cookie", async () => {
    const answer = await askAbout(app, "wiki", { query: "?redirect=0", headers: BROWSER });
    expect([answer.status, answer.headers.get("location"), answer.cookies]).toEqual([401, null, {}]);
  });

  test("an unknown app is 404, with one warning a minute that names it", async () => {
    const { token } = await newUser(app);
    expect(tally(await times(3, () => askGate(app, "wikki", WIKI, { token })))).toEqual({ "404 not_found": 3 });
    expect((await askGate(app, "wikki", WIKI, { headers: BROWSER })).status).toBe(404);
    await eventually(() => warningsAbout('"wikki"').length > 0);
    expect(warningsAbout('"wikki"')).toHaveLength(1);
  });

  test.each(["GET", "POST"])("an odd name for the app is refused, by %s", async (method) => {
    const statusFor = async (id) => (await app.call(`${method} ${GATE}/${id}`)).status;
    for (const id of ["__proto__", "constructor", "wiki%2F", "wiki%0A", "x".repeat(3000)])
      expect(await statusFor(id)).toBe(404);
    for (const id of ["%E0%A4%A", "%"]) expect(await statusFor(id)).toBe(400);
  });

  test("a proxy that asks about another host is refused, with a warning", async () => {
    const { token } = await newUser(app);
    expect(outcome(await askGate(app, "wiki", MARKS, { token }))).toBe("403 forbidden");
    await eventually(() => warningsAbout('the gate of wiki about the host "marks.example.net"').length > 0);
  });

  test("an app with no url takes tokens, but cannot send a browser to sign in", async () => {
    const user = await newUser(app);
    expect(outcome(await askGate(app, "homeless", API, { token: user.token }))).toBe("200");
    expect((await askGate(app, "homeless", API, { headers: BROWSER })).status).toBe(401);
    await eventually(() => warningsAbout("homeless, because it has no url").length > 0);
    expect((await browserOf(app, user).open(`/enter/homeless?state=${"0".repeat(32)}`)).status).toBe(404);
  });
});

describe("the proxy's question", () => {
  test("may have any method, and the origin of any page", async () => {
    const { gateCookies: cookies } = await newVisitor(app);
    const headers = { origin: "https://elsewhere.example", "sec-fetch-site": "cross-site" };
    for (const method of METHODS) {
      const ask = async (options) => (await app.call(`${method} ${GATE}/wiki`, { headers, ...options })).status;
      expect([method, await ask({ cookies }), await ask()]).toEqual([method, 200, 401]);
    }
  });

  test("is answered whatever its body holds, and before that has arrived", async () => {
    const { token } = await newUser(app);
    const headers = { "content-type": "application/json" };
    for (const body of ["{", "x".repeat(2_000_000)])
      expect(outcome(await app.call(`POST ${GATE}/wiki`, { token, headers, body }))).toBe("200");
    using request = await slowRequest(new URL(app.url).port, `${GATE}/wiki`, { never: "sent" });
    expect(await request.answer).toStartWith("HTTP/1.1 401");
  });

  test("is never limited, and uses up nobody's limit", async () => {
    await using limited = await deployWithApps();
    const { gateCookies: cookies, token } = await newVisitor(limited);
    limited.configure({ "rate_limiting.enabled": true, "rate_limiting.burst_limit": 2 });
    await limited.reload();
    const kinds = [{}, { headers: BROWSER }, { cookies }, { token }];
    const answers = await times(20, (index) => askAbout(limited, "wiki", kinds[index % 4]));
    expect(tally(answers)).toEqual({ 200: 10, 302: 5, "401 invalid_token": 5 });
    for (const options of [{}, { token }]) {
      const greetings = await times(3, () => limited.call("GET /api/v1/greet", options));
      expect(greetings.map(({ status }) => status).sort()).toEqual([200, 200, 429]);
    }
  });
});

describe("Authorization", () => {
  const sign = (claims, secret) =>
    new SignJWT({ iat: app.clock.now() / 1000, exp: app.clock.now() / 1000 + 600, ...claims })
      .setProtectedHeader({ alg: "HS256" })
      .sign(Buffer.from(secret));

  /** The outcome with the header alone, and then who gets in and what the app is sent if there is a cookie too. */
  async function withHeader(authorization, { gateCookies: cookies }) {
    const alone = await askAbout(app, "wiki", { headers: { authorization } });
    const { headers } = await askAbout(app, "wiki", { headers: { authorization }, cookies });
    return [outcome(alone), headers.get("x-auth-email"), headers.get("x-auth-authorization")];
  }

  test("an access token decides before the cookie, and is kept from the app", async () => {
    const [visitor, other] = [await newVisitor(app), await newUser(app)];
    for (const scheme of ["Bearer ", "bearer  "])
      expect(await withHeader(scheme + other.token, visitor)).toEqual(["200", other.email, ""]);
  });

  test("any other token of ours opens nothing, and is kept from the app too", async () => {
    const expired = await newUser(app);
    await app.clock.advance("1h");
    const [visitor, other, signedOut] = [await newVisitor(app), await newUser(app), await newUser(app)];
    await app.ok(`POST ${AUTH}/logout`, { token: signedOut.token });
    const claims = { sub: String(other.id), name: other.email, admin: false, iss: "dance-lessons-coach" };
    const sessionless = await sign(claims, SHARED_SECRET);
    for (const token of [sessionless, other.cookies.dlc_app]) expect(await app.validate(token)).toBe("200");

    const tokens = {
      expired: expired.token,
      signedOut: signedOut.token,
      refresh: other.refresh_token,
      app: other.cookies.dlc_app,
      sessionless,
      removedKey: `dlc_key_${"0".repeat(64)}`,
    };
    for (const [kind, token] of Object.entries(tokens)) {
      const found = await withHeader(`Bearer ${token}`, visitor);
      expect([kind, ...found]).toEqual([kind, "401 invalid_token", visitor.email, ""]);
    }
  });

  test("a token from before the issuer was changed is still kept from the app", async () => {
    const visitor = await newVisitor(app);
    app.configure({ "auth.jwt.issuer": "another name" });
    const renamed = await startInstance(app);
    const { headers } = await askAbout(renamed, "wiki", { token: visitor.token, cookies: visitor.gateCookies });
    expect(headers.get("x-auth-authorization")).toBe("");
    await renamed.stop();
  });

  test("anything else is the app's business, and reaches it unchanged", async () => {
    const visitor = await newVisitor(app);
    const foreign = await sign({ sub: "1", iss: "the wiki" }, "a secret that only the wiki has!");
    const values = [`Bearer ${foreign}`, `Bearer ${"a".repeat(112)}`, "Bearer a.b.c", "Bearer", "Basic YTpi"];
    for (const value of [...values, 'Digest username="Zo\xc3\xab", realm="caf\xe9"'])
      expect(await withHeader(value, visitor)).toEqual(["401 invalid_token", visitor.email, value]);
  });

  test("the cookies of our own host open no gate", async () => {
    const { cookies } = await newUser(app);
    expect(Object.keys(cookies).sort()).toEqual(["dlc_app", "dlc_refresh", "dlc_token"]);
    expect(outcome(await askAbout(app, "wiki", { cookies }))).toBe("401 invalid_token");
  });

  test("with copy=1, a 200 also has the Authorization and Cookie that the app should get", async () => {
    const { gateCookies, cookies: own, token } = await newVisitor(app);
    async function copied(options) {
      const { headers } = await askAbout(app, "wiki", { query: "?copy=1", ...options });
      return [headers.get("authorization"), headers.get("cookie")];
    }
    const cookies = { theme: "dark", ...gateCookies, ...own, name: "Zo\xc3\xab=dlc_" };
    expect(await copied({ cookies, token: "its-own" })).toEqual(["Bearer its-own", "theme=dark; name=Zo\xc3\xab=dlc_"]);
    expect(await copied({ cookies: gateCookies, token })).toEqual(["", ""]);
    expect(await copied({ cookies, token, query: "" })).toEqual([null, null]);
  });
});

describe("a CORS preflight", () => {
  const headers = { origin: "https://elsewhere.example", "access-control-request-method": "PUT" };

  test("passes as nobody with allow_preflight, and the app decides about CORS", async () => {
    const user = await newUser(app);
    await setGroups(app, await newAdmin(app), user, ["staff"]);
    const named = identityIn(await askGate(app, "api", API, { token: user.token }));
    const answers = [
      await askGate(app, "api", API, { method: "OPTIONS", headers }),
      await askGate(app, "api", API, { method: "OPTIONS", headers, token: user.token }),
      await app.call(`OPTIONS ${GATE}/api`, { headers }),
    ];
    for (const answer of answers) {
      expect([answer.status, answer.headers.get("access-control-allow-origin")]).toEqual([200, null]);
      expect(identityIn(answer)).toEqual(Object.fromEntries(Object.keys(named).map((name) => [name, ""])));
    }
  });

  test("is refused by default, and so is whatever only resembles one", async () => {
    const answers = await Promise.all([
      askAbout(app, "wiki", { method: "OPTIONS", headers }),
      askGate(app, "api", API, { method: "GET", headers }),
      askGate(app, "api", API, { method: "OPTIONS", headers: { origin: headers.origin } }),
      askGate(app, "api", API, { method: "OPTIONS", headers: { "access-control-request-method": "PUT" } }),
      app.call(`OPTIONS ${GATE}/api`, { headers: { ...headers, "x-forwarded-method": "DELETE" } }),
    ]);
    expect(tally(answers)).toEqual({ "401 invalid_token": 5 });
  });
});

describe("what people have typed", () => {
  test("is percent-encoded in headers", async () => {
    const user = await newUser(app);
    expect((await changeUser(app, await newAdmin(app), user, { display_name: "Zoë 100% 💃" })).status).toBe(200);
    await app.sql`update users set username = ${"a\r\nX-Auth-Admin: true"} where id = ${user.id}`;
    const ask = async () => identityIn(await askAbout(app, "wiki", { token: user.token }));
    await eventually(async () => (await ask())["x-auth-user"] !== user.email);
    expect(await ask()).toMatchObject({
      "x-auth-user": "a%0D%0AX-Auth-Admin: true",
      "x-auth-name": "Zo%C3%AB 100%25 %F0%9F%92%83",
      "x-auth-admin": "false",
    });
  });

  test("is escaped on pages", async () => {
    const browser = browserOf(app, undefined, { odd: ODD });
    const signInPage = await browser.open(ODD);
    const form = await browser.send(ODD, { method: "POST", headers: { referer: `${ODD}/?${MARKUP}` } });
    const signOutPage = await browser.open(`/logout?${new URLSearchParams({ return_to: MARKUP })}`);
    const { token } = await app.register("<b>y</b>");
    const refusal = await askGate(app, "odd", ODD, { token, headers: BROWSER });

    expect(wordsOn(signInPage)).toContain(`Sign in to ${MARKUP}`);
    expect(wordsOn(refusal)).toContain(`The account <b>y</b> may not enter ${MARKUP}.`);
    for (const { text } of [signInPage, form, signOutPage, refusal]) expect(text).not.toContain("<b>");
  });
});
