import { expect, test } from "bun:test";
import { statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SignJWT } from "jose";
import { ADMIN, AUTH, outcome, PASSWORD } from "../../support/api.ts";
import { eventually } from "../../support/eventually.ts";
import { importText, runUsers as users } from "../../support/import.ts";
import { tempFolder } from "../../support/infrastructure.ts";
import { deploy, startInstance } from "../../support/instance.ts";
import { addProvider, signInThrough } from "../../support/oidc.ts";
import { ROOT, runCommand, spawn } from "../../support/process.ts";
import { createSite } from "../../support/site.ts";
import { addTotp } from "../../support/totp.ts";

const SECRET = "the secret of the earlier deployment";
const HASH = await Bun.password.hash("short", { algorithm: "bcrypt", cost: 4 });

const oldToken = (sub, name) =>
  new SignJWT({ sub, name, iss: "dance-lessons-coach" })
    .setProtectedHeader({ alg: "HS256" })
    .setIssuedAt("1 minute ago")
    .setExpirationTime("1h")
    .sign(Buffer.from(SECRET));

test("users keep their id, password and token; a second run changes nothing; new ids come after", async () => {
  await using app = await deploy({ "auth.jwt_secret": SECRET });
  const file = `id,username,password_hash,created_at\n5000,Ann,${HASH},2020\n,bob,,2021\n`;
  expect((await importText(app, file, "--dry-run")).stdout).toStartWith("Would import 2 users.");
  expect(await app.count("users")).toBe(0);

  expect(await importText(app, file)).toEqual({
    exitCode: 0,
    stdout: "Imported 2 users.\n",
    stderr: 'Read in as a table of users (CSV).\nNew admins: none.\nIgnored: "created_at".\n',
  });
  expect(await app.validate(await oldToken(5000, "Ann"))).toBe("200");
  expect(outcome(await app.logIn("ann", "short"))).toBe("200");

  const before = await app.dump();
  expect((await importText(app, file)).stdout).toBe("Imported 0 users. 2 users already here stayed unchanged.\n");
  expect(await app.dump()).toBe(before);
  expect((await app.register("carol")).user_id).toBe(5002);
});

test("all faults are listed by row and field, and nothing is stored", async () => {
  await using app = await deploy();
  await app.register("ann");
  await app.signIn(app.email);
  const rows = [
    "1,mallory,",
    "10,ANN,",
    `11,eve,${app.email}`,
    "12,fine,f@x.test",
    "12,twin,",
    "13,Fine,",
    "14,F@x.test,",
    "1e5,y,z",
  ];
  const { exitCode, stderr } = await importText(app, `id,username,email\n${rows.join("\n")}\n`);
  expect([exitCode, await app.count("users")]).toEqual([1, 2]);
  expect(stderr.trim().split("\n")).toEqual([
    "Nothing was imported. in has 9 faults:",
    "  row 2: id belongs to someone else here, user 1",
    "  row 3: username belongs to someone else here, user 1",
    "  row 4: email belongs to someone else here, user 2",
    "  row 6: id is also in row 5",
    "  row 7: username is also in row 5",
    "  row 8: username is also in row 5",
    ...["id", "email", "username"].map((field) => expect.stringContaining(`row 9: ${field} must`)),
  ]);
});

test("the first 100 faults are listed, of whichever kind", async () => {
  await using site = createSite();
  const rows = Array.from({ length: 130 }, (_, index) => `${index < 10 ? 1 : -1},user${index}`);
  const { stderr } = await importText(site, `id,username\n${rows.join("\n")}`);
  expect(stderr.match(/(?<=^ {2}row )\d+/gm).map(Number)).toEqual(Array.from({ length: 100 }, (_, index) => index + 3));
  expect(stderr).toEndWith("and 29 more\n");
});

test("without an id, a second run is told from a namesake, also after the hash was upgraded", async () => {
  await using app = await deploy();
  await app.register("bob");
  await app.signIn(app.email);
  const header = "username,email,password_hash\n";
  const file = `${header}ann,,${HASH}\n${app.email},,${HASH}\n`;
  expect((await importText(app, file)).stdout).toBe("Imported 1 user. 1 user already here stayed unchanged.\n");
  expect(outcome(await app.logIn("ann", "short"))).toBe("200");
  expect((await importText(app, file)).stdout).toStartWith("Imported 0 users. 2 users already here");

  const otherHash = await Bun.password.hash("other", { algorithm: "bcrypt", cost: 4 });
  for (const row of ["bob,bob@x.test,", `bob,,${HASH}`, `ann,,${otherHash}`]) {
    expect((await importText(app, header + row)).stderr).toContain("row 2: username belongs to someone else here");
  }
});

test("a title that is passed over, and an id that was a deleted user's, are pointed out", async () => {
  await using app = await deploy();
  const { token } = await app.signIn(app.email);
  await app.ok(`DELETE ${AUTH}/me`, { token });
  const { stdout, stderr } = await importText(app, "Our users\nid,username\n1,newcomer\n2,other\n");
  expect(stdout).toBe("Imported 2 users.\n");
  expect(stderr).toContain("Ignored: everything above the header in row 2.");
  expect(stderr).toContain("Row 3 takes the id 1 of a user who was deleted here.");
});

test("an import that is stopped stores nothing, and stops its embedded Postgres", async () => {
  using folder = tempFolder();
  await Bun.write(
    join(folder.path, "in"),
    `username\n${Array.from({ length: 300_000 }, (_, index) => `user${index}`).join("\n")}`,
  );
  let shown = "";
  const child = Bun.spawn([process.execPath, join(ROOT, "src/main.ts"), "users", "import", "in"], {
    cwd: folder.path,
    env: { PATH: process.env.PATH },
    terminal: { data: (_, bytes) => (shown += Buffer.from(bytes)) },
  });
  await eventually(() => shown.includes("Read "), 40_000).finally(() => child.kill("SIGTERM"));
  expect(await child.exited).toBe(1);
  await eventually(() => shown.includes("Stopped by SIGTERM."));
  child.terminal.close();
  expect([...new Bun.Glob("**/postmaster.pid").scanSync({ cwd: folder.path, dot: true })]).toEqual([]);
  expect(await runCommand(["users", "export", "--format", "jsonl"], { cwd: folder.path })).toMatchObject({
    exitCode: 0,
    stdout: "",
  });
});

test("an export that cannot be written fails and says why", async () => {
  await using site = createSite();
  const script = '"$@" 1< /dev/null';
  const command = [process.execPath, join(ROOT, "src/main.ts"), "users", "export", "--config", site.file];
  expect(await spawn(["sh", "-c", script, "sh", ...command]).finished()).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/^The export to standard output failed: .*\n$/),
  });
  expect(await users(site, "export", "nowhere/out.csv")).toMatchObject({
    exitCode: 1,
    stderr: "The export to nowhere/out.csv failed: ENOENT: no such file or directory.\n",
  });
});

test("an export follows a link, and is private even where an open file stood", async () => {
  await using site = createSite();
  await importText(site, "username\nann\n");
  const real = join(site.folder, "real");
  writeFileSync(real, "", { mode: 0o644 });
  symlinkSync(real, join(site.folder, "out.ndjson"));
  await users(site, "export", "out.ndjson");
  expect([statSync(real).mode & 0o777, (await Bun.file(real).json()).username]).toEqual([0o600, "ann"]);
});

test.each(["csv", "json", "jsonl"])("an export as %s comes back exactly", async (format) => {
  await using app = await deploy();
  for (const name of ["=1+1", "'=1+1", 'Zoë "Z", x;y', "NULL"]) await app.register(name);
  await app.asAdmin(`POST ${ADMIN}/users`, { email: "+ann@x.test", admin: true });
  await app.asAdmin(`PATCH ${ADMIN}/users/3`, { disabled: true });
  await app.asAdmin(`PATCH ${ADMIN}/users/2`, { display_name: "NULL", handle: "null", groups: ["-a", "b.c"] });
  await app.asAdmin(`PATCH ${ADMIN}/users/6`, { email: "moved@x.test", groups: ["null"] });
  await importText(app, "id,username,email,verified,name\nuser_1,c\\y\\d,cy@x.test,no,=Cy\n");
  await importText(
    app,
    `username\nOld@x.test\n${Array.from({ length: 2100 }, (_, index) => `user${index}`).join("\n")}`,
  );

  const path = join(app.folder, `out.${format}`);
  await users(app, "export", path);
  const exported = await Bun.file(path).text();
  expect([statSync(path).mode & 0o777, exported.includes("master:")]).toEqual([0o600, false]);
  if (format === "csv") {
    const header =
      "id,username,email,password_hash,is_admin,disabled,external_id,unproven_email,display_name,handle,groups";
    expect(exported).toStartWith(`${header}\n1,'=1+1,`);
    expect(exported).toContain(",c\\y\\d,,,false,false,user_1,cy@x.test,'=Cy,,\n");
    expect(exported).toContain(",ann-6,'null\n");
  }

  await using copy = createSite();
  expect((await users(copy, "import", path)).stdout).toBe("Imported 2108 users.\n");
  expect((await users(copy, "export", "--format", format)).stdout).toBe(exported);
  expect(outcome(await (await startInstance(copy)).logIn("=1+1", PASSWORD))).toBe("200");
});

test.each(["link", "provider"])(
  "the first sign-in by %s to an unproven address takes the account from whoever registered it",
  async (way) => {
    await using site = createSite({ "auth.jwt_secret": SECRET, "auth.signup_enabled": false });
    await addProvider(site, "school");
    await importText(site, `id,username,password_hash\n42,${site.email.toUpperCase()},${HASH}\n`);
    const app = await startInstance(site);
    const earlier = [(await app.logIn(site.email, "short")).body.token, await oldToken(42, site.email.toUpperCase())];
    for (const token of earlier) expect(await app.validate(token)).toBe("200");
    const elsewhere = await app.call(`POST ${AUTH}/me/email`, {
      token: earlier[0],
      body: { email: "mine@x.test", current_password: "short" },
    });
    expect(outcome(elsewhere)).toBe("409 conflict");

    const { token } = way === "link" ? await app.signIn(site.email) : (await signInThrough(app, "school")).body;
    expect((await app.ok(`GET ${AUTH}/me`, { token })).body).toMatchObject({ user_id: 42, email: site.email });
    for (const token of earlier) expect(await app.validate(token)).toBe("401 invalid_token");
    expect(outcome(await app.logIn(site.email, "short"))).toBe("401 invalid_credentials");
  },
);

test("an export says how many users it leaves without their second factors, apart from its data", async () => {
  await using app = await deploy();
  const [ann] = [await app.signIn(app.email), await app.signIn(app.newEmail())];
  expect((await users(app, "export")).stderr).toBe("");
  await addTotp(app, ann);
  const { exitCode, stdout, stderr } = await users(app, "export", "--format", "json");
  expect([exitCode, JSON.parse(stdout).length]).toEqual([0, 2]);
  expect(stderr).toMatch(/^1 user has a passkey or an authenticator app.*`backup`.*\n$/);
});

test("a terminal is shown progress", async () => {
  await using site = createSite();
  await Bun.write(join(site.folder, "in"), "username\nann\n");
  const shown = [];
  const command = [process.execPath, join(ROOT, "src/main.ts"), "users", "import", "in", "--config", site.file];
  const child = Bun.spawn(command, {
    cwd: site.folder,
    env: {},
    terminal: { data: (_, bytes) => shown.push(Buffer.from(bytes)) },
  });
  await child.exited;
  child.terminal.close();
  expect(shown.join("")).toContain("Read 1 users");
});
