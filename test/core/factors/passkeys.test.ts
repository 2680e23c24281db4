import { afterAll, beforeAll, expect, test } from "bun:test";
import * as fc from "fast-check";
import { decodeJwt } from "jose";
import { AUTH, outcome, tally } from "../../support/api.ts";
import {
  addPasskey,
  createPasskey,
  logInWithPasskey,
  offerPasskey,
  signWith,
  touch,
} from "../../support/authenticator.ts";
import { eventually, times } from "../../support/eventually.ts";
import { deploy } from "../../support/instance.ts";
import { newUser } from "../../support/people.ts";
import { giveFactor } from "../../support/totp.ts";

const ORIGIN = "https://auth.example.com";
const SIBLING = "https://wiki.example.com";
const SYNCED = { isBackupEligible: true, isBackedUp: true };

let app;
beforeAll(async () => {
  app = await deploy({ "server.public_url": ORIGIN, "server.allowed_origins": SIBLING });
});
afterAll(() => app[Symbol.asyncDispose]());

const newHolder = async (traits) => addPasskey(app, await newUser(app), traits);
const logIn = async (passkey, changes) => outcome(await logInWithPasskey(app, { ...passkey, ...changes }));
const register = ({ token }, body) => app.call(`POST ${AUTH}/me/passkeys`, { token, body });
const list = async ({ token }) => (await app.ok(`GET ${AUTH}/me/passkeys`, { token })).body.passkeys;
const warningsAbout = ({ passkeyId }) => app.logs().filter((line) => line.passkey_id === passkeyId);

test.each([
  ["an ES256 key", { algorithm: "ES256" }],
  ["an EdDSA key", { algorithm: "EdDSA" }],
  ["an RS256 key", { algorithm: "RS256" }],
  ["a credential id of 1,023 bytes", { idBytes: 1023 }],
  ["an attestation that was not asked for", { format: "packed" }],
])("a passkey with %s registers and signs in", async (_, traits) => {
  expect(await logIn((await newHolder(traits)).passkey)).toBe("200");
});

test("credProps and transports may be missing, and userHandle may be null", async () => {
  const user = await newUser(app);
  const { passkey, credential } = await offerPasskey(app, user);
  delete credential.clientExtensionResults;
  delete credential.response.transports;
  expect(outcome(await register(user, { credential }))).toBe("201");
  expect(await logIn(passkey, { userHandle: null })).toBe("200");
});

test("a counter that stays at 0 is accepted, and not logged", async () => {
  const holder = await newHolder();
  expect([await logIn(holder.passkey), await logIn(holder.passkey)]).toEqual(["200", "200"]);
  expect(warningsAbout(holder)).toEqual([]);
});

test.each([
  ["a synced passkey is accepted", SYNCED, "200"],
  ["a hardware key is refused", {}, "401 invalid_token"],
])("when its counter goes back, %s, and that is logged", async (_, traits, expected) => {
  const holder = await newHolder(traits);
  expect(await logIn(holder.passkey, { counter: 2 ** 32 - 1 })).toBe("200");
  expect(await logIn(holder.passkey, { counter: 3 })).toBe(expected);
  const [warning] = await eventually(() => warningsAbout(holder).length > 0 && warningsAbout(holder));
  expect(warning).toMatchObject({ msg: "a passkey's counter has gone back", is_refused: expected !== "200" });
});

test("a hardware key whose counter stands still above 0 is refused", async () => {
  const { passkey } = await newHolder();
  const answers = [];
  for (const counter of [7, 7, 8]) answers.push(await logIn(passkey, { counter }));
  expect(answers).toEqual(["200", "401 invalid_token", "200"]);
});

test("the backup flags may change after registration, and are updated", async () => {
  const holder = await newHolder();
  for (const [flags, amr] of [
    [SYNCED, "swk"],
    [{ isBackupEligible: false, isBackedUp: false }, "hwk"],
  ]) {
    const { body } = await logInWithPasskey(app, { ...holder.passkey, ...flags });
    expect(decodeJwt(body.token).amr).toEqual([amr, "user", "mfa"]);
    const lastUsed = new Date(app.clock.now()).toISOString();
    expect(await list(holder)).toMatchObject([{ backed_up: flags.isBackedUp, last_used_at: lastUsed }]);
    const [stored] = await app.sql`select is_backup_eligible from passkeys where id = ${holder.passkeyId}`;
    expect(stored.is_backup_eligible).toBe(flags.isBackupEligible);
  }
});

const NOT_OURS = [
  ["an origin on a sibling host, though it is an allowed one", { origin: SIBLING }],
  ["our host on another port", { origin: `${ORIGIN}:8443` }],
  ["the parent domain as relying party", { rpId: "example.com" }],
  ["no user verification", { isVerified: false }],
];

test.each(NOT_OURS)("a sign-in with %s is refused", async (_, changes) => {
  const { passkey } = await newHolder();
  expect([await logIn(passkey, changes), await logIn(passkey)]).toEqual(["401 invalid_token", "200"]);
});

test.each([
  ...NOT_OURS,
  ["a credential id of 1,024 bytes", { idBytes: 1024 }],
  ["an oversized public key", { keyPadding: 30_000 }],
])("a registration with %s is refused", async (_, traits) => {
  const user = await newUser(app);
  const { credential } = await offerPasskey(app, user, traits);
  expect([outcome(await register(user, { credential })), await list(user)]).toEqual(["400 validation_failed", []]);
});

test("another user's userHandle, key or passkey is refused", async () => {
  const [ann, bob] = [await newHolder(), await newHolder()];
  expect(await logIn(ann.passkey, { userHandle: bob.passkey.userHandle })).toBe("401 invalid_token");
  expect(await logIn(ann.passkey, { jwk: bob.passkey.jwk })).toBe("401 invalid_token");
  const credential = await touch(app, bob.passkey);
  expect(outcome(await giveFactor(app, { credential }, ann.token))).toBe("401 invalid_token");
});

test("nobody can register a credential id that is someone else's", async () => {
  const [{ passkey }, bob] = [await newHolder(), await newUser(app)];
  const { credential } = await offerPasskey(app, bob, { id: passkey.id });
  expect([outcome(await register(bob, { credential })), await logIn(passkey)]).toEqual(["409 conflict", "200"]);
});

test("creation options list the user's passkeys, and work once, for their own session, and for no sign-in", async () => {
  const [ann, bob] = [await newHolder(), await newUser(app)];
  const options = (await app.ok(`POST ${AUTH}/me/passkeys/options`, { token: ann.token })).body;
  expect(options).toMatchObject({ user: { id: ann.passkey.userHandle }, excludeCredentials: [{ id: ann.passkey.id }] });

  const answers = [];
  for (const user of [bob, ann, ann]) answers.push(await register(user, await createPasskey(options, ORIGIN)));
  expect(answers.map(({ status }) => status)).toEqual([400, 201, 400]);
  const unused = (await app.ok(`POST ${AUTH}/me/passkeys/options`, { token: ann.token })).body;
  const credential = await signWith(ann.passkey, unused);
  expect((await app.call(`POST ${AUTH}/passkey/login`, { body: { credential } })).status).toBe(401);
});

test("an account has at most 20 passkeys, even if they come together", async () => {
  const holder = await newHolder();
  const offers = await times(22, () => offerPasskey(app, holder));
  const answers = await Promise.all(offers.map(({ credential }) => register(holder, { credential })));
  expect(tally(answers)).toEqual({ 201: 19, "409 conflict": 3 });
  expect(outcome(await app.call(`POST ${AUTH}/me/passkeys/options`, { token: holder.token }))).toBe("409 conflict");
});

test.each([
  ["too long", "x".repeat(101)],
  ["two lines", "a\nb"],
  ["no text", 7],
])("a name that is %s is refused, and spends nothing", async (_, name) => {
  const user = await newUser(app);
  const { credential } = await offerPasskey(app, user);
  expect((await register(user, { credential, name })).status).toBe(400);
  const { body } = await register(user, { credential, name: "💃".repeat(100) });
  for (const refused of [name, " "]) {
    const renamed = await app.call(`PATCH ${AUTH}/me/passkeys/${body.id}`, { ...user, body: { name: refused } });
    expect(renamed.status).toBe(400);
  }
  expect(await list(user)).toMatchObject([{ name: "💃".repeat(100) }]);
});

test("an id that is no passkey's is not found", async () => {
  const { token } = await newHolder();
  for (const line of ["PATCH", "DELETE"].map((verb) => `${verb} ${AUTH}/me/passkeys/7`))
    expect(outcome(await app.call(line, { token, body: { name: "x" } }))).toBe("404 not_found");
});

test("a damaged answer is refused, and never causes an error", async () => {
  const holder = await newHolder();
  const [made, signed] = [(await offerPasskey(app, holder)).credential, await touch(app, holder.passkey)];
  const junk = fc.oneof(
    fc.uint8Array({ maxLength: 200 }).map((bytes) => Buffer.from(bytes).toString("base64url")),
    fc.jsonValue({ maxDepth: 2 }),
    // CBOR lists, nested 20,000 deep.
    fc.constant(Buffer.alloc(20_000, 0x81).toString("base64url")),
  );
  const field = fc.constantFrom("clientDataJSON", "attestationObject", "authenticatorData", "signature");
  const isRefused = async (name, value) => {
    const [path, whole] = name === "attestationObject" ? ["me/passkeys", made] : ["passkey/login", signed];
    const credential = { ...whole, response: { ...whole.response, [name]: value } };
    const { status } = await app.call(`POST ${AUTH}/${path}`, { token: holder.token, body: { credential } });
    return status === 400 || status === 401;
  };
  await fc.assert(fc.asyncProperty(field, junk, isRefused), { numRuns: 80 });
});
