import { afterAll, describe, expect, test } from "bun:test";
import { MASTER_PASSWORD, outcome, PASSWORD } from "../support/api.ts";
import { launchBrowser, logIn, newDevice, press } from "../support/browser.ts";
import { fill, inspectingDevice } from "../support/inspect.ts";
import { deploy, listenOn, startInstance } from "../support/instance.ts";
import { addProvider } from "../support/oidc.ts";
import { reservePort } from "../support/ports.ts";
import { createSite } from "../support/site.ts";

const NAME = "<b>x</b>";
const LONG_MS = 180_000;

const browser = await launchBrowser();
afterAll(() => browser.close());

describe.each([true, false])("with scripts on: %p", (hasScripts) => {
  test(
    "each way of signing in keeps return_to, and each failure is a page that keeps what was typed",
    async () => {
      await using site = createSite({
        "rate_limiting.enabled": true,
        "rate_limiting.per_email.burst_limit": 1,
        "database.timeout": "2s",
      });
      const port = reservePort();
      await addProvider(site, "school", `http://localhost:${port}`);
      const database = await site.relayDatabase();
      const app = await startInstance(site, listenOn(port));
      await using page = await inspectingDevice(browser, hasScripts);
      const place = `${app.url}/account?from=a%20b`;
      const start = () => page.goto(place);
      async function expectArrival() {
        expect(page.url()).toBe(place);
        await press(page, "Sign out");
      }

      await start();
      await page.see("Sign in");
      await fill(page, { "E-mail address": NAME });
      await press(page, "Send me a link");
      await page.see("Sign in", "The address must be one e-mail address");
      expect(await page.getByLabel("E-mail address").inputValue()).toBe(NAME);

      await fill(page, { "E-mail address": site.email });
      database.set("down");
      await press(page, "Send me a link");
      await page.see("Sign in", "The database is not answering");
      database.set("up");
      await press(page, "Send me a link");
      await page.see("Check your mail", site.email);
      await press(page, "Send again");
      await page.see("Check your mail", "Too many mails to this address. Try again in 3 minutes.");
      await fill(page, { Code: "00000000" });
      await press(page, "Sign in");
      await page.see("Check your mail", "That code is wrong");
      const { link, code } = await site.mailbox().next();
      await fill(page, { Code: code });
      await press(page, "Sign in");
      await expectArrival();

      await site.clock.advance("10m");
      await page.goto(link);
      await page.see("This link no longer works");
      await press(page, "Send a new link");
      await page.goto((await site.mailbox().next()).link);
      await page.see("Confirm sign-in", site.email);
      await press(page, "Sign in");
      await expectArrival();

      await start();
      await press(page, "Create an account");
      await fill(page, { Username: NAME, Password: "short" });
      await press(page, "Create account");
      await page.see("Create an account", "The password must be 8 to 256");
      await fill(page, { Password: PASSWORD });
      await press(page, "Create account");
      await expectArrival();

      await start();
      await logIn(page, NAME, "wrong");
      await page.see("Sign in", "The username or password is wrong");
      expect([await page.getByLabel("Username").inputValue(), await page.getByLabel("Password").inputValue()]).toEqual([
        NAME,
        "",
      ]);
      const { reset_token } = (await app.asAdmin("POST /api/v1/auth/password-reset/request", { username: NAME })).body;
      await press(page, "Forgot your password?");
      await page.see("Set a new password");
      await page.getByText("Use a token from an admin").click();
      await fill(page, { Username: NAME, "Reset token": "wrong", "New password": "slow slow quick" });
      await press(page, "Set password");
      await page.see("Set a new password", "The reset token is wrong");
      await fill(page, { Username: NAME, "Reset token": reset_token, "New password": "slow slow quick" });
      await press(page, "Set password");
      await logIn(page, NAME, "slow slow quick");
      await expectArrival();
    },
    LONG_MS,
  );

  test(
    "a provider's button, refused consent and closed sign-up",
    async () => {
      await using site = createSite({ "auth.signup_enabled": false, "auth.password.enabled": false });
      const port = reservePort();
      await addProvider(site, "school", `http://localhost:${port}`);
      const app = await startInstance(site, listenOn(port));
      await using page = await inspectingDevice(browser, hasScripts);
      await page.goto(`${app.url}/account?x=1`);
      for (const [choice, title] of [
        ["Refuse", "The provider did not sign you in"],
        ["Allow", "Sign-up is closed"],
      ]) {
        await press(page, "Continue with school");
        await press(page, choice);
        await page.see(title);
        await press(page, "Go to sign-in");
      }
      expect(await page.getByLabel("Password").count()).toBe(0);
      await app.asAdmin("POST /api/v1/admin/users", { email: site.email });
      await press(page, "Continue with school");
      await press(page, "Allow");
      expect(page.url()).toBe(`${app.url}/account?x=1`);

      await press(page, "Sign out");
      await press(page, "Admin sign-in");
      await logIn(page, "admin", MASTER_PASSWORD);
      await page.see("Your account", "admin");
    },
    LONG_MS,
  );

  test(
    "each action on the account page",
    async () => {
      await using app = await deploy();
      const [phone, tablet] = [await app.register(NAME), (await app.logIn(NAME)).body];
      await using page = await inspectingDevice(browser, hasScripts);
      await page.goto(app.url);
      await logIn(page, NAME, PASSWORD);
      await page.see("Your account", NAME, "Chrome on Linux");

      await press(page, "End");
      expect([await app.validate(tablet.token), await app.validate(phone.token)]).toEqual(["401 invalid_token", "200"]);

      // From here on the access cookie has expired, and each page renews it.
      await app.clock.advance("2h");
      await fill(page, { "E-mail address": app.email, "Your password": "wrong" });
      await press(page, "Send me a link");
      await page.see("Your account", "The current password is wrong");
      await fill(page, { "Your password": PASSWORD });
      await press(page, "Send me a link");
      await page.goto((await app.mailbox().next()).link);
      await page.see("Confirm your address", app.email);
      await press(page, "Add address");

      await page.getByText("Change your password").click();
      await fill(page, { "Current password": PASSWORD, "New password": "slow slow quick" });
      await press(page, "Change password");
      await page.see("Your account", "Your password is changed", app.email);

      const other = (await app.logIn(NAME, "slow slow quick")).body;
      await press(page, "Sign out everywhere");
      expect(await app.validate(other.token)).toBe("401 invalid_token");

      await logIn(page, NAME, "slow slow quick");
      await page.goto(`${app.url}/admin`);
      await page.see("Not allowed");
      await page.goto(app.url);
      await press(page, "Delete my account");
      await page.see("Delete your account?", NAME);
      await press(page, "Delete for good");
      await page.see("Sign in", "Your account is deleted");
      expect(await app.count("users")).toBe(0);
    },
    LONG_MS,
  );

  test(
    "each action on the admin pages",
    async () => {
      await using app = await deploy();
      await app.register(NAME);
      for (let day = 0; day < 12; day++) {
        await app.clock.advance("1d");
        await app.sql`insert into audit_events (at, event, detail) select ${new Date(app.clock.now())},
        case when n % 7 = 0 then 'sign_in_failed' else 'signed_in' end, '{}' from generate_series(1, ${20 + ((day * 13) % 29) + day * 2}::int) n`;
      }
      const user = (await app.logIn(NAME)).body;
      await using page = await inspectingDevice(browser, hasScripts);
      await page.goto(`${app.url}/admin`);
      await logIn(page, "admin", MASTER_PASSWORD);
      const [{ failures }] =
        await app.sql`select count(*)::int as failures from audit_events where event = 'sign_in_failed'`;
      await page.see("Overview", `Failed ${failures}`);
      await page.getByText("What is in order").click();
      await page.see("Overview", "Postgres", `The service answers at ${app.url}`);

      await press(page, "Users");
      await press(page, "Invite someone");
      await fill(page, { "E-mail address": app.email });
      await press(page, "Send invitation");
      const invitation = await app.mailbox().next();
      await page.see("Invitations", `The invitation to ${app.email} is on its way`);
      await app.ok(`POST ${new URL(invitation.link).pathname}`, { body: { token: invitation.token } });
      await press(page, "Users");
      await page.see("Users", NAME, app.email);
      await fill(page, { "Name or address": "<B>" });
      await press(page, "Search");
      await press(page, NAME);
      async function confirm(action, question) {
        await press(page, action);
        await page.see(question);
        await press(page, action);
      }
      await confirm("End sessions", `End the sessions of ${NAME}?`);
      expect(await app.validate(user.token)).toBe("401 invalid_token");
      await confirm("Disable", `Disable ${NAME}?`);
      expect(outcome(await app.logIn(NAME))).toBe("403 account_disabled");
      for (const [action, isAdmin, question] of [
        ["Enable", false],
        ["Make admin", true, `Make ${NAME} an admin?`],
        ["Remove admin", false, `Remove the admin rights of ${NAME}?`],
      ]) {
        await (question ? confirm(action, question) : press(page, action));
        expect([...(await app.sql`select is_admin, is_disabled from users where id = 1`)]).toEqual([
          { is_admin: isAdmin, is_disabled: false },
        ]);
      }
      await press(page, "Make a reset link");
      await page.see("Reset token", NAME);
      const reset_token = await page.locator("#token").innerText();
      expect(new URL(await page.locator("#link").innerText()).searchParams.get("token")).toBe(reset_token);
      await app.ok("POST /api/v1/auth/password-reset/complete", {
        body: { username: NAME, reset_token, new_password: PASSWORD },
      });

      await press(page, "Audit");
      await press(page, "Older events");
      await page.getByLabel("Event").selectOption("user_changed");
      await fill(page, { "User id": "1" });
      await press(page, "Filter");
      await page.see("Audit trail", `${NAME} became an admin`, "by admin");
      expect(await page.locator("main li").count()).toBe(4);

      await press(page, "Settings");
      app.configure({ "api.v2_enabled": true, "branding.name": "Other" });
      await press(page, "Reload");
      await page.see("Settings", "Applied: api.v2_enabled", "need a restart: branding.name", "********");
      expect(await page.content()).not.toContain(MASTER_PASSWORD);

      await press(page, "Keys");
      await press(page, "Rotate now");
      await page.see("Signing keys", "The key is rotated", "secondary");
      const { token } = (await app.logIn(NAME)).body;
      await press(page, "Emergency rotation");
      await page.see("Emergency rotation?");
      expect(await app.validate(token)).toBe("200");
      await press(page, "Replace the key and sign everyone out");
      await page.see("Sign in", "everyone is signed out");
      expect(await app.validate(token)).toBe("401 invalid_token");
    },
    LONG_MS,
  );
});

test("a form posted from another origin is refused, and no page can be framed", async () => {
  await using app = await deploy();
  const html = `<iframe src="${app.url}/account"></iframe><form method="post" action="${app.url}/account/delete"><button name="confirmed" value="yes">Win</button></form>`;
  // Another port of the same host is the same site, so the browser does send the cookies.
  await using stranger = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    fetch: () => new Response(html, { headers: { "content-type": "text/html" } }),
  });
  await app.register("ann");
  await using page = await newDevice(browser);
  await page.goto(app.url);
  await logIn(page, "ann", PASSWORD);

  await page.goto(`http://localhost:${stranger.port}`);
  expect(await page.frames()[1].content()).not.toContain("Your account");
  await press(page, "Win");
  expect([await page.locator("h1").innerText(), await app.count("users")]).toEqual(["Not allowed", 1]);
});
