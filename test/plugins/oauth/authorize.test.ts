import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import { decodeJwt } from "jose";
import { ADMIN, AUTH, outcome } from "../../support/api.ts";
import { wordsOn } from "../../support/filled-forms.ts";
import { headingOn } from "../../support/gated-apps.ts";
import { startInstance } from "../../support/instance.ts";
import { API, browserAt, CLI, clientOf, deployProvider, NOTES, sentBack } from "../../support/oauth.ts";
import { AT_THE_APP, claimsFrom, newPerson, tokensFrom, verdictOf } from "../../support/oauth-browser.ts";

const PHOTOS = { id: "photos", redirectUri: "app.immich:///oauth-callback" };
const TOOL = { id: "tool", redirectUri: "http://localhost:58135/callback" };
const WITH_QUERY = "https://tool.example.org/cb?tenant=a%20b&x";
const NO_PKCE = { code_challenge: undefined, code_challenge_method: undefined };

let app;
let notes;
let person;
beforeAll(async () => {
  app = await deployProvider({
    "apps.photos.redirect_uris": [PHOTOS.redirectUri],
    "apps.tool.redirect_uris": ["http://localhost/callback", WITH_QUERY],
    "apps.television": { redirect_uris: [NOTES.redirectUri], grants: ["device_code"] },
    "apps.brief": { redirect_uris: [NOTES.redirectUri], grants: ["authorization_code"] },
  });
  notes = clientOf(app);
  person = await newPerson(app);
});
afterAll(() => app[Symbol.asyncDispose]());

const formFor = (parameters) => [...new URL(notes.path(parameters), app.url).searchParams];

describe("a good request", () => {
  test("is answered with a code, the state and the issuer, and nothing else", async () => {
    const answer = await notes.authorize(person.browser, { nonce: "the nonce" });
    expect([answer.status, answer.next.split("?")[0]]).toEqual([302, NOTES.redirectUri]);
    expect(sentBack(answer)).toEqual({ code: expect.stringMatching(/^\w{80}$/), state: "the state", iss: app.url });
    expect(answer.headers.get("cache-control")).toBe("no-store");
    expect(await claimsFrom(notes, answer)).toMatchObject({ sub: String(person.id), aud: "notes", nonce: "the nonce" });
  });

  test.each([
    { extra: "foobar" },
    { display: "page" },
    { display: "popup" },
    { acr_values: "1 2" },
    { claims: '{"userinfo":{"name":{"essential":true}}}' },
    { ui_locales: "se", claims_locales: "se" },
    { login_hint: "somebody@else.example" },
    { response_mode: "query" },
    { prompt: "create" },
    { prompt: "", max_age: "", request: "", resource: "", id_token_hint: "" },
    { scope: "email  unknown openid" },
  ])("is not harmed by %j", async (parameters) => {
    const claims = await claimsFrom(notes, await notes.authorize(person.browser, parameters));
    expect(claims).toMatchObject({ sub: String(person.id), email: person.email });
  });

  test("with PKCE needs neither state nor nonce, and gets neither back", async () => {
    const answer = await notes.authorize(person.browser, { state: undefined });
    expect(Object.keys(sentBack(answer))).toEqual(["code", "iss"]);
    expect(await claimsFrom(notes, answer)).not.toHaveProperty("nonce");
  });

  test.each(["a+b c&d=%2F#e", '{"to":"/x"}', "[1,2", "007", "żółć 💃"])(
    "gets the state and nonce %p back unchanged",
    async (text) => {
      const answer = await notes.authorize(person.browser, { state: text, nonce: text });
      expect([sentBack(answer).state, (await claimsFrom(notes, answer)).nonce]).toEqual([text, text]);
    },
  );

  test("leaves its code neither in the database nor in the log", async () => {
    const { code } = sentBack(await notes.authorize(person.browser));
    expect(((await app.dump()) + app.logText()).includes(code)).toBe(false);
  });

  test("of a stranger stores nothing", async () => {
    const before = await app.count("pending_credentials");
    expect(headingOn(await notes.authorize(browserAt(app)))).toBe("Sign in to Notes");
    expect(await app.count("pending_credentials")).toBe(before);
  });

  test("can be finished at another instance", async () => {
    app.configure({ "server.public_url": app.url });
    const other = await startInstance(app);
    const { code } = sentBack(await notes.authorize(person.browser, NO_PKCE));
    expect(outcome(await clientOf(other).trade(code, { code_verifier: undefined }))).toBe("200");
    await other.stop();
  });
});

describe("a form", () => {
  const headers = { origin: "https://notes.example.org", "sec-fetch-site": "cross-site" };

  test("from our own origin is answered at once, by 303", async () => {
    const answer = await person.browser.send("/oauth/authorize", { method: "POST", form: formFor() });
    expect([answer.status, verdictOf(answer)]).toEqual([303, "code"]);
  });

  test("from another site comes without our cookies, and still finds the person, even with prompt=none", async () => {
    const form = formFor({ prompt: "none" });
    const { status, next, cookies } = await browserAt(app).send("/oauth/authorize", { method: "POST", form, headers });
    expect([status, cookies]).toEqual([303, {}]);
    expect((await claimsFrom(notes, await person.browser.open(next, AT_THE_APP))).sub).toBe(String(person.id));
  });

  test("is the only place that a POST is read from", async () => {
    const page = await person.browser.send(notes.path(), { method: "POST", form: {} });
    expect([page.status, wordsOn(page)]).toEqual([400, expect.stringContaining("client_id is missing")]);
  });

  test.each([
    ["JSON", { body: { client_id: "notes" } }, "application/x-www-form-urlencoded"],
    ["too long for a URL", { form: { client_id: "notes", claims: "x".repeat(20_000) } }, "is longer than"],
  ])("that is %s gets a page that says so", async (_, options, words) => {
    const page = await browserAt(app).send("/oauth/authorize", { method: "POST", headers, ...options });
    expect([page.status, page.next]).toEqual([400, null]);
    expect(wordsOn(page)).toContain(words);
  });
});

describe("a fault that the app is told of", () => {
  test.each([
    [{ response_type: undefined }, "invalid_request"],
    [{ response_type: "token" }, "unsupported_response_type"],
    [{ response_type: "code id_token" }, "unsupported_response_type"],
    [{ response_mode: "form_post" }, "invalid_request"],
    [{ request: "eyJhbGciOiJub25lIn0.e30." }, "request_not_supported"],
    [{ request_uri: "urn:example:request" }, "request_uri_not_supported"],
    [{ registration: "{}" }, "registration_not_supported"],
    [{ prompt: "none login" }, "invalid_request"],
    [{ max_age: "-1" }, "invalid_request"],
    [{ max_age: "1e3" }, "invalid_request"],
    [{ nonce: "a\nb" }, "invalid_request"],
    [{ id_token_hint: "not.a.token" }, "invalid_request"],
    [{ code_challenge_method: "plain" }, "invalid_request"],
    [{ code_challenge_method: undefined }, "invalid_request"],
    [{ code_challenge: undefined }, "invalid_request"],
    [{ code_challenge: "short" }, "invalid_request"],
    [{ resource: "https://api.example.org/v2" }, "invalid_target"],
    [{ client_id: "television" }, "unauthorized_client"],
  ])("%p is %s, before anyone has to sign in", async (parameters, error) => {
    for (const browser of [person.browser, browserAt(app)]) {
      const answer = await browser.send(notes.path(parameters));
      expect(answer.next).toStartWith(`${NOTES.redirectUri}?`);
      // RFC 6749 4.1.2.1 allows only these characters in a description.
      const error_description = expect.stringMatching(/^[ !#-[\]-~]+\.$/);
      expect(sentBack(answer)).toEqual({ error, error_description, state: "the state", iss: app.url });
    }
  });

  test.each([
    ["&scope=openid", "invalid_request"],
    ["&state=another", "invalid_request"],
    [`&resource=${API.resource}&resource=${API.resource}`, "invalid_target"],
  ])("repeating with %s is %s", async (more, error) => {
    expect(verdictOf(await person.browser.send(notes.path() + more))).toBe(error);
  });

  test("a request of over 4,000 characters is refused, but what we do not know does not count", async () => {
    const verdictWith = async (name) => verdictOf(await notes.authorize(person.browser, { [name]: "x".repeat(4001) }));
    expect([await verdictWith("state"), await verdictWith("claims")]).toEqual(["invalid_request", "code"]);
  });
});

describe("a fault of the client or its redirect URI", () => {
  test.each([
    [{ client_id: undefined }, "client_id is missing"],
    [{ client_id: "nobody" }, "not known to this service"],
    [{ client_id: "Notes" }, "not known to this service"],
    [{ client_id: "api" }, "not registered"],
    [{ redirect_uri: undefined }, "redirect_uri is missing"],
    [{ redirect_uri: "https://elsewhere.example/callback" }, "not registered"],
    [{ redirect_uri: `${NOTES.redirectUri}/` }, "not registered"],
    [{ redirect_uri: `${NOTES.redirectUri}?foo=bar` }, "not registered"],
    [{ redirect_uri: "https://notes.example.org:8443/callback" }, "not registered"],
    [{ redirect_uri: CLI.redirectUri }, "not registered"],
    [{ redirect_uri: "https://elsewhere.example/", prompt: "none" }, "not registered"],
    [{ redirect_uri: "https://elsewhere.example/", response_type: "token" }, "not registered"],
  ])("%p is a page that says %p, and never a redirect", async (parameters, words) => {
    for (const browser of [person.browser, browserAt(app)]) {
      const page = await browser.send(notes.path(parameters));
      expect([page.status, page.next]).toEqual([400, null]);
      expect(wordsOn(page)).toContain(words);
      expect(page.text).not.toContain("elsewhere.example");
    }
  });

  test.each([`redirect_uri=${NOTES.redirectUri}`, "client_id=notes"])("so is a second %s", async (more) => {
    const page = await person.browser.send(`${notes.path()}&${more}`);
    expect([page.status, page.next]).toEqual([400, null]);
  });

  const warningsAbout = (text) => app.logs().flatMap(({ level, msg }) => (msg.includes(text) ? [[level, msg]] : []));

  test("is logged with what was sent and what is registered, but without a query", async () => {
    await app.clock.advance("1m");
    await person.browser.send(notes.path({ redirect_uri: "http://notes.example.org/logged?token=hush" }));
    const [[level, text], ...others] = warningsAbout("/logged");
    expect([level, others]).toEqual(["warn", []]);
    expect(text).toContain('"client_id":"notes","redirect_uri":"http://notes.example.org/logged?…"');
    expect(text).toContain(`registered: ["${NOTES.redirectUri}"]`);
    expect(app.logText()).not.toContain("hush");
  });

  test("cannot flood the log", async () => {
    await app.clock.advance("1m");
    for (let index = 0; index < 15; index++)
      await browserAt(app).send(notes.path({ redirect_uri: `https://flood.example/${index}/${"x".repeat(2000)}` }));
    const lengths = warningsAbout("flood.example").map(([, text]) => text.length);
    expect([lengths.length, Math.max(...lengths) < 600]).toEqual([10, true]);
  });
});

describe("redirect URIs", () => {
  test.each([PHOTOS, TOOL, { ...CLI, redirectUri: "http://127.0.0.1:49152/callback" }])(
    "$redirectUri gets a code that works",
    async (registered) => {
      const client = clientOf(app, registered);
      const answer = await client.authorize(person.browser);
      expect(answer.headers.get("location")).toStartWith(`${registered.redirectUri}?code=`);
      expect((await claimsFrom(client, answer)).aud).toBe(registered.id);
    },
  );

  test("a registered query is kept as it is", async () => {
    const answer = await clientOf(app, { ...TOOL, redirectUri: WITH_QUERY }).authorize(person.browser);
    expect(answer.headers.get("location")).toStartWith(`${WITH_QUERY}&code=`);
  });

  test("plain OAuth may leave it out, if the app has only one", async () => {
    const parameters = { redirect_uri: undefined, scope: "email" };
    const { code } = sentBack(await notes.authorize(person.browser, parameters));
    const { status, body } = await notes.trade(code, { redirect_uri: undefined });
    expect([status, body.id_token]).toEqual([200, undefined]);
    expect((await clientOf(app, TOOL).authorize(person.browser, parameters)).status).toBe(400);
  });

  test("one that an admin has removed is refused at once", async () => {
    await app.asAdmin(`POST ${ADMIN}/apps`, { id: "made", redirect_uris: [NOTES.redirectUri] });
    const made = clientOf(app, { id: "made", redirectUri: NOTES.redirectUri });
    expect(verdictOf(await made.authorize(person.browser))).toBe("code");
    await app.asAdmin(`PATCH ${ADMIN}/apps/made`, { redirect_uris: [WITH_QUERY] });
    expect((await made.authorize(person.browser)).status).toBe(400);
  });
});

describe("PKCE", () => {
  test("is required of a public client", async () => {
    expect(verdictOf(await clientOf(app, CLI).authorize(person.browser, NO_PKCE))).toBe("invalid_request");
  });

  test.each([
    ["neither challenge nor verifier", NO_PKCE, { code_verifier: undefined }, "200"],
    ["a verifier with no challenge", NO_PKCE, {}, "400 invalid_grant"],
    ["a challenge with no verifier", {}, { code_verifier: undefined }, "400 invalid_grant"],
    ["a wrong verifier", {}, { code_verifier: "x".repeat(43) }, "400 invalid_grant"],
  ])("for a client with a secret, %s", async (_, parameters, form, expected) => {
    const { code } = sentBack(await notes.authorize(person.browser, parameters));
    expect(outcome(await notes.trade(code, form))).toBe(expected);
  });

  test("tolerates a challenge with padding", async () => {
    const code_challenge = Bun.SHA256.hash(notes.verifier, "base64url").concat("=");
    const { code } = sentBack(await notes.authorize(person.browser, { code_challenge }));
    expect(outcome(await notes.trade(code))).toBe("200");
  });
});

describe("what outlasts an access token", () => {
  const scope = "openid offline_access";

  test("is given to the browser that holds the session", async () => {
    const tokens = await tokensFrom(notes, await notes.authorize(person.browser, { scope }));
    expect(tokens).toMatchObject({ scope, refresh_token: expect.any(String) });
  });

  test("is not to be had for a mere access token, even beside someone else's refresh cookie", async () => {
    const victim = await newPerson(app);
    const { dlc_refresh } = person.cookies;
    for (const options of [
      { token: victim.token },
      { cookies: { dlc_token: victim.token } },
      { cookies: { dlc_token: victim.token, dlc_refresh } },
    ]) {
      const { headers } = await app.call(`GET ${notes.path({ scope })}`, options);
      const tokens = await tokensFrom(notes, { next: headers.get("location") });
      expect([tokens.scope, tokens.refresh_token]).toEqual(["openid", undefined]);
    }
    expect((await app.ok(`GET ${AUTH}/sessions`, { token: victim.token })).body.sessions).toHaveLength(1);
  });

  test("is not given to an app without the refresh grant", async () => {
    const brief = clientOf(app, { id: "brief", redirectUri: NOTES.redirectUri });
    const tokens = await brief.tokensFor(person, { scope });
    expect([tokens.scope, tokens.refresh_token]).toEqual(["openid", undefined]);
  });
});

describe("who counts as signed in", () => {
  test("not an app that holds tokens for someone", async () => {
    const { access_token, id_token } = await notes.tokensFor(person);
    for (const token of [access_token, id_token]) {
      const { headers } = await app.call(`GET ${notes.path({ prompt: "none" })}`, { token });
      expect(verdictOf({ next: headers.get("location") })).toBe("login_required");
    }
  });

  test("not a browser whose session has ended", async () => {
    const { browser, token } = await newPerson(app);
    await app.ok(`POST ${AUTH}/logout`, { token });
    expect(headingOn(await notes.authorize(browser))).toBe("Sign in to Notes");
  });

  test("a browser whose access token has expired, with the time of its sign-in", async () => {
    const { browser, token } = await newPerson(app);
    await app.clock.advance("2h");
    const tokens = await tokensFrom(notes, await notes.authorize(browser, { prompt: "none" }));
    const { sid, auth_time } = decodeJwt(token);
    expect(decodeJwt(tokens.id_token)).toMatchObject({ sid, auth_time });
    expect(tokens.refresh_token).toBeString();
  });
});
