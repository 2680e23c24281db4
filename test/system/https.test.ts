import { expect, test } from "bun:test";
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { heading, launchBrowser, newDevice, press, textOf } from "../support/browser.ts";
import { startDev } from "../support/dev.ts";
import { tempFolder } from "../support/infrastructure.ts";
import { ROOT, spawn } from "../support/process.ts";
import { findProgram } from "../support/programs.ts";

test("a browser signs in through the certified provider, over HTTPS with an mkcert certificate", async () => {
  using folder = tempFolder();
  // The authority is trusted in this folder's own store, and nowhere on the machine.
  const env = { HOME: folder.path, CAROOT: join(folder.path, "ca") };
  const run = async (...command) =>
    expect(await spawn(command, { cwd: folder.path, env }).finished()).toMatchObject({ exitCode: 0 });
  findProgram("mkcert");
  await run(process.execPath, join(ROOT, "scripts/cert.ts"));
  const store = join(folder.path, ".pki/nssdb");
  mkdirSync(store, { recursive: true });
  await run(findProgram("certutil"), "-d", `sql:${store}`, "-N", "--empty-password");
  await run(findProgram("certutil"), "-d", `sql:${store}`, "-A", "-t", "C,,", "-n", "test", "-i", "ca/rootCA.pem");

  const tls = { DLC_SERVER_TLS_CERT: "certs/dev-cert.pem", DLC_SERVER_TLS_KEY: "certs/dev-key.pem" };
  await using dev = await startDev(folder.path, { env: tls });
  await using browser = await launchBrowser({ HOME: folder.path });
  await using page = await newDevice(browser);
  expect(dev.url).toStartWith("https://localhost:");

  await page.goto(`${dev.url}/login?return_to=/account?from=login`);
  await press(page, "Continue with the demo provider");
  await press(page, "Refuse");
  expect(await heading(page)).toBe("The provider did not sign you in");
  await press(page, "Go to sign-in");
  await press(page, "Continue with the demo provider");
  await press(page, "Allow");
  expect([page.url(), await textOf(page)]).toEqual([
    `${dev.url}/account?from=login`,
    expect.stringContaining("demo@example.com"),
  ]);

  await run(process.execPath, join(ROOT, "scripts/cert.ts"), "clean");
  expect(readdirSync(join(folder.path, "certs"))).toEqual([]);
});
