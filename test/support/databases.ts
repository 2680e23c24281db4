import postgres from "postgres";
import { loadSettings } from "../../src/platform/config/load.ts";
import { openDatabase } from "../../src/platform/db/database.ts";
import { inspectPostgres } from "../../src/platform/db/inspect-postgres.ts";
import { migrate } from "../../src/platform/db/migrate.ts";
import { migrations } from "../../src/platform/db/migrations.ts";
import { inWords } from "../../src/platform/finding.ts";
import { createVault, randomToken } from "../../src/platform/secrets.ts";
import { databaseUrl } from "./infrastructure.ts";

function storageOf(site) {
  const { database, auth } = loadSettings({ env: {}, file: site.file }).settings;
  return [database, createVault(auth.encryption_key)];
}

export function migrateSite(site, list = migrations) {
  site.markAltered();
  return migrate(...storageOf(site), list);
}

export const inspectSite = (site) => inspectPostgres(...storageOf(site), migrations);

/** Gives the site a database and a role of its own, both named as its schema. `admin` is a superuser's connection to it. */
export async function addDatabase(site, { isOwner = true, options = "" } = {}) {
  const [name, password] = [site.schema, randomToken(64)];
  await site.sql.unsafe(`create role ${name} login password '${password}'`);
  site.cleanup.defer(() => site.sql.unsafe(`drop role ${name}`));
  await site.sql.unsafe(`create database ${name} ${isOwner ? `owner ${name}` : ""} ${options}`);
  site.cleanup.defer(() => site.sql.unsafe(`drop database ${name} with (force)`));

  const url = new URL(databaseUrl());
  Object.assign(url, { pathname: name, search: "" });
  const admin = postgres(url.href, { max: 1, onnotice: () => {} });
  site.cleanup.defer(() => admin.end());
  Object.assign(url, { username: name, password });
  site.configure({ "database.url": url.href, "database.schema": "public" });
  return { name, url, admin };
}

/** What an inspection finds once these settings are changed, one finding a line. */
export async function findingsWith(site, settings = {}) {
  site.configure(settings);
  return (await inspectSite(site)).findings.map(inWords).join("\n");
}

/** The service's own pool on the site's migrated schema, with no service around it. */
export async function openSiteDatabase(site) {
  await migrateSite(site);
  const db = openDatabase(loadSettings({ env: {}, file: site.file }).settings.database, { isOn: false }, { warn() {} });
  site.cleanup.defer(db.close);
  return db;
}
