import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { isInFuture } from "../../../src/cli/transfer/times.ts";
import * as values from "../../../src/cli/transfer/values.ts";
import { csv } from "../../support/exports.ts";
import { readUser, readUsers } from "../../support/import.ts";
import { acceptsOrExplains, piecesOf } from "../../support/properties.ts";

const email = "ines@x.test";
const SECRET = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";
const table = (columns) => csv([{ email, ...columns }]);

test.each([
  ["blocked", "true", "false"],
  ["is_active", "0", "1"],
  ["Enabled", "no", "yes"],
  ["Account Status", "Suspended", "active"],
  ["deleted_at", "2024-01-05 10:00:00", "0000-00-00 00:00:00"],
  ["banned_until", "2027-01-01", "2026-01-01"],
  ["lockoutEnd", "infinity", ""],
])("%s bars a user when it is %j, and not when it is %j", async (column, barred, free) => {
  expect((await readUser(table({ [column]: barred }))).isDisabled).toBe(true);
  expect((await readUser(table({ [column]: free }))).isDisabled).toBe(false);
});

test("of columns that disagree, the one that bars counts", async () => {
  expect((await readUser(table({ active: "yes", banned: "yes", disabled: "no" }))).isDisabled).toBe(true);
});

test.each([
  [{ is_active: "" }, "is empty, which could mean barred or not"],
  [{ status: "pending" }, "must be a word such as active or suspended"],
  [{ banned_until: "01/02/2027" }, "must be a time"],
  [{ two_factor_enabled: "true" }, "--drop-second-factors"],
  [{ totp_secret: `otpauth://totp/x?secret=${SECRET}&digits=8` }, "--drop-second-factors"],
  [{ password: "plain text" }, "--drop-unknown-hashes"],
])("%j is not guessed at", async (columns, fault) => {
  expect((await readUsers(table(columns))).faults).toEqual([expect.stringContaining(fault)]);
});

test.each([
  ["accountLocked", "it bars users"],
  ["can_login", "it bars users"],
  ["approved", "it bars users"],
  ["ban_reason", "it bars users"],
  ["last_suspended_at", "it bars users"],
  ...`islockedout accountlocked userbanned discarded_at userAccountControl nsAccountLock bloqueado actif désactivé aktiv
    заблокирован 無効`
    .split(/\s+/)
    .map((column) => [column, "it bars users"]),
  ["state", "it bars users"],
  ["senha", "it holds a password"],
  ["factors", "it holds a second factor"],
  ["mfa_count", "it holds a second factor"],
  ["passkey_count", "it holds a second factor"],
  ["last_totp_at", "it holds a second factor"],
  ["legacy_pwd", "it holds a password"],
  ["salt", "it holds a password"],
  ["encrypted_otp_secret", "it holds a second factor"],
  ["mfa_token", "it holds a second factor"],
  ["mail_validated", "it says whether an address is proven"],
])("the unknown column %s stops the import, until it is ignored", async (column, risk) => {
  const text = table({ [column]: "x" });
  const [fault] = (await readUsers(text)).faults;
  for (const part of [risk, `--map ${column}=`, `--ignore ${column}`]) expect(fault).toContain(part);
  expect((await readUser(text, { ignore: [column] })).email).toBe(email);
});

test("columns that only keep a record do not stop it", async () => {
  const records = {
    last_active: "x",
    password_reset_token: "x",
    newsletter_status: "x",
    phone_verified: "x",
    footprint: "x",
    interactive: "x",
  };
  const read = await readUser(table({ ...records, banned: "yes", ban_reason: "spam" }));
  expect(read.notes).toContain('Ignored: "last_active"');
});

test("what is nested in JSON is checked and mapped too", async () => {
  const file = [{ email, account: { frozen: true } }];
  expect((await readUsers(file)).faults[0]).toContain("--map account.frozen=");
  expect((await readUser(file, { map: [["account.frozen", "disabled"]] })).isDisabled).toBe(true);
});

test.each(["email_verified_on", "Date Confirmed", "confirmation_date", "approved_at", "activated_on", "actif"])(
  "the unknown column %s stops the import even when it is empty, since that means no",
  async (column) => {
    expect((await readUsers(table({ [column]: "" }))).faults).toEqual([expect.stringContaining("looks as if")]);
  },
);

test.each([
  { frozen_at: "", deactivated_by: "", verification_code: "", active_until: "" },
  { state: "CA", active_courses: "", form_factor: "tablet" },
  { mfa_count: 0, otp_attempts: 2 },
  { terms_confirmed_at: "2024-01-05", clocked_in: "yes", administrativo: "si", billing_state: "CA" },
  { role: "member", tags: "unbanned", note: "banned" },
])("%j does not stop it", async (columns) => {
  expect(await readUser(table(columns))).toMatchObject({ email, isDisabled: false });
});

test("a time of approval can be mapped, and bars whoever has none", async () => {
  const file = csv(["2024-01-05", "", "0000-00-00"].map((approved_at) => ({ email, approved_at })));
  const { users } = await readUsers(file, { map: [["approved_at", "enabled_at"]] });
  expect(users.map(({ isDisabled }) => isDisabled)).toEqual([false, true, true]);
});

test.each([
  "2024-01-05T10:00:00.123Z",
  "2024-01-05 10:00:00 +0100",
  "1/5/24 3:00 PM",
  "05.01.2024",
  "Jan 5th, 2024 at 10:00",
  "Fri Jan 05 2024 10:00:00 GMT+0100 (Central European Standard Time)",
  "20240105",
  "1704448800",
  "1704448800000",
  "45296.5",
])("%s is the time of a proof", async (verified_at) => {
  expect((await readUser(table({ verified_at }))).email).toBe(email);
});

test.each([
  "0000",
  "00/00/0000",
  "0000000000",
  "1970-01-01T00:00:00Z",
  "12/31/1969",
  "1/1/70",
  "1900-01-01",
  "0001-01-01",
])("%s stands for never", async (time) => {
  expect(await readUser(table({ verified_at: time, deleted_at: time }))).toMatchObject({
    email: null,
    isDisabled: false,
  });
});

test.each(["no (sent 2024-01-01)", "pending since 2024", "4821", "9999-12-31"])(
  "%s is neither a flag nor a time",
  async (verified) => {
    expect((await readUsers(table({ verified }))).faults).toEqual([
      expect.stringContaining("true or false, or a time"),
    ]);
  },
);

test.each([
  ["memberships.banned", [{ banned: false }, { banned: true }]],
  ["memberships.banned", '{"banned": true}'],
  ["memberships.banned", '[{"banned": true}]'],
  ["memberships.a.b.c.banned", { a: [{ b: { c: '{"banned": true}' } }] }],
])("the ban %s is found in %j, and can be mapped", async (column, memberships) => {
  const file = [{ email, memberships }];
  expect((await readUsers(file)).faults).toEqual([expect.stringContaining(`--map ${column}=`)]);
  expect((await readUser(file, { map: [[column, "disabled"]] })).isDisabled).toBe(true);
  expect((await readUser(file, { ignore: ["memberships"] })).isDisabled).toBe(false);
});

test.each([
  { bans: [{ reason: "spam" }] },
  { ban: { type: "forever" } },
  { factors: [{ type: "sms" }] },
  { attributes: [{ name: "banned" }] },
])("%j stops the import by its outer name", async (more) => {
  expect((await readUsers([{ email, active: true, ...more }])).faults[0]).toContain("looks as if");
});

test.each([
  ["role", "banned"],
  ["roles", "member, ROLE_BLOCKED"],
  ["flags", '["suspended"]'],
  ["wp_capabilities", 'a:1:{s:6:"banned";b:1;}'],
])("%s stops the import when it holds %s, and can be mapped", async (column, value) => {
  const file = csv(["member", value].map((each) => ({ email, [column]: each })));
  expect((await readUsers(file)).faults).toEqual([expect.stringMatching(/^row 3: .*banned_role/)]);
  for (const field of ["banned_role", "admin_role"]) {
    const { users } = await readUsers(file, { map: [[column, field]] });
    expect(users.map(({ isDisabled }) => isDisabled)).toEqual([false, true]);
  }
});

test("a group that is named like a ban is pointed out", async () => {
  expect((await readUser(table({ groups: "tango,Banned" }))).notes).toContain("bars nobody here");
});

test.each([
  ["Admin", true],
  ['["editor", "ROLE_SUPER_ADMIN"]', true],
  ['a:1:{s:13:"administrator";b:1;}', true],
  ['{"admin": true}', true],
  ["former admin", false],
  ["admin (retired)", false],
  ["billing:admin", false],
  ['a:1:{s:13:"administrator";b:0;}', false],
  ['{"admin": false}', false],
])("the role %s makes an admin: %p", async (role, isAdmin) => {
  expect((await readUser(table({ role }), { map: [["role", "admin_role"]] })).isAdmin).toBe(isAdmin);
});

test.each([{ active: true }, { status: "active" }])("in JSON, a user who lacks %j is a fault", async (mark) => {
  const { faults } = await readUsers([{ email: "una@x.test" }, { email, ...mark }]);
  expect(faults).toEqual(["row 1: does not say whether its user is barred, though row 2 does"]);
});

test.each([
  ["totp,passkey", true],
  [["totp", "sms"], true],
  [2, true],
  ["TOTP, recovery_codes", false],
  ["Jan 5, 2024", false],
  [1, false],
])("beside a TOTP secret, the factors %j are a loss: %p", async (second_factors, isLost) => {
  const { faults } = await readUsers([{ email, totp_secret: SECRET, second_factors }]);
  expect(faults).toEqual(isLost ? [expect.stringContaining("--drop-second-factors")] : []);
});

test("a slip in --map is a fault", async () => {
  expect((await readUsers(table(), { map: [["frozne", "disabled"]] })).faults[0]).toContain("no user has that column");
});

test.each([
  ["admin", "true", "is_admin"],
  ["is_superuser", "1", "is_admin"],
  ["role", "editor,administrator", "admin_role"],
])("%s makes an admin only with the flag that the report names", async (column, value, field) => {
  const text = table({ [column]: value });
  expect(await readUser(text)).toMatchObject({
    isAdmin: false,
    notes: expect.stringContaining(`--map ${column}=${field}`),
  });
  expect((await readUser(text, { map: [[column, field]] })).isAdmin).toBe(true);
});

test.each(["false", "0", ""])("an address whose email_verified is %j is unproven", async (email_verified) => {
  expect(await readUser(table({ email_verified }))).toMatchObject({ username: email, email: null });
  expect(await readUser(table({ username: "ines", email_verified }))).toMatchObject({
    email: null,
    unprovenEmail: email,
  });
});

test("in JSON, a user who lacks the mark of proof that others have is a fault", async () => {
  const { faults } = await readUsers([{ email, verified: true }, { email: "una@x.test" }]);
  expect(faults).toEqual([expect.stringContaining("row 2: does not say whether its address is verified")]);
});

test("a secret whose set-up was never finished is not asked for, and a lost factor can be accepted", async () => {
  expect((await readUser(table({ otp_secret: SECRET }))).totpSecret).toBe(SECRET);
  expect((await readUser(table({ otp_secret: SECRET, otp_enabled: "f" }))).totpSecret).toBeNull();
  expect((await readUser(table({ mfa_enabled: "t" }), { dropSecondFactors: true })).notes).toContain(
    "without a second factor",
  );
});

test("a plain list of addresses is read, also as a mail program writes it", async () => {
  const { users } = await readUsers('# class of 2026\nines@x.test\n\n"Lee, Una" <una@x.test>; Bruno <bruno@x.test>\n');
  expect(users.map((user) => [user.email, user.displayName])).toEqual([
    [email, null],
    ["una@x.test", "Lee, Una"],
    ["bruno@x.test", "Bruno"],
  ]);
});

test("an id is a safe number, visible text, or explained", () => {
  acceptsOrExplains(
    values.parseId,
    piecesOf("0", "7", "99999999", "-", ".", "e", "a", "|", "\t").filter(Boolean),
    (id, text) => (typeof id === "number" ? Number.isSafeInteger(id) && id > 0 : id === text && !/^\d+$|\t/.test(id)),
  );
});

test("the end of a ban is the same moment in each spelling", () => {
  const now = Date.parse("2026-06-01");
  fc.assert(
    fc.property(fc.integer({ min: -100_000, max: 100_000 }), (seconds) => {
      const at = now + seconds * 1000;
      const local = new Date(at + 2 * 3_600_000).toISOString().slice(0, 19).replace("T", " ");
      const spellings = [new Date(at).toISOString(), `${local}+02`, `${local} +0200`, `${at}`, `${at / 1000}`];
      return spellings.every((text) => isInFuture(text, now) === seconds > 0);
    }),
  );
});

test("a list comes back from each spelling", () => {
  fc.assert(
    fc.property(fc.array(fc.stringMatching(/^[a-z][a-z.-]{0,5}$/)), (items) => {
      for (const text of [items.join(", "), items.join("|"), JSON.stringify(items), `{${items}}`])
        expect(values.splitList(text)).toEqual(items);
    }),
  );
});

test("the report counts the users whose hashes are costly", async () => {
  const rows = Array.from({ length: 9 }, (_, index) => `user${index},$2b$${index < 7 ? 15 : 10}$${"a".repeat(53)}`);
  const { notes } = await readUsers(`username,password_hash\n${rows.join("\n")}`);
  expect(notes).toMatch(/Warning: 7 users have a costly hash.*: row 2, .* and 2 more\./);
});
