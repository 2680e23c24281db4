import { expect, test } from "bun:test";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { examine } from "../../src/cli/doctor/examine.ts";
import { checkSettings } from "../../src/core/health/check-settings.ts";
import { systemClock } from "../../src/platform/clock.ts";
import { inWords } from "../../src/platform/finding.ts";
import { randomToken } from "../../src/platform/secrets.ts";
import { AUTH } from "../support/api.ts";
import { contentsOf, hasSchema, runAt } from "../support/backup.ts";
import { addDatabase, migrateSite } from "../support/databases.ts";
import { eventually } from "../support/eventually.ts";
import { deploy, startInstance } from "../support/instance.ts";
import { addOddProvider } from "../support/oidc.ts";
import { reservePort } from "../support/ports.ts";
import { startProcess } from "../support/process.ts";
import { load } from "../support/settings.ts";
import { createSite } from "../support/site.ts";
import { selfSignedCertificate, smtpError, startSmtp } from "../support/smtp.ts";

const EMBEDDED = { "database.url": undefined, "database.schema": undefined, "auth.encryption_key": undefined };
const DAY_MS = 86_400_000;

/** The findings on one subject, a line each. The public URL is a closed port unless the test gives one. */
async function findingsOn(site, subject, settings = {}, mailTo = undefined) {
  site.configure({ "server.public_url": `http://localhost:${reservePort()}`, ...settings });
  const checks = await examine({ env: {}, file: site.file }, { mailTo, clock: site.clock ?? systemClock });
  const about = checks.filter((check) => check.subject === subject);
  expect(about).not.toBeEmpty();
  return about
    .flatMap(({ findings }) => findings)
    .map((finding) => `${finding.isFatal ? "fatal" : "warning"}: ${inWords(finding)}`)
    .join("\n");
}

function serve(site, fetch) {
  const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch });
  site.cleanup.defer(() => void server.stop(true));
  return `http://127.0.0.1:${server.port}`;
}

test("it creates no embedded database, and reads one whether or not the service runs", async () => {
  const port = reservePort();
  await using site = createSite({ ...EMBEDDED, "server.port": port, "auth.admin_master_password": undefined });
  expect(await runAt(site, "doctor")).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("holds none yet") });
  expect(existsSync(join(site.folder, ".data"))).toBe(false);

  const app = await startProcess(site, { port });
  const running = await runAt(site, "doctor", "--mail-to", site.email);
  expect([running.exitCode, running.stderr]).toEqual([0, ""]);
  expect(running.stdout).toMatch(/WARNING +Admin: There is no admin.\n +Make one with/);
  expect(running.stdout).toMatch(/ok +Public URL: The service answers/);
  expect(running.stdout).toMatch(/ok +Mail: .* answered: 250 /);
  expect((await site.mailbox().next()).Subject).toStartWith("Trial mail");

  await app.stop();
  const stopped = await runAt(site, "doctor");
  expect(stopped.exitCode).toBe(0);
  expect(stopped.stdout).toMatch(/There is no admin.*nothing is listening there/s);
  expect(existsSync(join(site.folder, ".data/postgres/cluster/postmaster.pid"))).toBe(false);
}, 120_000);

test("with everything broken it names each part, exits 1 and prints no secret", async () => {
  const [secret, closed] = [randomToken(128), reservePort()];
  await using site = createSite({
    "server.port": closed,
    "database.url": `postgres://dlc:${secret}@127.0.0.1:${closed}/dlc`,
    "database.timeout": "500ms",
    "auth.encryption_key": secret,
    "auth.email.smtp_port": closed,
    "auth.email.smtp_username": "us",
    "auth.email.smtp_password": secret,
    "auth.oidc.providers.school": { issuer_url: `http://127.0.0.1:${closed}`, client_id: "us", client_secret: secret },
    "cache.redis": { enabled: true, host: "127.0.0.1", port: closed, password: secret },
  });
  const { exitCode, stdout, stderr } = await runAt(site, "doctor");
  expect([exitCode, stderr]).toEqual([1, "Found 4 fatal problems and 2 warnings.\n"]);
  const subjects = [...stdout.matchAll(/^FATAL +([^:]+):.*\n +\w/gm)].map(([, subject]) => subject);
  expect(subjects).toEqual(["Postgres", "Mail", "Redis", "Provider school"]);
  expect(stdout).not.toContain(secret);
  expect(stdout).not.toContain("Is the computer able");
});

test("each fault in the settings is fatal", async () => {
  await using site = createSite({ "server.port": "http", "auth.encryption_key": "hunter2" });
  const findings = await findingsOn(site, "Settings");
  expect(findings).toMatch(/^fatal: .*server.port must be/m);
  expect(findings).toMatch(/^fatal: .*auth.encryption_key/m);
  expect(findings).not.toContain("hunter2");
});

test.each([undefined, "production"])("the settings are judged for production, with NODE_ENV=%s", (NODE_ENV) => {
  const env = { NODE_ENV, DLC_DATABASE_PORT: "tcp://10.0.0.5:5432", DLC_AUTH_COOKIE_DOMAIN: "duckdns.org" };
  const { findings, notes } = checkSettings(load("auth: { signup_enabled: false }", env));
  const causes = ["Kubernetes", "cookie", "server.public_url", "smtp_host"];
  expect(findings.map(inWords)).toEqual(causes.map((cause) => expect.stringContaining(cause)));
  expect(notes.join()).toContain("auth.signup_enabled is false");
});

test("it does not migrate, and changes no row", async () => {
  await using site = createSite();
  expect(await findingsOn(site, "Postgres")).toMatch(/^warning: The database lacks (\d+) of \1 migrations/);
  expect(await hasSchema(site)).toBe(false);

  await (await startInstance(site)).stop();
  const before = await contentsOf(site);
  const newKey = {
    "auth.encryption_key": randomToken(256),
    "auth.previous_encryption_keys": [site.settings["auth.encryption_key"]],
  };
  expect(await findingsOn(site, "Postgres", newKey)).toBe("");
  expect(await contentsOf(site)).toEqual(before);
});

test("a wrong key, a missing right and a wider grant in Postgres", async () => {
  await using site = createSite();
  const { name, admin } = await addDatabase(site, { isOwner: false });
  expect(await findingsOn(site, "Postgres")).toMatch(/^fatal: .*grant usage, create on schema/);
  await admin.unsafe(`grant create on schema public to ${name}`);
  await migrateSite(site);
  await admin`grant select on users to public`;
  expect(await findingsOn(site, "Postgres")).toMatch(/^warning: Every Postgres role has rights.*revoke all/);
  expect(await findingsOn(site, "Postgres", { "auth.encryption_key": randomToken(256) })).toMatch(
    /^fatal: auth.encryption_key is not the key/m,
  );
});

test("an admin counts only if they can sign in", async () => {
  await using app = await deploy({ "auth.admin_master_password": undefined });
  await app.signIn(app.email);
  await app.sql`update users set is_admin = true, is_disabled = true`;
  expect(await findingsOn(app, "Admin")).toStartWith("warning: There is no admin.");
  await app.sql`update users set is_disabled = false`;
  expect(await findingsOn(app, "Admin")).toBe("");
});

test("a server that takes the connection and refuses the mail shows in the trial and in the outbox", async () => {
  await using smtp = await startSmtp({ refuse: () => smtpError(554, "Email address is not verified") });
  await using app = await deploy(smtp.settings);
  expect(await findingsOn(app, "Mail")).toBe("");
  expect(await findingsOn(app, "Mail", {}, app.email)).toMatch(/^fatal: .*554 .*not verified.* verified sender/);

  await app.ok(`POST ${AUTH}/magic-link/request`, { body: { email: app.email } });
  await eventually(async () => (await app.sql`select from outbox where last_error is not null`).count);
  expect(await findingsOn(app, "Outbox")).toBe("");
  await app.clock.advance("2m");
  expect(await findingsOn(app, "Outbox")).toStartWith("warning: A mail has waited for 120 seconds.");
});

test("a provider's issuer and keys", async () => {
  await using site = createSite();
  const odd = await addOddProvider(site);
  expect(await findingsOn(site, "Provider odd")).toBe("");
  odd.routes.jwks = () => new Response("", { status: 404 });
  expect(await findingsOn(site, "Provider odd")).toMatch(/^fatal: .*jwks answered 404/);
  odd.metadata.issuer = "https://idp.test";
  expect(await findingsOn(site, "Provider odd")).toMatch(/^fatal: .*calls itself .*providers.odd.issuer_url/);
});

test("the TLS files: missing, mismatched, for another name, expiring and expired", async () => {
  await using site = createSite();
  const [cert, key] = [join(site.folder, "cert.pem"), join(site.folder, "key.pem")];
  const check = () => findingsOn(site, "TLS", { "server.tls_cert": cert, "server.tls_key": key });
  expect(await check()).toMatch(/^fatal: .*cert.pem does not exist/);

  const [ours, other] = [await selfSignedCertificate(), await selfSignedCertificate([{ type: 2, value: "a.test" }])];
  writeFileSync(cert, other.cert);
  writeFileSync(key, ours.key);
  expect(await check()).toMatch(/^fatal: .*is not the key of/);
  writeFileSync(key, other.key);
  expect(await check()).toStartWith("warning: The certificate is not for localhost");
  writeFileSync(cert, ours.cert);
  writeFileSync(key, ours.key);
  expect(await check()).toBe("");

  site.clock = { now: () => Date.now() + 360 * DAY_MS };
  expect(await check()).toStartWith("warning: The certificate expires on");
  site.clock = { now: () => Date.now() + 370 * DAY_MS };
  expect(await check()).toStartWith("fatal: The certificate expired on");
});

test("the public URL must lead to this deployment, through a proxy that is trusted", async () => {
  await using app = await deploy();
  await using other = await deploy();
  const at = (url, more) => findingsOn(app, "Public URL", { "server.public_url": url, ...more });
  const answering = (status) => serve(app, () => new Response("<h1>Hello</h1>", { status }));

  expect(await at(app.url)).toBe("");
  expect(await at(other.url)).toMatch(/^fatal: .* is another deployment/);
  expect(await at(answering(200))).toMatch(/^fatal: .* not as this service does/);
  expect(await at(answering(502))).toMatch(/^warning: .* answers 502/);

  const proxy = serve(app, async ({ url }) => {
    const answer = await fetch(app.url + new URL(url).pathname);
    return new Response(await answer.text(), { headers: { via: "1.1 proxy" } });
  });
  expect(await at(proxy)).toMatch(/^warning: A proxy .* Add 127.0.0.1 to server.trusted_proxies/);
  expect(await at(proxy, { "server.trusted_proxies": ["10.0.0.0/8"] })).toContain("Add 127.0.0.1");
  expect(await at(proxy, { "server.trusted_proxies": ["127.0.0.1"] })).toBe("");
});

test("it says when the previous encryption key may go", async () => {
  await using app = await deploy();
  const status = (settings) => findingsOn(app, "Encryption key", settings);
  expect(await status()).toBe("");
  await app.stop();

  const previous = [app.settings["auth.encryption_key"]];
  expect(await status({ "auth.encryption_key": randomToken(256), "auth.previous_encryption_keys": previous })).toMatch(
    /^warning: .* still need a previous key \(2 in signing_keys.* Restart every instance/,
  );
  await startInstance(app);
  expect(await status()).toEndWith(`after ${new Date(app.clock.now() + 15 * 60_000).toISOString()}.`);
  await app.clock.advance("15m");
  expect(await status()).toEndWith("remove auth.previous_encryption_keys now.");

  await app.sql`update signing_keys set sealed = sealed || 'x'::bytea`;
  expect(await status()).toMatch(/^fatal: .* none of the keys \(2 in signing_keys\)/);
});
