import { afterAll, describe, expect, test } from "bun:test";
import { AUTH, MASTER_PASSWORD, outcome, PASSWORD } from "../support/api.ts";
import { nextCode, scanQrCode } from "../support/authenticators.ts";
import {
  heading,
  launchBrowser,
  logIn,
  nextMail,
  openPasswordForm,
  press,
  recoveryCodesOn,
  signInByLink,
} from "../support/browser.ts";
import { fill, inspectingDevice } from "../support/inspect.ts";
import { deploy } from "../support/instance.ts";
import { newUser } from "../support/people.ts";
import { addTotp, codeOf } from "../support/totp.ts";

const LONG_MS = 180_000;
const APP_CODE = "Code from your authenticator app";
const NEW_PASSWORD = "slow slow quick";

const browser = await launchBrowser();
afterAll(() => browser.close());

describe.each([true, false])("with scripts on: %p", (hasScripts) => {
  test(
    "a required authenticator app is enrolled on the way to return_to, and then used, renewed and removed",
    async () => {
      await using app = await deploy({ "auth.second_factor.required": "all" });
      await using page = await inspectingDevice(browser, hasScripts);
      const place = `${app.url}/account?from=a%20b`;

      await page.goto(place);
      await signInByLink(page, app);
      await page.see("Add a second factor");
      await press(page, "Add an authenticator app");
      const uri = await scanQrCode(page, app.folder);
      await fill(page, { "Code from the app": "12345" });
      await press(page, "Switch on");
      await page.see("Add an authenticator app", "Code from the app");
      expect(await page.getByRole("alert").count()).toBe(1);
      // A phone reloads the page after a visit to the app.
      await page.goto(page.url());
      await fill(page, { "Code from the app": await nextCode(app, uri) });
      await press(page, "Switch on");
      await page.see("Save your recovery codes");
      const codes = await recoveryCodesOn(page);
      const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download").click()]);
      expect(download.suggestedFilename()).toBe("recovery-codes.txt");
      expect(await Bun.file(await download.path()).text()).toEndWith(`\n${codes.join("\n")}\n`);
      await press(page, "Continue");
      expect([page.url(), await heading(page)]).toEqual([place, "Your account"]);

      await press(page, "Sign out");
      await page.goto(place);
      await signInByLink(page, app);
      await fill(page, { [APP_CODE]: "12345" });
      await press(page, "Confirm");
      await page.see("Confirm that it is you", "That is wrong");
      await page.getByText("Use a recovery code").click();
      await fill(page, { "Recovery code": "not one of them" });
      await press(page, "Use this code");
      await page.see("Confirm that it is you", "If those are lost too");
      expect(await page.locator("[autofocus]").getAttribute("name")).toBe("recovery_code");
      await fill(page, { "Recovery code": codes[0] });
      await press(page, "Use this code");
      expect([page.url(), await heading(page)]).toEqual([place, "Your account"]);

      await app.clock.advance("11m");
      await press(page, "Get new codes");
      await fill(page, { [APP_CODE]: await nextCode(app, uri) });
      await press(page, "Confirm");
      await page.see("Replace your recovery codes?");
      await press(page, "Replace the codes");
      expect(new Set([...codes, ...(await recoveryCodesOn(page))]).size).toBe(20);
      await press(page, "Continue");

      app.configure({ "auth.second_factor.required": "none" });
      await app.reload();
      await press(page, "Remove the app");
      await page.see("Remove your authenticator app?");
      await press(page, "Remove");
      await page.see("Your account", "The authenticator app is removed");
    },
    LONG_MS,
  );

  test(
    "a name, a password and a new address, from a session that is no longer recent",
    async () => {
      await using app = await deploy();
      await using page = await inspectingDevice(browser, hasScripts);
      await page.goto(app.url);
      await signInByLink(page, app);
      await fill(page, { "Your name": '"><b>x</b>' });
      await press(page, "Save name");
      await page.see("Your account", "Your name is saved");
      expect(await page.getByLabel("Your name").inputValue()).toBe('"><b>x</b>');

      await press(page, "Set a password");
      await fill(page, { "New password": "short" });
      await press(page, "Set password");
      await page.see("Set a password", "The new password must be 8 to 256");
      await fill(page, { "New password": PASSWORD });
      await press(page, "Set password");
      await page.see("Your account", "Your password is set");

      await app.clock.advance("11m");
      await press(page, "Change address");
      await page.see("Sign in", "To go on, sign in again");
      await fill(page, { Password: PASSWORD });
      await press(page, "Sign in");
      await fill(page, { "New e-mail address": app.email });
      await press(page, "Send me a link");
      await page.see("Change your address");
      const email = app.newEmail();
      await fill(page, { "New e-mail address": email });
      await press(page, "Send me a link");
      await page.see("Your account", "A link is on its way");

      await using phone = await inspectingDevice(browser, hasScripts);
      await phone.goto((await app.mailbox(email).next()).link);
      await phone.see("Confirm your address", "to the account that asked for it");
      expect(await phone.getByRole("button").count()).toBe(0);
      await press(phone, "Sign in");
      await logIn(phone, app.email, PASSWORD);
      await phone.see("Confirm your address", "The old one will no longer sign in");
      await press(phone, "Change address");
      await phone.see("Your account", email);
      expect([...(await app.sql`select id::int, email from users`)]).toEqual([{ id: 1, email }]);
    },
    LONG_MS,
  );

  test(
    "a forgotten password is reset by mail, with the app's code, on the way to return_to",
    async () => {
      await using app = await deploy();
      const user = await newUser(app, app.email);
      await app.ok(`PUT ${AUTH}/me/password`, { token: user.token, body: { new_password: PASSWORD } });
      const { secret } = await addTotp(app, user);
      await using page = await inspectingDevice(browser, hasScripts);
      const place = `${app.url}/account?from=a%20b`;

      await page.goto(place);
      await openPasswordForm(page);
      await press(page, "Forgot your password?");
      await fill(page, { "Username or address": app.email });
      await press(page, "Send me a reset link");
      await page.see("Sign in", "a link is on its way");
      const { link } = await nextMail(app.mailbox(), /reset-password/);
      await page.goto(link);
      await fill(page, { "New password": NEW_PASSWORD });
      await press(page, "Set password");
      await page.see("Set a new password", "needs its code or a recovery code", app.email);
      await fill(page, { "New password": NEW_PASSWORD, [APP_CODE]: codeOf(app, secret) });
      await press(page, "Set password");
      await page.see("Sign in", "Your password is set");

      await app.clock.advance("30s");
      await logIn(page, app.email, NEW_PASSWORD);
      await fill(page, { [APP_CODE]: codeOf(app, secret) });
      await press(page, "Confirm");
      expect([page.url(), await heading(page)]).toEqual([place, "Your account"]);

      await page.goto(link);
      await page.see("Set a new password", "That link has been used", "Send me a reset link");
    },
    LONG_MS,
  );

  test(
    "an admin invites, resends and cancels, and then looks after the newcomer's account",
    async () => {
      await using app = await deploy({ "auth.signup_enabled": false });
      await using admin = await inspectingDevice(browser, hasScripts);
      await using guest = await inspectingDevice(browser, hasScripts);
      async function invite(email) {
        await press(admin, "Invitations");
        await fill(admin, { "E-mail address": email });
        await press(admin, "Send invitation");
        return (await app.mailbox(email).next()).link;
      }
      await admin.goto(`${app.url}/admin`);
      await logIn(admin, "admin", MASTER_PASSWORD);

      const stranger = app.newEmail();
      const cancelled = await invite(stranger);
      await press(admin, "Cancel");
      await admin.see("Invitations", `The invitation to ${stranger} is cancelled`, "No invitation is open");
      const replaced = await invite(app.email);
      await press(admin, "Resend");
      for (const link of [cancelled, replaced]) {
        await guest.goto(link);
        await guest.see("This invitation no longer works");
      }
      await guest.goto((await app.mailbox().next()).link);
      await guest.see("You are invited", app.email);
      await press(guest, "Accept and sign in");
      await guest.see("Your account", "Signed in with an invitation", app.email);

      const { token } = await addTotp(app, await app.signIn(app.email));
      await press(admin, "Users");
      await press(admin, app.email);
      await fill(admin, { "Display name": "<b>x</b>", Handle: "ann" });
      await press(admin, "Save");
      await admin.see(app.email, `The name and handle of ${app.email} are saved`, "authenticator app");

      await app.clock.advance("11m");
      await press(admin, "Remove second factors");
      await logIn(admin, "admin", MASTER_PASSWORD);
      await admin.see(`Remove the second factors of ${app.email}?`);
      await press(admin, "Remove second factors");
      expect(outcome(await app.call(`GET ${AUTH}/me`, { token }))).toBe("401 invalid_token");

      const email = app.newEmail();
      await press(admin, "Change address");
      await admin.see("Change the address", app.email);
      await fill(admin, { "New e-mail address": email });
      await press(admin, "Change address");
      expect((await app.ok(`GET ${AUTH}/me`, await app.signIn(email))).body).toMatchObject({
        display_name: "<b>x</b>",
        handle: "ann",
        second_factors: [],
      });
    },
    LONG_MS,
  );
});

test("recovery codes are copied, or selected when the browser refuses the clipboard", async () => {
  await using app = await deploy();
  await using page = await inspectingDevice(browser, true);
  await page.goto(app.url);
  await signInByLink(page, app);
  await press(page, "Add an authenticator app");
  await fill(page, { "Code from the app": await nextCode(app, await scanQrCode(page, app.folder)) });
  await press(page, "Switch on");
  const codes = (await recoveryCodesOn(page)).join("\n");
  async function copy(result) {
    await page.getByRole("button", { name: "Copy" }).click();
    await page.getByRole("status").getByText(result).waitFor();
  }

  await page.context().grantPermissions([]);
  await copy("Your browser does not allow that");
  expect(await page.evaluate(() => getSelection().toString())).toBe(codes);

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await copy("Copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(codes);
});
