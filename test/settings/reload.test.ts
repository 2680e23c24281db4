import { expect, test } from "bun:test";
import { mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { liveSettings } from "../../src/platform/config/live.ts";
import { eventually } from "../support/eventually.ts";
import { startInstance } from "../support/instance.ts";
import { startProcess } from "../support/process.ts";
import { createSite } from "../support/site.ts";

const v2Becomes = (app, isOn) =>
  eventually(async () => (await app.call("POST /api/v2/greet")).status === (isOn ? 200 : 404));

const WAYS_TO_SAVE = {
  "in place": ({ file }, text) => writeFileSync(file, text),
  "by renaming a temporary file over it": ({ file }, text) => {
    writeFileSync(`${file}.tmp`, text);
    renameSync(`${file}.tmp`, file);
  },
  "by swapping a ConfigMap's ..data link": ({ file, folder }, text) => {
    const version = `..${crypto.randomUUID()}`;
    mkdirSync(join(folder, version));
    writeFileSync(join(folder, version, "config.yaml"), text);
    for (const [target, link] of [
      [version, join(folder, "..data")],
      ["..data/config.yaml", file],
    ]) {
      if (link === file && Bun.file(`${file}.linked`).size > 0) continue;
      symlinkSync(target, `${link}.new`);
      renameSync(`${link}.new`, link);
    }
    writeFileSync(`${file}.linked`, "yes");
  },
  "through a link to another folder": ({ file, folder }, text) => {
    const isFirst = mkdirSync(join(folder, "elsewhere"), { recursive: true });
    writeFileSync(join(folder, "elsewhere/real.yaml"), text);
    if (!isFirst) return;
    symlinkSync("elsewhere/real.yaml", `${file}.new`);
    renameSync(`${file}.new`, file);
  },
};

test.each(Object.keys(WAYS_TO_SAVE))("a file saved %s is applied, twice", async (way) => {
  await using site = createSite({ "config.hot_reload": true });
  const base = readFileSync(site.file, "utf8");
  WAYS_TO_SAVE[way](site, base);
  const app = await startInstance(site);
  for (const isOn of [true, false]) {
    WAYS_TO_SAVE[way](site, `${base}api:\n  v2_enabled: ${isOn}\n`);
    await v2Becomes(app, isOn);
  }
  await eventually(async () => (await site.sql`select from audit_events where event = 'config_reloaded'`).length === 2);
});

test("a request keeps the settings that it began with", async () => {
  await using site = createSite();
  const live = liveSettings({ env: {}, file: site.file });
  const reloaded = Promise.withResolvers();
  const request = live.holdStill(() => reloaded.promise.then(() => live.current().api.v2_enabled));
  site.configure({ "api.v2_enabled": true });
  live.reload();
  reloaded.resolve();
  expect([await request, live.current().api.v2_enabled]).toEqual([false, true]);
});

test("in production the file is not watched, SIGHUP reloads, and stopping during a reload is clean", async () => {
  await using site = createSite({ "config.hot_reload": undefined });
  const app = await startProcess(site, { env: { NODE_ENV: "production" } });
  expect((await app.asAdmin("GET /api/v1/admin/config")).body.config.hot_reload).toBe(false);

  site.configure({ "api.v2_enabled": true });
  app.signal("SIGHUP");
  await v2Becomes(app, true);

  site.configure({ "api.v2_enabled": false });
  app.signal("SIGHUP");
  expect(await app.stop()).toBe(0);
  expect(app.text()).not.toContain('"level":"error"');
});
