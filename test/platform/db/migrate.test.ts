import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { loadSettings } from "../../../src/platform/config/load.ts";
import { migrate } from "../../../src/platform/db/migrate.ts";
import { migrations } from "../../../src/platform/db/migrations.ts";
import { createVault } from "../../../src/platform/secrets.ts";
import { times } from "../../support/eventually.ts";
import { startInstance } from "../../support/instance.ts";
import { ROOT } from "../../support/process.ts";
import { createSite } from "../../support/site.ts";

function run(site, list = migrations) {
  const { database, auth } = loadSettings({ env: {}, file: site.file }).settings;
  return migrate(database, createVault(auth.encryption_key), list);
}

test("every file in sql/migrations is listed, in order", () => {
  expect(migrations.map(({ name }) => `${name}.sql`)).toEqual(readdirSync(join(ROOT, "sql/migrations")).sort());
});

test("instances that start at once migrate once and share one key", async () => {
  await using site = createSite();
  const instances = await times(4, () => startInstance(site));
  expect(instances.flatMap((app) => app.logs()).filter(({ msg }) => msg === "migrated")).toHaveLength(
    migrations.length,
  );
  const keySets = await Promise.all(instances.map(async (app) => (await app.ok("GET /.well-known/jwks.json")).text));
  expect(new Set(keySets).size).toBe(1);
});

test("accounts from the first migration can be found and signed in to after the others", async () => {
  await using site = createSite();
  await run(site, migrations.slice(0, 1));
  await site.sql`insert into users (username, username_key, email, created_at) values (${site.email}, ${site.email}, ${site.email}, now())`;
  const app = await startInstance(site);
  await app.signIn(site.email);
  expect((await app.asAdmin("GET /api/v1/admin/users?query=bdd")).body.users).toMatchObject([{ user_id: 1 }]);
});

test("a failing migration is undone whole", async () => {
  await using site = createSite();
  const broken = { name: "9999_broken", statements: "create table half (id int); select 1 / 0;" };
  await expect(run(site, [...migrations, broken])).rejects.toThrow("9999_broken failed");
  expect(await site.sql`select from pg_tables where schemaname = ${site.schema} and tablename = 'half'`).toHaveLength(
    0,
  );
  expect(await run(site)).toEqual([]);
});

test("a database newer than the program is refused", async () => {
  await using site = createSite();
  await run(site, [...migrations, { name: "9999_future", statements: "select 1" }]);
  await expect(run(site)).rejects.toThrow("newer than this program");
});

test("a wrong encryption key stops start-up and changes nothing", async () => {
  await using site = createSite();
  await (await startInstance(site)).stop();
  const before = await site.dump();
  site.configure({ "auth.encryption_key": "w".repeat(32) });
  await expect(run(site, [...migrations, { name: "9999_next", statements: "select 1" }])).rejects.toThrow(
    "encryption_key",
  );
  await expect(startInstance(site)).rejects.toThrow("auth.encryption_key is not the key");
  expect(await site.dump()).toBe(before);
});
