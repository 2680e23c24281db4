import { afterAll, describe, expect, test } from "bun:test";
import { ADMIN, MASTER_PASSWORD, outcome, PASSWORD } from "../support/api.ts";
import { launchBrowser, logIn, press } from "../support/browser.ts";
import { askGate, GATE } from "../support/gate.ts";
import { fill, inspectingDevice } from "../support/inspect.ts";
import { deploy } from "../support/instance.ts";

const NAME = "<b>x</b>";
const LONG_GROUP = "w".repeat(32);
const WIKI = "https://wiki.example.org";
const LONG_MS = 180_000;

const browser = await launchBrowser();
afterAll(() => browser.close());

/** Stands for a proxy that shows the gate's answer whenever that is not 200. */
function startGuardedApp(app, id) {
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    async fetch(request) {
      const { host, pathname, search } = new URL(request.url);
      const headers = { ...request.headers.toJSON(), "x-forwarded-host": host, "x-forwarded-uri": pathname + search };
      const answer = await fetch(`${app.url}${GATE}/${id}`, { headers, redirect: "manual" });
      return answer.ok ? new Response("<h1>Inside</h1>", { headers: { "content-type": "text/html" } }) : answer;
    },
  });
  app.cleanup.defer(() => void server.stop(true));
  return `http://${id}.test:${server.port}`;
}

describe.each([true, false])("with scripts on: %p", (hasScripts) => {
  test(
    "an admin adds, changes and deletes an app, and puts people in groups",
    async () => {
      await using app = await deploy({ "apps.wiki": { name: "Wiki", url: WIKI } });
      await app.asAdmin(`POST ${ADMIN}/users`, { email: app.email });
      await using page = await inspectingDevice(browser, hasScripts);
      await page.goto(`${app.url}/admin/apps`);
      await logIn(page, "admin", MASTER_PASSWORD);
      await press(page, "Wiki");
      await page.see("Wiki", "Every account", "read-only");

      await press(page, "Apps");
      await press(page, "Add an app");
      await fill(page, { Id: "marks", Name: NAME, URL: "marks.example.org", Groups: `teachers, ${LONG_GROUP}` });
      await page.getByLabel("Require a second factor").check();
      await press(page, "Add the app");
      await page.see("Add an app", "The URL must be", "With no groups, every account may enter");
      await fill(page, { URL: "https://marks.example.org" });
      await press(page, "Add the app");
      await page.getByLabel("Let CORS preflights through").check();
      await press(page, "Save");
      await page.see(NAME, `${NAME} is saved`, "teachers (0 members)", `${app.url}${GATE}/marks`);
      expect((await app.asAdmin(`GET ${ADMIN}/apps`)).body.apps[0]).toMatchObject({
        groups: ["teachers", LONG_GROUP],
        require_second_factor: true,
        allow_preflight: true,
      });
      await press(page, "Apps");
      await page.see("Apps", NAME, "from the settings");

      await press(page, "Users");
      await press(page, app.email);
      await fill(page, { Groups: `Teachers, ${LONG_GROUP}` });
      await press(page, "Save groups");
      await page.see(app.email, `The groups of ${app.email} are saved`);
      await press(page, "Users");
      await page.getByRole("combobox", { name: "Group" }).selectOption({ label: "teachers (1)" });
      await press(page, "Search");
      await page.see("Users", "teachers", app.email);
      expect(await page.locator("tbody tr").count()).toBe(1);
      await press(page, "Invite someone");
      await fill(page, { "E-mail address": app.newEmail(), Groups: "pupils, tango" });
      await press(page, "Send invitation");
      await press(page, "Resend");
      await page.see("Invitations", "pupils", "tango");

      await page.goto(`${app.url}/admin/apps/marks`);
      await press(page, "Delete the app");
      await page.see("Delete this app?", NAME);
      await press(page, "Delete for good");
      expect(await app.count("apps")).toBe(0);
    },
    LONG_MS,
  );

  test(
    "someone makes and removes a key, is refused by an app, and signs out from there",
    async () => {
      await using app = await deploy({
        "apps.wiki": { name: "Wiki", url: WIKI, groups: ["pupils"] },
        "apps.plans": { name: NAME, url: "https://plans.example.org", require_second_factor: true },
      });
      const marks = startGuardedApp(app, "marks");
      await app.asAdmin(`POST ${ADMIN}/apps`, { id: "marks", name: "Marks", url: marks, groups: ["teachers"] });
      const { user_id } = await app.register(NAME);
      await app.asAdmin(`PATCH ${ADMIN}/users/${user_id}`, { groups: ["pupils", "tango"] });
      await using page = await inspectingDevice(browser, hasScripts);
      await page.goto(app.url);
      await logIn(page, NAME, PASSWORD);

      await app.clock.advance("11m");
      await press(page, "Make an API key");
      await logIn(page, NAME, PASSWORD);
      await page.see("Make an API key", `A key for ${NAME} needs a second factor`);
      await fill(page, { Name: NAME });
      await press(page, "Make the key");
      await page.see("Your new API key", "curl -H");
      const token = await page.locator("#api-key").innerText();
      expect(outcome(await askGate(app, "wiki", WIKI, { token }))).toBe("200");
      if (hasScripts) {
        await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
        await page.getByRole("button", { name: "Copy", description: "The key", exact: true }).click();
        await page.getByText("Copied.").waitFor();
        expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(token);
      }
      await press(page, "Back to your account");
      await page.see("Your account", "Your apps", "tango", `${NAME} Wiki`, "Last used");
      await press(page, "Remove");
      await page.see("Remove this API key?", NAME);
      await press(page, "Remove");
      expect(outcome(await askGate(app, "wiki", WIKI, { token }))).toBe("401 invalid_token");

      await page.goto(marks);
      await page.see("No access to Marks", NAME);
      // The stylesheet comes from our own host, though the page is at the app's address.
      expect([page.url(), (await page.locator("main").boundingBox()).width]).toEqual([`${marks}/`, 408]);
      await press(page, "Use another account");
      await page.see("Sign out?");
      await press(page, "Sign out");
      await page.see("Sign in to Marks", "You are signed out");
    },
    LONG_MS,
  );
});
