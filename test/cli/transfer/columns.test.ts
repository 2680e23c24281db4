import { expect, test } from "bun:test";
import * as fc from "fast-check";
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
  const records = { last_active: "x", password_reset_token: "x", newsletter_status: "x", phone_verified: "x" };
  const read = await readUser(table({ ...records, banned: "yes", ban_reason: "spam" }));
  expect(read.notes).toContain('Ignored: "last_active"');
});

test("what is nested in JSON is checked and mapped too", async () => {
  const file = [{ email, account: { frozen: true } }];
  expect((await readUsers(file)).faults[0]).toContain("--map account.frozen=");
  expect((await readUser(file, { map: [["account.frozen", "disabled"]] })).isDisabled).toBe(true);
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
      return spellings.every((text) => values.isInFuture(text, now) === seconds > 0);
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
