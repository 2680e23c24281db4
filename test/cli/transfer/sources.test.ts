import { describe, expect, test } from "bun:test";
import { pbkdf2Sync, scryptSync } from "node:crypto";
import * as fc from "fast-check";
import { createHasher } from "../../../src/core/passwords/hasher.ts";
import { BCRYPT, csv, EXPORTS, keycloakCredential, MADE, peopleAt, TYPED } from "../../support/exports.ts";
import { readUser, readUsers } from "../../support/import.ts";

const PEOPLE = peopleAt((name) => `${name}@x.test`);
const email = "ines@x.test";
// RFC 6238's secret, as text and in Base32.
const [SECRET, BASE32] = ["12345678901234567890", "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ"];
const LOST_FACTOR = [expect.stringContaining("--drop-second-factors")];
const UNKNOWN_HASH = [expect.stringContaining("--drop-unknown-hashes")];

const faultsOf = async (content, options) => (await readUsers(content, options)).faults;
const takesPassword = ({ passwordHash }) => createHasher().verify(TYPED, passwordHash);

describe.each([
  ["Supabase", "Supabase's users (CSV)", "7d1e5c2a-41b6-4f0e-9a53-000000000001", [true, true, false]],
  ["Auth0", "Auth0's users (JSON)", "auth0|65f1", [true, true, false]],
  ["Clerk", "Clerk's users (CSV)", "user_2x1", [true, true, false]],
  ["Firebase", "Firebase's users (JSON)", "Xk3fQ1", [true, true, false]],
  ["Firebase as CSV", "Firebase's users (CSV)", "Xk3fQ1", [true, true, false]],
  ["Keycloak", "Keycloak's users (JSON)", "7d1e5c2a-41b6-4f0e-9a53-000000000001", [true, true, false]],
  ["Django", "Django's users (JSON)", 1, [true, true, false]],
  ["Authelia", "Authelia's users (YAML)", null, [true, true, true]],
  ["htpasswd", "a password file (htpasswd)", null, [false, false, false]],
  ["WordPress", "WordPress's users (CSV)", 1, [false, false, false]],
  ["Better Auth", "Better Auth's users (CSV)", "bA7q1", [true, true, false]],
  ["a spreadsheet", "a table of users (CSV)", null, [true, true, false]],
])("%s", (name, title, id, proven) => {
  const text = EXPORTS[name](PEOPLE);

  test("is recognised, and keeps ids, passwords, bans and proofs", async () => {
    const { users, faults, notes } = await readUsers(text);
    expect([faults, notes]).toEqual([[], expect.stringContaining(` as ${title}.`)]);
    expect(users.map(({ isDisabled }) => isDisabled)).toEqual([false, true, false]);
    expect(users.map(({ email }) => email !== null)).toEqual(proven);
    expect([users[0].id ?? users[0].externalId, users[0].displayName]).toEqual([
      id,
      name === "htpasswd" ? null : "ines",
    ]);
    expect(await takesPassword(users[0])).toBe(true);
  });

  test("gives the same users in any usual encoding and line end", async () => {
    const { users } = await readUsers(text);
    const marked = `\ufeff${text.replaceAll("\n", "\r\n")}`;
    const utf16 = () => Buffer.from(marked, "utf16le");
    for (const saved of [marked, text.replaceAll("\n", "\r"), text.trim(), utf16(), utf16().swap16()])
      expect(await readUsers(saved)).toMatchObject({ users, faults: [] });
  });

  test("gives users or faults when it is damaged, and no fault quotes a hash", async () => {
    const put = fc.constantFrom("", ",", '"', "\n", ":", "{", "]", "$", "\\", "\t", "null", "0", " ", "- ");
    await fc.assert(
      fc.asyncProperty(fc.nat(text.length), fc.nat(12), put, async (at, cut, piece) => {
        const { users, faults } = await readUsers(text.slice(0, at) + piece + text.slice(at + cut));
        expect(users.filter(({ isAdmin }) => isAdmin)).toEqual([]);
        expect(faults.join()).not.toMatch(/\$[\w./+]{22}/);
      }),
      { numRuns: 60 },
    );
  });
});

test.each(["Auth0", "Firebase", "Keycloak", "Django"])(
  "no value in any field of %s's JSON crashes its mapping",
  async (name) => {
    const text = EXPORTS[name](PEOPLE);
    const keys = [...new Set(text.match(/(?<=^ *")\w+(?=":)/gm))];
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...keys), fc.jsonValue({ maxDepth: 2 }), async (key, value) => {
        const { users } = await readUsers(JSON.parse(text, (each, given) => (each === key ? value : given)));
        return users.every(({ username }) => username.length >= 3 && !/[\t\n\0]/.test(username));
      }),
    );
  },
);

test("--from overrules the content", async () => {
  const text = `username,email\nines,${email}\n`;
  expect(await readUser(text)).toMatchObject({ email });
  expect(await readUser(text, { from: "django" })).toMatchObject({ email: null, unprovenEmail: email });
  expect(await readUser(text, { from: "django", trustAddresses: true })).toMatchObject({ email });
});

describe("Supabase", () => {
  const user = { id: "u-1", email, raw_user_meta_data: {}, banned_until: null };

  test("a deleted user is barred, or left out if the address is gone, as is one who has only a phone", async () => {
    const deleted_at = "2025-05-05 10:00:00+00";
    const others = [
      { ...user, email: "Zm9vYmFy", deleted_at },
      { ...user, email: null, phone: "4912345" },
    ];
    const read = await readUser([{ ...user, deleted_at }, ...others]);
    expect(read.isDisabled).toBe(true);
    expect(read.notes).toMatch(/were deleted: row 2\.\n.*phone-only users: row 3\./);
  });

  test("what users write about themselves decides nothing", async () => {
    const raw_user_meta_data = { is_admin: true, email_verified: true };
    expect(await readUser([{ ...user, raw_user_meta_data }])).toMatchObject({ isAdmin: false, email: null });
  });

  test("a selection of columns without the bans is pointed out", async () => {
    expect((await readUser([user])).notes).not.toContain("banned_until");
    expect((await readUser([{ ...user, banned_until: undefined }])).notes).toContain("banned_until");
  });
});

describe("Auth0", () => {
  const custom = (custom_password_hash) => [{ email, custom_password_hash }];

  test("the export of hashes gives its id, and says what it lacks", async () => {
    const line = { _id: { $oid: "65f0c1" }, email, email_verified: true, passwordHash: BCRYPT, connection: "db" };
    expect(await readUser(line)).toMatchObject({
      externalId: "65f0c1",
      email,
      passwordHash: BCRYPT,
      notes: expect.stringContaining("does not say who is blocked"),
    });
  });

  test("custom hashes are verified, unless the password was changed before hashing", async () => {
    const hash = { value: scryptSync(TYPED, "pepper", 32, { N: 64 }).toString("hex"), encoding: "hex" };
    const scrypt = { algorithm: "scrypt", hash, salt: { value: "pepper" }, keylen: 32, cost: 64 };
    const key = pbkdf2Sync(TYPED, "salt", 10, 32, "sha256").toString("base64");
    const pbkdf2 = { algorithm: "pbkdf2", hash: { value: `$pbkdf2-RSA-SHA256$i=10,l=32$c2FsdA$${key}` } };
    for (const given of [scrypt, pbkdf2]) expect(await takesPassword(await readUser(custom(given)))).toBe(true);

    const salted = { algorithm: "bcrypt", hash: { value: BCRYPT }, salt: { value: "a" } };
    for (const given of [salted, { ...scrypt, password: { encoding: "utf16le" } }, { algorithm: "md5", hash }])
      expect(await faultsOf(custom(given))).toEqual(UNKNOWN_HASH);
  });

  test("TOTP is carried over, and another factor is a fault", async () => {
    expect((await readUser([{ email, mfa_factors: [{ totp: { secret: BASE32 } }] }])).totpSecret).toBe(BASE32);
    expect(await faultsOf([{ email, mfa_factors: [{ phone: { value: "+4912345" } }] }])).toEqual(LOST_FACTOR);
    expect(await faultsOf([{ email, user_id: "auth0|1", multifactor: ["guardian"] }])).toEqual(LOST_FACTOR);
  });

  test("its CSV has an apostrophe before each text", async () => {
    const read = await readUser(`user_id,email,email_verified,blocked\n"'auth0|1","'${email}",true,true\n`);
    expect(read).toMatchObject({ externalId: "auth0|1", email, isDisabled: true });
  });
});

describe("Clerk", () => {
  const row = (more) => csv([{ id: "user_1", primary_email_address: email, verified_email_addresses: email, ...more }]);
  const key = (digest, encoding) => pbkdf2Sync(TYPED, "salt", 10, 32, digest).toString(encoding);

  test.each([
    ["pbkdf2_sha1", `pbkdf2_sha1$10$salt$${key("sha1", "hex")}`],
    ["pbkdf2_sha256", `pbkdf2_sha256$10$c2FsdA==$${key("sha256", "base64")}`],
    ["pbkdf2_sha512", `pbkdf2_sha512$10$salt$${key("sha512", "hex")}`],
    ["pbkdf2_sha512_hex", `pbkdf2_sha512_hex$10$73616c74$${key("sha512", "hex")}`],
    ["scrypt_werkzeug", `$${MADE["Werkzeug, scrypt"]}`],
    ["argon2i", MADE["PHP, Argon2i"]],
  ])("verifies %s", async (password_hasher, password_digest) => {
    expect(await takesPassword(await readUser(row({ password_hasher, password_digest })))).toBe(true);
  });

  test("TOTP is carried over, and the lack of bans is pointed out", async () => {
    expect(await readUser(row({ totp_secret: BASE32 }))).toMatchObject({
      totpSecret: BASE32,
      notes: expect.stringContaining("does not say who is banned"),
    });
  });
});

describe("Firebase", () => {
  test("hashes need the project's parameters", async () => {
    const text = EXPORTS.Firebase(PEOPLE);
    expect((await faultsOf(text, { firebaseHashConfig: undefined }))[0]).toContain("give --firebase-hash-config");
    expect((await faultsOf(text, { firebaseHashConfig: import.meta.path }))[0]).toContain("needs the signer key");
  });

  test("a second factor is a fault", async () => {
    expect(await faultsOf({ users: [{ localId: "a", email, mfaInfo: [{ phoneInfo: "+49" }] }] })).toEqual(LOST_FACTOR);
  });

  test("a stray comma in its CSV cannot move a ban out of sight", async () => {
    const text = EXPORTS["Firebase as CSV"](PEOPLE).replace(",bruno,", ",bruno,jr,");
    expect(await faultsOf(text)).toEqual([expect.stringContaining("out of place")]);
  });
});

describe("Keycloak", () => {
  const realm = (more) => ({ realm: "r", users: [{ id: "k-1", username: "ines", enabled: true, ...more }] });
  const otp = (more) =>
    keycloakCredential(
      "otp",
      { value: SECRET },
      { subType: "totp", digits: 6, period: 30, algorithm: "HmacSHA1", ...more },
    );

  test("verifies Argon2", async () => {
    const [salt, value] = MADE["PHP, Argon2i"].split("$").slice(-2);
    const additionalParameters = { type: ["i"], version: ["1.3"], memory: ["256"], parallelism: ["1"] };
    const data = { algorithm: "argon2", hashIterations: 4, additionalParameters };
    const credentials = [keycloakCredential("password", { salt, value }, data)];
    expect(await takesPassword(await readUser(realm({ credentials })))).toBe(true);
  });

  test("the usual TOTP is carried over, and any other factor is a fault", async () => {
    expect((await readUser(realm({ credentials: [otp()] }))).totpSecret).toBe(BASE32);
    for (const credentials of [[otp({ digits: 8 })], [otp({ subType: "hotp" })], [otp(), { type: "webauthn" }]])
      expect(await faultsOf(realm({ credentials }))).toEqual(LOST_FACTOR);
  });

  test("a user who is not said to be enabled is barred", async () => {
    expect((await readUser(realm({ enabled: undefined }))).isDisabled).toBe(true);
  });

  test("paths become group names, but two groups never become one", async () => {
    const { groups } = await readUser(realm({ groups: ["/Staff/Front Desk", "/élèves"] }));
    expect(groups).toEqual(["eleves", "staff.front-desk"]);
    expect((await faultsOf(realm({ groups: ["/a/b", "/a.b"] })))[0]).toContain("would merge");
  });

  test("a realm's admin is one here only when asked", async () => {
    const file = realm({ clientRoles: { "realm-management": ["realm-admin"] } });
    expect(await readUser(file)).toMatchObject({
      isAdmin: false,
      notes: expect.stringContaining("--map roles=admin_role"),
    });
    expect((await readUser(file, { map: [["roles", "admin_role"]] })).isAdmin).toBe(true);
  });
});

describe("Django", () => {
  const user = (more) => ({
    model: "auth.user",
    pk: 4,
    fields: { username: "ines", email, password: BCRYPT, ...more },
  });

  test("an unusable password is none, and an address is unproven", async () => {
    const read = await readUser([user({ password: `!${"x".repeat(40)}` })]);
    expect(read).toMatchObject({ id: 4, passwordHash: null, email: null, unprovenEmail: email });
  });

  test("groups are found by number or by natural key, and never dropped", async () => {
    const group = { model: "auth.group", pk: 9, fields: { name: "Tango" } };
    expect((await readUser([user({ groups: [9, ["Salsa"]] }), group])).groups).toEqual(["salsa", "tango"]);
    expect((await faultsOf([user({ groups: [9] })]))[0]).toContain("add auth.group");
  });

  test("django-otp's TOTP is carried over, and another device is a fault", async () => {
    const fields = { user: 4, confirmed: true, key: Buffer.from(SECRET).toString("hex") };
    expect((await readUser([user(), { model: "otp_totp.totpdevice", fields }])).totpSecret).toBe(BASE32);
    expect(await faultsOf([user(), { model: "otp_hotp.hotpdevice", fields }])).toEqual(LOST_FACTOR);
  });

  test.each([
    ["django_otp_webauthn.webauthncredential", { confirmed: true }, LOST_FACTOR],
    ["django_otp_webauthn.webauthnuserhandle", {}, []],
    ["trench.mfamethod", { is_active: true }, LOST_FACTOR],
    ["trench.mfamethod", { is_active: false }, []],
    ["mfa.user_keys", { user: undefined, username: "ines", enabled: true }, LOST_FACTOR],
    ["otp_static.staticdevice", { confirmed: true }, []],
  ])("%s with %j", async (model, fields, faults) => {
    expect(await faultsOf([user(), { model, fields: { user: 4, ...fields } }])).toEqual(faults);
  });

  test("a name is never taken for a primary key", async () => {
    const device = (owner) => ({ model: "otp_totp.totpdevice", fields: { user: owner, key: "ab".repeat(20) } });
    const both = [{ ...user(), pk: 123 }, user({ username: "123" })];
    const owners = async (owner) => (await readUsers([...both, device(owner)])).users.map((each) => !!each.totpSecret);
    expect([await owners(123), await owners(["123"])]).toEqual([
      [true, false],
      [false, true],
    ]);
    expect((await faultsOf([{ ...user(), pk: undefined }, device(4)]))[0]).toContain("--natural-primary");
  });

  test("only a field that is read as proof makes an address proven", async () => {
    const time = "2024-01-05T10:00:00Z";
    expect((await readUser([user({ terms_confirmed_at: time })])).email).toBeNull();
    const file = [user({ mail_confirmed_on: time })];
    expect((await readUser(file, { ignore: ["mail_confirmed_on"] })).email).toBeNull();
    expect((await readUser(file, { map: [["mail_confirmed_on", "email_verified"]] })).email).toBe(email);
  });

  test("the report names the models that it passes over", async () => {
    const profile = { model: "club.profile", fields: { user: 4 } };
    expect((await readUser([user(), profile])).notes).toContain('the model "club.profile"');
  });

  test("the table auth_user is recognised too", async () => {
    const flags = { is_superuser: "f", is_staff: "f", is_active: "t", date_joined: "2024-01-05" };
    expect((await readUser(csv([{ id: 4, ...user().fields, ...flags }]))).unprovenEmail).toBe(email);
  });

  test("a superuser called admin goes by their address, and is no admin unasked", async () => {
    expect(await readUser([user({ username: "admin", is_superuser: true })])).toMatchObject({
      username: email,
      isAdmin: false,
      notes: expect.stringContaining("--map is_superuser=is_admin"),
    });
  });
});

test.each(["$apr1$saltsalt$0123456789012345678901", "{SHA}AAAAAAAAAAAAAAAAAAAAAAAAAAA=", "abCDefGHijKLm"])(
  "htpasswd's %s is a fault, unless its user may come without a password",
  async (hash) => {
    expect(await faultsOf(`ines:${hash}\n`)).toEqual(UNKNOWN_HASH);
    expect((await readUser(`ines:${hash}\n`, { dropUnknownHashes: true })).passwordHash).toBeNull();
  },
);

test.each([
  ["2001-01-01T00:00:00.000Z", false],
  ["2999-01-01T00:00:00.000Z", true],
  ["01/02/2001", true],
  ["", true],
])("Better Auth's ban that expires at %j bars the user: %p", async (banExpires, isDisabled) => {
  expect(await readUser(csv([{ email, banned: true, banExpires }]))).toMatchObject({ isDisabled });
});

test("the end of a ban is not passed over where it is the only sign of one", async () => {
  const file = csv([{ email, password: MADE["Better Auth"], ban_expires: "2999-01-01" }]);
  expect(await faultsOf(file)).toEqual([expect.stringContaining("it bars users")]);
});

test.each(["Supabase", "Clerk", "WordPress"])("%s's header may have been retyped in a spreadsheet", async (name) => {
  const text = EXPORTS[name](PEOPLE);
  const { users } = await readUsers(text);
  const retyped = text.replace(/.*/, (header) => header.toUpperCase().replaceAll("_", " "));
  expect(await readUsers(retyped)).toMatchObject({ users, faults: [] });
});

test("Firebase's CSV may have a title, and spaces around its cells", async () => {
  const text = EXPORTS["Firebase as CSV"](PEOPLE);
  const { users } = await readUsers(text);
  expect(await readUsers(`Our users\n\n${text.replaceAll(",", " , ")}`)).toMatchObject({ users, faults: [] });
});

test("WordPress's status is a number in any spelling, or else a fault", async () => {
  const row = (user_status) => csv([{ user_login: "ines", user_email: email, user_status }]);
  expect([(await readUser(row("0.0"))).isDisabled, (await readUser(row("2"))).isDisabled]).toEqual([false, true]);
  expect(await faultsOf(row("n/a"))).toEqual([expect.stringContaining("must be true or false")]);
});

test("a table that only resembles a service's keeps its whole-number ids", async () => {
  expect((await readUser(csv([{ id: 7, email, encrypted_password: BCRYPT, email_confirmed_at: "" }]))).id).toBe(7);
  expect((await readUser([{ user_id: 7, email, blocked: false, email_verified: true }])).id).toBe(7);
});
