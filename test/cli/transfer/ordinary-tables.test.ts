// A table that only resembles a service's export, or has odd values in columns that decide nothing, is still a table.
import { expect, test } from "bun:test";
import { BCRYPT, csv } from "../../support/exports.ts";
import { importText, readUser, readUsers } from "../../support/import.ts";
import { createSite } from "../../support/site.ts";

const email = "ines@x.test";
const PLAIN = { id: 7, username: "ines", email, password_hash: BCRYPT };
const READ = { id: 7, externalId: null, username: "ines", email, passwordHash: BCRYPT, isDisabled: false };
const AS_TABLE = expect.stringContaining("as a table of users");
const jsonLines = (rows) => rows.map((row) => JSON.stringify(row)).join("\n");

test.each([
  { raw_user_meta_data: "{}" },
  { encrypted_password: "", email_confirmed_at: "2024-01-05" },
  { blocked: false, email_verified: true },
  { user_id: "crm|4" },
  { createdTimestamp: 1700000000 },
  { realm: "north" },
  { localId: "desk-4" },
  { is_staff: false, date_joined: "2024-01-05" },
  { model: "T", fields: "art" },
])("%j is no sign of another service", async (more) => {
  const row = { ...PLAIN, ...more };
  for (const file of [csv([row]), [row], JSON.stringify(row, null, 2)])
    expect(await readUser(file)).toMatchObject({ ...READ, notes: AS_TABLE });
  const { users } = await readUsers(jsonLines([row, { ...row, id: 8 }]));
  expect(users).toMatchObject([READ, { id: 8 }]);
});

test.each([
  [[{ ID: 7, UserName: "ines", blocked: false, email_verified: true }]],
  [[{ userName: "ines", blocked: false, email_verified: true }]],
  [[{ _id: 7, username: "ines", connection: "wifi" }]],
  [[{ user_id: "crm|4", username: "ines" }]],
  [[{ username: "ines", createdTimestamp: 1700000000 }]],
  [{ realm: "north", users: [{ username: "ines", password_hash: BCRYPT }] }],
  ["User Name,encrypted_password,email_confirmed_at\nines,,\n"],
  ["--- our users ---\nusername\nines\n"],
  ["User\nusername\nines\n"],
  ["username,name,Name,group\nines\n"],
])("%j is a table with one enabled user", async (file) => {
  expect(await readUser(file)).toMatchObject({ username: "ines", isDisabled: false, notes: AS_TABLE });
});

test.each(["auth0", "supabase"])("--from %s leaves nobody out over the spelling of a key", async (from) => {
  expect((await readUser([{ userName: "ines" }], { from })).username).toBe("ines");
});

test("beside email, a column login is the name only when it is mapped", async () => {
  const file = csv([{ email, login: "yesterday" }]);
  expect(await readUser(file)).toMatchObject({
    username: email,
    notes: expect.stringContaining("--map login=username"),
  });
  expect((await readUser(file, { map: [["login", "username"]] })).username).toBe("yesterday");
  expect((await readUser("login,mail\nines,ines@x.test\n")).username).toBe("ines");
  expect((await readUsers("email,login\n,ines\n")).faults[0]).toContain("--map login=username");
  expect((await readUser(csv([{ user_login: "ines", user_pass: BCRYPT, email }]))).username).toBe("ines");
});

test.each([
  [{ handle: "@ines" }, { handle: null }],
  [{ group: "初級" }, { groups: [] }],
  [{ groups: ["tango", "初級"] }, { groups: ["tango"] }],
  [{ groups: ["a/b", "a.b"] }, { groups: ["a.b"] }],
  [{ name: ["Ines", "Lee"] }, { displayName: null }],
])("%j is left out with a note", async (more, kept) => {
  const notes = expect.stringMatching(/not allowed here: row 1\./);
  expect(await readUser([{ ...PLAIN, ...more }])).toMatchObject({ ...READ, ...kept, notes });
});

test("a name may come in parts, and groups as objects", async () => {
  const file = [{ ...PLAIN, name: { first: "Ines", last: "Lee" }, groups: [{ name: "tango" }, { name: "salsa" }] }];
  expect(await readUser(file)).toMatchObject({ displayName: "Ines Lee", groups: [] });
  expect((await readUser(file, { map: [["groups.name", "groups"]] })).groups).toEqual(["salsa", "tango"]);
});

test("a handle that is taken gives way to the default one, unless apps go by names", async () => {
  await using site = createSite();
  const file = "id,username,handle\n1,ines,dancer\n2,una,dancer\n";
  expect((await importText(site, file)).stderr).toContain("since theirs is taken: row 3.");
  expect((await importText(site, "username,handle\nbruno,dancer\n")).stderr).toContain("theirs is taken: row 2.");
  expect((await site.sql`select handle from users order by id`).map(({ handle }) => handle)).toEqual([
    "dancer",
    null,
    null,
  ]);
  const { stderr } = await importText(site, "username\ndancer\n", "--names-as-handles");
  expect(stderr).toContain("row 2: handle belongs to someone else here");
});
