import { describe, expect, test } from "bun:test";
import { decodeJwt } from "jose";
import { sha256 } from "../../../src/platform/secrets.ts";
import { ADMIN, AUTH, outcome, tally } from "../../support/api.ts";
import { times } from "../../support/eventually.ts";
import { codeFor, ENDED, LIVE, NO_PKCE, OFFLINE, sharedProvider, stateOf } from "../../support/grants.ts";
import { startInstance } from "../../support/instance.ts";
import { CLI, clientOf, deployProvider, NOTES } from "../../support/oauth.ts";
import { newAdmin, newUser, REMOVALS } from "../../support/people.ts";
import { race } from "../../support/race.ts";

const REFUSED = "400 invalid_grant";
const PHONE = { id: "phone", redirectUri: "app.immich:///oauth-callback" };
const app = sharedProvider({
  "apps.phone.redirect_uris": [PHONE.redirectUri],
  "apps.tablet.redirect_uris": [PHONE.redirectUri],
});

async function newCode(parameters, registered, at = app) {
  const [user, client] = [await newUser(at), clientOf(at, registered)];
  const code = await codeFor(at, client, user, parameters);
  return { user, client, code, trade: (form) => client.trade(code, form) };
}

test("a code lasts 60 seconds", async () => {
  const [early, late] = [await newCode(), await newCode()];
  await app.clock.advance(59_999);
  expect(outcome(await early.trade())).toBe("200");
  await app.clock.advance(1);
  expect(outcome(await late.trade())).toBe(REFUSED);
});

describe("a second use", () => {
  test.each([0, "30s"])("after %p revokes what the first got, and nothing else", async (wait) => {
    const { user, client, trade } = await newCode();
    const [first, other] = [(await trade()).body, await client.tokensFor(user)];
    await app.clock.advance(wait);
    expect(outcome(await trade())).toBe(REFUSED);
    expect(await stateOf(app, client, first)).toEqual(ENDED);
    expect([await stateOf(app, client, other), await app.validate(user.token)]).toEqual([LIVE, "200"]);
    const events = await app.sql`select from audit_events where event = 'code_reused' and user_id = ${user.id}`;
    expect(events.count).toBe(1);
  });

  test.each([
    ["an ordinary grant", {}],
    ["a grant with offline_access", OFFLINE],
  ])("revokes %s also after the cleanup of the code, and after a refresh", async (_, parameters) => {
    const { user, client, trade } = await newCode(parameters);
    const first = (await trade()).body;
    await app.clock.advance("2h");
    expect(await app.count("pending_credentials")).toBe(0);
    const renewed = (await client.refresh(first.refresh_token)).body;
    expect(outcome(await trade())).toBe(REFUSED);
    expect(await stateOf(app, client, renewed)).toEqual(ENDED);
    expect((await app.sql`select from sessions where user_id = ${user.id}`).count).toBe(1);
  });

  test("by someone who has only the code revokes nothing", async () => {
    const { client, code, trade } = await newCode({}, CLI);
    const tokens = (await trade()).body;
    expect(outcome(await trade({ code_verifier: undefined }))).toBe(REFUSED);
    expect(outcome(await clientOf(app).trade(code, { code_verifier: client.verifier }))).toBe(REFUSED);
    expect(await stateOf(app, client, tokens)).toEqual(LIVE);
  });
});

test("of 20 parallel uses on two instances, one gets tokens, and the others revoke them", async () => {
  await using one = await deployProvider({ "database.timeout": "30s" });
  const other = await startInstance(one);
  const { client, code } = await newCode(OFFLINE, NOTES, one);
  const form = { code_verifier: client.verifier };
  const answers = await times(20, (index) => clientOf(index % 2 ? one : other).trade(code, form));
  expect(tally(answers)).toEqual({ 200: 1, [REFUSED]: 19 });
  await one.clock.advance("2s");
  expect(await stateOf(one, client, answers.find(({ status }) => status === 200).body)).toEqual(ENDED);
});

test.each([
  ["another verifier", { code_verifier: "v".repeat(43) }, REFUSED],
  ["no verifier", { code_verifier: undefined }, REFUSED],
  ["another redirect URI", { redirect_uri: `${NOTES.redirectUri}/` }, REFUSED],
  ["no redirect URI", { redirect_uri: undefined }, "400 invalid_request"],
  ["an unlisted resource", { resource: "https://other.example.org" }, "400 invalid_target"],
])("a request with %s is refused, and does not spend the code", async (_, form, expected) => {
  const { trade } = await newCode();
  expect([outcome(await trade(form)), outcome(await trade())]).toEqual([expected, "200"]);
});

test("another app cannot use a code, even with its verifier and redirect URI", async () => {
  const { client, code, trade } = await newCode();
  const stolen = { code_verifier: client.verifier, redirect_uri: NOTES.redirectUri };
  expect([outcome(await clientOf(app, CLI).trade(code, stolen)), outcome(await trade())]).toEqual([REFUSED, "200"]);
});

test("a code is of no use to another app that has registered the same redirect URI", async () => {
  const { client, code, trade } = await newCode({}, PHONE);
  const byTablet = await clientOf(app, { ...PHONE, id: "tablet" }).trade(code, { code_verifier: client.verifier });
  expect([outcome(byTablet), outcome(await trade())]).toEqual([REFUSED, "200"]);
});

test("an app with a secret needs no PKCE, but a verifier with no challenge is refused", async () => {
  const { trade } = await newCode(NO_PKCE);
  expect([outcome(await trade()), outcome(await trade({ code_verifier: "" }))]).toEqual([REFUSED, "200"]);
});

test.each([
  ["43 characters", "a".repeat(43), "200"],
  ["128 characters", "-._~".repeat(32), "200"],
  ["padded base64", `${"a+/".repeat(14)}A=`, "200"],
  ["42 characters", "a".repeat(42), REFUSED],
  ["129 characters", "a".repeat(129), REFUSED],
])("a verifier of %s", async (_, code_verifier, expected) => {
  const { trade } = await newCode({ code_challenge: sha256(code_verifier).toString("base64url") });
  expect(outcome(await trade({ code_verifier }))).toBe(expected);
});

test("on loopback, the port must be that of the authorization request", async () => {
  const redirect_uri = "http://127.0.0.1:58135/callback";
  const { trade } = await newCode({ redirect_uri }, CLI);
  expect([outcome(await trade()), outcome(await trade({ redirect_uri }))]).toEqual([REFUSED, "200"]);
});

test("a phone app trades a code that went to its own scheme, with no state or nonce", async () => {
  const { trade } = await newCode({ state: undefined }, PHONE);
  expect(decodeJwt((await trade()).body.id_token)).not.toHaveProperty("nonce");
});

describe("a code is void", () => {
  const signOut = ({ token }) => app.ok(`POST ${AUTH}/logout`, { token });

  test.each([{}, OFFLINE])("once its session has ended (%j)", async (parameters) => {
    const { user, trade } = await newCode(parameters);
    await signOut(user);
    expect(outcome(await trade())).toBe(REFUSED);
  });

  test.each(["disabling", "deleting"])("after %s its user", async (removal) => {
    const { user, code, trade } = await newCode();
    await REMOVALS[removal](app, await newAdmin(app), user);
    expect((await app.sql`select from pending_credentials where token_hash = ${sha256(code)}`).count).toBe(0);
    expect(outcome(await trade())).toBe(REFUSED);
  });

  test("after an emergency rotation", async () => {
    const { trade } = await newCode(OFFLINE);
    await app.asAdmin(`POST ${ADMIN}/jwt/secrets/rotate`, { revoke_previous: true });
    expect([await app.count("pending_credentials"), outcome(await trade())]).toEqual([0, REFUSED]);
  });
});

test.each([
  ["signing out everywhere", `POST ${AUTH}/logout`, { all: true }],
  ["an emergency rotation", `POST ${ADMIN}/jwt/secrets/rotate`, { revoke_previous: true }],
])("a trade that commits just before %s gets nothing that outlives it", async (_, line, body) => {
  await using own = await deployProvider({ "database.timeout": "30s" });
  await own.ok("GET /oauth/jwks");
  const [user, client] = [await newAdmin(own), clientOf(own)];
  const code = await codeFor(own, client, user, OFFLINE);
  const [traded] = await race(
    own,
    () => client.trade(code),
    () => own.ok(line, { token: user.token, body }),
  );
  expect([traded.status, await stateOf(own, client, traded.body)]).toEqual([200, ENDED]);
});
