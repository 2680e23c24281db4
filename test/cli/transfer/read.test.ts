import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { guardCell, guardNull, unguardCell, unguardNull } from "../../../src/cli/transfer/guard-cell.ts";
import { readUsers as read } from "../../support/import.ts";
import { piecesOf } from "../../support/properties.ts";

const HASH = `$2a$04$${"a".repeat(53)}`;
const CLEAN = `id,username,email,password_hash,is_admin,disabled\n7,Zoë,,${HASH},true,false\n9,bob,bob@x.test,,false,true\n`;
const RECORDS = [
  { id: 7, username: "Zoë", email: null, password_hash: HASH, is_admin: true },
  { ID: "9", userName: "bob", email: "Bob@X.test", disabled: 1, other: [{}] },
];
const USERS = [
  { id: 7, username: "Zoë", usernameKey: "zoë", email: null, passwordHash: HASH, isAdmin: true, isDisabled: false },
  {
    id: 9,
    username: "bob",
    usernameKey: "bob",
    email: "bob@x.test",
    passwordHash: null,
    isAdmin: false,
    isDisabled: true,
  },
];

test.each([
  ["clean", CLEAN],
  ["a byte-order mark and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
  ["CR, and no last line end", CLEAN.trim().replaceAll("\n", "\r")],
  ["Excel's Unicode text", Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t").replaceAll("\n", "\r\n")}`, "utf16le")],
  ["Windows-1252 with semicolons", Buffer.from(`sep=;\n${CLEAN.replaceAll(",", ";")}`, "latin1")],
  ["a title, and empty rows", `Users of "the old system,,,\n\n${CLEAN.replaceAll("\n", "\n,,,,,\n\n")}`],
  ["other spellings of the header", CLEAN.replace(/.*/, ' ID ,User Name,E-Mail,"Password Hash",isAdmin,DISABLED')],
  ["quotes and spaces", CLEAN.replace(/[^,\n]+/g, ' "$&"')],
  ["t and f", CLEAN.replaceAll("true", "t").replaceAll("false", "f")],
  [
    "TRUE, yes and 1",
    CLEAN.replace("true", "TRUE").replace("true", "yes").replace("false", "0").replace("false", "No"),
  ],
  ["psql's text format", CLEAN.replaceAll(",,", ",\\N,").replaceAll(",", "\t")],
  ["psql's table", `${CLEAN.replaceAll(",", " | ").replace("\n", "\n----+------+---\n")}(2 rows)\n\n`],
  [
    "a further column, and a repeated header",
    CLEAN.replace(/^id.*\n/, "$&$&")
      .replace(/^(?=.)/gm, '"a\nb",')
      .replace(/"a\nb"(?=,id)/g, "note"),
  ],
  [
    "psql's table in French, with stray quotes",
    `${CLEAN.replaceAll(",", " | ")
      .replace("\n", " | note\n----+------+---\n")
      .replace(/(false|true)\n/g, '$1 | "ha\n')}(2 lignes)\n`,
  ],
  [
    "prose with commas over several lines",
    CLEAN.replace("\n", ",note\n").replace(/(false|true)\n/g, '$1,"a\nb, c, d, e, f, g, h, i"\n'),
  ],
  ["the name that our own table gives a column", CLEAN.replace("disabled", "is_disabled")],
  ["JSON", JSON.stringify(RECORDS, null, 2)],
  ["JSON under users", JSON.stringify({ users: RECORDS })],
  ["JSON Lines", `\ufeff${RECORDS.map((record) => JSON.stringify(record)).join("\r\n\r\n")}`],
])("%s", async (_, content) => {
  expect(await read(content)).toMatchObject({ users: USERS, faults: [] });
});

test("another code page is not guessed at, and is read once named", async () => {
  const content = Buffer.from("username\n\xc0\xed\xed\xe0\n", "latin1");
  expect((await read(content)).faults).toEqual([expect.stringMatching(/^row 2: username .* --encoding/)]);
  expect((await read(content, { encoding: "windows-1251" })).users[0].username).toBe("Анна");
});

test.each([
  ["", "is empty"],
  ["7,ann\n", "no header row"],
  ["PK\x03\x04", "is a workbook"],
  ["username,User Name\n", "two columns username"],
  ["id,username\n1.23E+15,ann\n", "row 2: id must be a whole number"],
  ['id,username\n"1,234",ann\n', "row 2: id must be a whole number"],
  ["username,is_admin\nann,maybe\n", "row 2: is_admin must be true or false"],
  ["username,disabled\nann\n", "row 2: has 1 cells"],
  ["username,password_hash\nann,hunter2\n", "row 2: password_hash must be"],
  [`username,password_hash\nann,${HASH.replace("04", "31")}\n`, "cost 4 to 16"],
  ["username,email\na@x.test,b@x.test\n", "row 2: username is another address"],
  ["username,is_admin\nAdmin,false\n", "kept for the master password"],
  ['username\tnote\nann\t"Dance\nbob\t\ncarl\t5ft 6"\n', "row 2: has a quote that runs on"],
  ['id|username|note\n1|ann|"Dance\n2|bob|said "hi" to me\n', "row 2: has a quote that runs on"],
  ['id,username,note\n1,ann,"Dance\n2,bob,5ft 6"\n', "row 2: has a quote that runs on"],
  ["id\tusername\n1\tCORP\\\\dan\n", "one backslash or two"],
  ["1,ann\nid,username\n3,carl\n", "a user in row 1, above its header in row 2"],
  ["email\na@x.test\nusername,email\ncarl,c@x.test\n", "a user in row 2, above its header in row 3"],
  [Buffer.from("username\nZo\xeb\nvoil\xc3\xa0\n", "latin1"), "row 3: username is neither UTF-8"],
  ['username\nann\n"bob\n', "never closed, in row 3"],
  [`username,note\nann,${"x".repeat(66_000)}\n`, "larger than 64 KiB"],
  [`{"username":"ann"}\n{"note":"${"x".repeat(200_000)}"}`, "larger than 64 KiB, in row 2"],
  [`[{"username":"ann","note":"${"x".repeat(66_000)}"}]`, "row 1: is larger than 64 KiB"],
  ['{"username":"ann"}\n{"username":\n', "row 2: is not a JSON object"],
  ['[{"username":"ann"},]', "is not valid JSON"],
  ['[{"username":["ann"]}]', "row 1: username must be one plain value"],
  ['[{"id":12345678901234567890,"username":"ann"}]', "row 1: id must be a whole number"],
  ["users:\n  ann:\n    password: hunter2\n   email: a@x.test\n", "is not valid YAML, in line 4"],
  ["users:\n  ann:\n    disabled: true\n    disabled: false\n", "row 2: has a key twice"],
  [`ann:${HASH}\nhunter2\n`, "row 2: must be a name, a colon and a hash"],
  ["a@x.test\nb@x.test,true\n", "row 2: must hold only addresses"],
])("fault %#: names its cause", async (content, cause) => {
  const { faults } = await read(content);
  expect(faults).toEqual([expect.stringContaining(cause)]);
  expect(faults[0]).not.toContain("hunter2");
});

test("plain JSON over 256 MiB is refused", async () => {
  expect((await read('[{"username":"ann"}]', { growTo: 256 * 1024 * 1024 + 1 })).faults[0]).toContain(
    "larger than 256 MiB",
  );
});

test("YAML over 4 MiB is refused", async () => {
  expect((await read("users:\n", { growTo: 4 * 1024 * 1024 + 1 })).faults[0]).toContain("larger than 4 MiB");
});

test("a character or a line end that is split between two reads is whole", async () => {
  const names = Array.from({ length: 30_000 }, (_, index) => `éé${index}`);
  const { users, faults } = await read(`username\r\n${names.join("\r\n")}\r\nx`);
  expect([users.map(({ username }) => username), faults]).toEqual([names, [expect.stringContaining("row 30002:")]]);
});

test("any file gives users or faults, never a crash", async () => {
  const start = fc.constantFrom(
    "id,username,email\n",
    '{"username":',
    '[{"id":',
    "users:\n  ann:\n    ",
    "ann:$",
    "a@x.test\n",
    "",
  );
  const text = fc
    .tuple(
      start,
      piecesOf("ann", "1", ",", '"', "\n", "\r", "\0", "}", "]", "@x.test", ";", " ", ": ", "*a", "<", "\\ud800"),
    )
    .map((parts) => parts.join(""));
  await fc.assert(
    fc.asyncProperty(fc.oneof(text, fc.uint8Array()), async (content) => {
      const { users, faults } = await read(content);
      return faults.length > 0 || users.every(({ username }) => username.length >= 3 && !username.includes("\0"));
    }),
  );
});

test("a guarded cell is no formula, and comes back as it was", () => {
  fc.assert(
    fc.property(
      piecesOf("'", "=", "+", "-", "@", "a", "null", "\\N"),
      (text) => !/^[=+\-@]/.test(guardCell(text)) && unguardNull(unguardCell(guardCell(guardNull(text)))) === text,
    ),
  );
});
