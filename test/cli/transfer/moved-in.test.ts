import { expect, test } from "bun:test";
import { join } from "node:path";
import { decodeJwt } from "jose";
import { ADMIN, AUTH, outcome } from "../../support/api.ts";
import { BCRYPT, csv, TYPED } from "../../support/exports.ts";
import { importText, runUsers } from "../../support/import.ts";
import { deploy, startInstance } from "../../support/instance.ts";
import { addProvider, signInThrough } from "../../support/oidc.ts";
import { createSite } from "../../support/site.ts";
import { challengeFor, codeOf, giveFactor } from "../../support/totp.ts";

const SECRET = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

test("an external id is in tokens, is found by admins, and makes a second run change nothing", async () => {
  await using app = await deploy();
  const file = csv([{ id: "Auth|7", email: app.email, password_hash: BCRYPT }]);
  await importText(app, file);
  const { token, refresh_token } = (await app.logIn(app.email, TYPED)).body;
  const tokens = [token, (await app.refresh(refresh_token)).body.token, (await app.signIn(app.email)).token];
  expect(tokens.map((each) => decodeJwt(each).external_id)).toEqual(Array(3).fill("Auth|7"));
  const { users } = (await app.asAdmin(`GET ${ADMIN}/users?query=Auth%7C7`)).body;
  expect(users).toMatchObject([{ user_id: 1, external_id: "Auth|7" }]);

  expect(outcome(await app.asAdmin(`PATCH ${ADMIN}/users/1`, { email: app.newEmail() }))).toBe("200");
  expect((await importText(app, file)).stdout).toBe("Imported 0 users. 1 user already here stayed unchanged.\n");
  const banned = await importText(app, csv([{ id: "Auth|7", email: app.email, banned: true }]));
  expect(banned.stderr).toContain("barred in the file, but already here and still enabled: row 2");
});

test("an imported TOTP secret is stored sealed, is never exported, and guards even the first proof of the address", async () => {
  await using app = await deploy();
  const user = { username: "una", email: app.email, verified: false, password_hash: BCRYPT, totp_secret: SECRET };
  await importText(app, csv([user]));
  expect((await app.dump()) + (await runUsers(app, "export")).stdout).not.toContain(SECRET);

  const challenge = await challengeFor(app, app.email);
  expect((await app.logIn("una", TYPED)).body).toMatchObject({ challenge: expect.any(String) });
  expect(outcome(await giveFactor(app, { challenge, code: codeOf(app, SECRET) }))).toBe("200");
  expect(outcome(await app.logIn("una", TYPED))).toBe("401 invalid_credentials");
});

test("a ban holds for an unproven address, which apps and tokens are never told", async () => {
  await using site = createSite();
  await addProvider(site, "school");
  const other = site.newEmail();
  const user = { verified: false, password_hash: BCRYPT };
  const barred = { ...user, username: "bruno", email: site.email, banned: true };
  await importText(site, csv([barred, { ...user, username: "una", email: other, banned: false }]));
  const app = await startInstance(site);

  expect((await signInThrough(app, "school")).status).toBe(403);
  expect(await site.count("users")).toBe(2);
  const { token } = (await app.logIn(other, TYPED)).body;
  expect(JSON.stringify(decodeJwt(token))).not.toContain(other);
  expect((await app.ok(`GET ${AUTH}/me`, { token })).body).toMatchObject({ email: null, unproven_email: other });
  const body = { email: "third@x.test", current_password: TYPED };
  expect((await app.call(`POST ${AUTH}/me/email`, { token, body })).text).toContain("address that is not proven yet");
  expect(outcome(await app.call(`POST ${AUTH}/me/totp`, { token }))).toBe("409 conflict");
});

test("the admin API's own list can be imported, and the report says who became an admin", async () => {
  await using app = await deploy();
  await app.asAdmin(`POST ${ADMIN}/users`, { email: "ines@x.test", admin: true });
  await importText(app, "id,username,email,verified,banned,groups\nu-1,una,una@x.test,no,yes,tango\n");
  const { text } = await app.asAdmin(`GET ${ADMIN}/users`);

  await using copy = createSite();
  expect((await importText(copy, text, "--dry-run")).stderr).toContain("--map admin=is_admin");
  expect((await importText(copy, text, "--map", "admin=is_admin")).stderr).toContain("New admins: admin, ines@x.test.");
  expect((await runUsers(copy, "export")).stdout).toBe((await runUsers(app, "export")).stdout);
});

test("several files are one import, and a fault says how its file was read", async () => {
  await using site = createSite();
  const realm = (id, username) => JSON.stringify({ realm: "r", users: [{ id, username, enabled: true }] });
  await Bun.write(join(site.folder, "a.json"), realm("k-1", "ines"));
  await Bun.write(join(site.folder, "b.json"), realm("k-1", "una"));
  const { exitCode, stderr } = await runUsers(site, "import", "a.json", "b.json");
  expect([exitCode, await site.count("users")]).toEqual([1, 0]);
  expect(stderr).toContain("row 1 of b.json: external_id is also in row 1 of a.json");
  expect(stderr).toContain("as Keycloak's users");
});

test("a large first import leaves the same indexes and constraints as it found", async () => {
  await using site = createSite();
  await importText(site, "username\nines\n", "--dry-run");
  const schema = () => site.sql`
    select indexdef from pg_indexes where schemaname = ${site.schema}
    union all select conname || pg_get_constraintdef(oid) from pg_constraint where conrelid = 'users'::regclass order by 1`;
  const before = [...(await schema())];
  const names = Array.from({ length: 20_000 }, (_, index) => `user${index}`);
  expect((await importText(site, `username\n${names.join("\n")}`)).stdout).toBe("Imported 20000 users.\n");
  expect([...(await schema())]).toEqual(before);
});

test("a file that turns out unreadable after many good rows stores nothing, and says why", async () => {
  await using site = createSite();
  const names = Array.from({ length: 30_000 }, (_, index) => `user${index}`);
  const { exitCode, stderr } = await importText(site, `username\n${names.join("\n")}\n"open\n`);
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining("never closed, in row 30002")]);
  expect(await site.count("users")).toBe(0);
});

test("imported users are found by any part of a name or an unproven address, in any script", async () => {
  await using app = await deploy();
  await importText(app, "username,email,verified\nZoë 李娜,zl@tango.test,no\nzoey,zy@salsa.test,yes\n");
  async function found(query) {
    const { users } = (await app.asAdmin(`GET ${ADMIN}/users?query=${encodeURIComponent(query)}`)).body;
    return users.map(({ user_id }) => user_id);
  }
  const queries = ["zo", "ë 李", "@tango", "salsa.", "waltz"];
  expect(await Promise.all(queries.map(found))).toEqual([[1, 2], [1], [1], [2], []]);
});

test("a column that is mapped to two fields is refused, since one of them would be lost", async () => {
  await using site = createSite();
  const flags = ["--map", "role=banned_role", "--map", "Role=groups"];
  const { exitCode, stderr } = await importText(site, "email,role\nann@x.test,banned\n", ...flags);
  expect(exitCode).not.toBe(0);
  expect(stderr).toContain("That column is mapped to banned_role already.");
});

test("ids that are taken here stop the import, unless they are ignored", async () => {
  await using app = await deploy();
  await app.signIn(app.email);
  const text = "id,email\n1,una@x.test\n";
  expect((await importText(app, text)).stderr).toContain("id belongs to someone else here");
  expect((await importText(app, text, "--ignore", "id")).exitCode).toBe(0);
  expect(await app.count("users")).toBe(2);
});
