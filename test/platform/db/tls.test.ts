import { afterAll, beforeAll, expect, test } from "bun:test";
import { chownSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import postgres from "postgres";
import { connect } from "../../../src/platform/db/connect.ts";
import { eventually } from "../../support/eventually.ts";
import { ownPostgres } from "../../support/own-postgres.ts";
import { load } from "../../support/settings.ts";
import { selfSignedCertificate } from "../../support/smtp.ts";

let server;
const inCluster = (name) => join(server.home.cluster, name);

/** "tls", "plain" or "refused". */
async function connectWith({ query = "", mode = "", host = "localhost" }) {
  const url = new URL(server.url);
  Object.assign(url, { hostname: host, search: query.replace(/\w+\.crt/, inCluster) });
  const env = { DLC_DATABASE_URL: url.href, DLC_DATABASE_SSL_MODE: mode, DLC_AUTH_ENCRYPTION_KEY: "k".repeat(32) };
  const sql = connect(load("", env).settings.database, 5000);
  try {
    return (await sql`select ssl from pg_stat_ssl where pid = pg_backend_pid()`)[0].ssl ? "tls" : "plain";
  } catch {
    return "refused";
  } finally {
    await sql.end({ timeout: 1 });
  }
}

let withoutTls;
beforeAll(async () => {
  server = await ownPostgres();
  withoutTls = await Promise.all(["prefer", "require"].map((mode) => connectWith({ mode })));

  const [ours, other] = [await selfSignedCertificate([{ type: 2, value: "localhost" }]), await selfSignedCertificate()];
  const { uid, gid } = statSync(server.home.cluster);
  for (const [name, pem] of Object.entries({
    "server.crt": ours.cert,
    "server.key": ours.key,
    "other.crt": other.cert,
  })) {
    writeFileSync(inCluster(name), pem, { mode: 0o600 });
    chownSync(inCluster(name), uid, gid);
  }
  const sql = postgres(server.url);
  await sql`alter system set ssl = on`;
  await sql`select pg_reload_conf()`;
  await sql.end();
  await eventually(async () => (await connectWith({ mode: "require" })) === "tls");
});
afterAll(() => server[Symbol.asyncDispose]());

test("a server without TLS is used by prefer and refused by require", () => {
  expect(withoutTls).toEqual(["plain", "refused"]);
});

test.each([
  [{}, "tls"],
  [{ mode: "disable" }, "plain"],
  [{ mode: "allow" }, "tls"],
  [{ mode: "prefer" }, "tls"],
  [{ mode: "require", query: "sslmode=disable" }, "tls"],
  [{ mode: "verify-full" }, "refused"],
  [{ mode: "verify-ca" }, "refused"],
  [{ mode: "verify-full", query: "sslrootcert=server.crt" }, "tls"],
  [{ query: "sslmode=verify-full&sslrootcert=server.crt" }, "tls"],
  [{ query: "sslmode=verify-full&sslrootcert=other.crt" }, "refused"],
  [{ query: "sslmode=verify-full&sslrootcert=server.crt", host: "127.0.0.1" }, "refused"],
  [{ query: "sslmode=verify-ca&sslrootcert=server.crt", host: "127.0.0.1" }, "tls"],
  [{ query: "sslmode=verify-ca&sslrootcert=other.crt" }, "refused"],
])("%j: %s", async (options, expected) => {
  expect(await connectWith(options)).toBe(expected);
});
