import { expect, test } from "bun:test";
import { loadSettings } from "../../src/platform/config/load.ts";
import { openDatabase } from "../../src/platform/db/database.ts";
import { migrations } from "../../src/platform/db/migrations.ts";
import { ADMIN, AUTH, tally } from "../support/api.ts";
import { addDatabase, inspectSite, migrateSite } from "../support/databases.ts";
import { times } from "../support/eventually.ts";
import { startInstance } from "../support/instance.ts";
import { runCommand } from "../support/process.ts";
import { addPgBouncer } from "../support/servers.ts";
import { createSite } from "../support/site.ts";

test("behind PgBouncer in transaction mode everything works, and news comes by polling", async () => {
  await using site = createSite();
  await addPgBouncer(site);
  await expect(startInstance(site)).rejects.toThrow("set database.pooler");

  site.configure({ "database.pooler": true });
  const apps = await times(2, () => startInstance(site));
  const sessions = await times(12, (index) => apps[index % 2].signIn(site.newEmail()));
  expect(tally(await times(12, (index) => apps[0].refresh(sessions[index].refresh_token)))).toEqual({ 200: 12 });
  expect((await apps[0].asAdmin(`GET ${ADMIN}/users?query=bdd`)).body.users).toHaveLength(12);

  await apps[0].asAdmin(`POST ${ADMIN}/jwt/secrets/rotate`);
  const { token } = await apps[0].register("ann");
  expect(await apps[1].validate(token)).toBe("200");
  await apps[0].ok(`POST ${AUTH}/logout`, { token });
  await site.clock.advance("2s");
  expect(await apps[1].validate(token)).toBe("401 invalid_token");
  expect(apps.flatMap((app) => app.logs()).filter(({ level }) => level === "error")).toEqual([]);
});

const DROPS_PARAMETERS =
  "ignore_startup_parameters = search_path, statement_timeout, idle_in_transaction_session_timeout";

const schemasWithUsers = async (admin) =>
  (await admin`select schemaname from pg_tables where tablename = 'users' order by 1`).map((row) => row.schemaname);

test("where start-up parameters are dropped, the tables are in our schema and the next start finds them", async () => {
  await using site = createSite();
  const { admin } = await addDatabase(site);
  await addPgBouncer(site, DROPS_PARAMETERS);
  site.configure({ "database.schema": "auth" });

  const first = await startInstance(site);
  const sessions = await times(6, () => first.signIn(site.newEmail()));
  await first.stop();
  const second = await startInstance(site);
  expect(tally(await times(6, (index) => second.refresh(sessions[index].refresh_token)))).toEqual({ 200: 6 });
  expect(await schemasWithUsers(admin)).toEqual(["auth"]);
  expect(
    (await runCommand(["users", "export", "--config", site.file])).stdout.match(/@bdd\.local/g).length,
  ).toBeGreaterThan(5);

  expect(second.logText().match(/drops start-up parameters/g)).toHaveLength(1);
  expect((await inspectSite(site)).findings).toMatchObject([
    { isFatal: false, remedy: expect.stringContaining("database.pooler") },
  ]);
});

test("where start-up parameters are dropped, Postgres still has our deadlines", async () => {
  await using site = createSite({ "database.timeout": "7s" });
  await addDatabase(site);
  await addPgBouncer(site, DROPS_PARAMETERS);
  const db = openDatabase(loadSettings({ env: {}, file: site.file }).settings.database, { isOn: false }, { warn() {} });
  site.cleanup.defer(db.close);

  const read =
    "select current_setting('statement_timeout') as a, current_setting('idle_in_transaction_session_timeout') as b";
  const answers = [
    await db.query(read),
    await db.transaction((tx) => tx.query(read)),
    ...(await db.shared.batch([read, []])),
  ];
  expect(answers.map(([row]) => row)).toEqual(Array(3).fill({ a: "7s", b: "7s" }));
});

test("accounts that a dropped search_path once put in public are not left behind in silence", async () => {
  await using site = createSite();
  const { admin } = await addDatabase(site);
  const before = await startInstance(site);
  const { refresh_token } = await before.signIn(site.email);
  await before.stop();
  await addPgBouncer(site, DROPS_PARAMETERS);

  site.configure({ "database.schema": "auth" });
  await expect(startInstance(site)).rejects.toThrow(
    /accounts are in the schema public.*Set database\.schema to public/,
  );
  expect(await schemasWithUsers(admin)).toEqual(["public"]);
  site.configure({ "database.schema": "public" });
  expect((await (await startInstance(site)).refresh(refresh_token)).status).toBe(200);

  // A deployment with another key is another deployment.
  site.configure({ "database.schema": "auth", "auth.encryption_key": "k".repeat(32) });
  expect(await migrateSite(site)).toHaveLength(migrations.length);
});

test("the empty tables that a failed start once left in public are no obstacle", async () => {
  await using site = createSite();
  const { admin, name } = await addDatabase(site);
  await migrateSite(site, migrations.slice(0, 1));
  await admin.unsafe(`create schema auth authorization ${name}`);
  await addPgBouncer(site, DROPS_PARAMETERS);
  site.configure({ "database.schema": "auth" });

  await (await startInstance(site)).signIn(site.email);
  expect([(await admin`select from auth.users`).length, (await admin`select from public.users`).length]).toEqual([
    1, 0,
  ]);
});
