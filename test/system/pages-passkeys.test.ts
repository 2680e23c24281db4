import { afterAll, expect, test } from "bun:test";
import { AUTH } from "../support/api.ts";
import {
  addAuthenticator,
  holdAutofill,
  nextCode,
  pickFromAutofill,
  scanQrCode,
  waitForAutofill,
} from "../support/authenticators.ts";
import { heading, launchBrowser, nextMail, press, recoveryCodesOn, signInByLink } from "../support/browser.ts";
import { fill, inspectingDevice } from "../support/inspect.ts";
import { deploy } from "../support/instance.ts";

const LONG_MS = 180_000;
const APP_CODE = "Code from your authenticator app";

const browser = await launchBrowser();
afterAll(() => browser.close());

const button = (page, name) => page.getByRole("button", { name, exact: true });
const alertOn = (page) => page.getByRole("alert").innerText();

async function deviceWithReader() {
  const page = await inspectingDevice(browser, true);
  await holdAutofill(page);
  return Object.assign(page, { reader: await addAuthenticator(page) });
}

/** Returns the recovery codes. */
async function signUpWithPasskey(page, app) {
  await page.goto(app.url);
  await signInByLink(page, app);
  await press(page, "Add a passkey");
  const codes = await recoveryCodesOn(page);
  await press(page, "Continue");
  return codes;
}

test(
  "from a first link to a passkey, an authenticator app, a recovery code and a new address",
  async () => {
    await using app = await deploy({ "branding.name": "Dance School" });
    await using page = await deviceWithReader();
    const me = async () => (await page.request.get(`${app.url}${AUTH}/me`)).json();

    await page.goto(app.url);
    await signInByLink(page, app);
    const { user_id } = await me();
    await page.see("Your account", "A passkey signs you in");
    await press(page, "Add a passkey");
    await page.see("Save your recovery codes");
    const codes = await recoveryCodesOn(page);
    expect(new Set(codes).size).toBe(10);
    await press(page, "Continue");
    await page.see("Your account", "The passkey is added");
    expect(await page.locator("[id^=passkey-] strong").allInnerTexts()).toEqual(["Chrome on Linux"]);
    expect(await page.reader.passkeys()).toMatchObject([
      { rpId: "localhost", isResidentCredential: true, userName: app.email },
    ]);

    await press(page, "Sign out");
    expect(await page.getByLabel("E-mail address").getAttribute("autocomplete")).toEndWith(" webauthn");
    await pickFromAutofill(page);
    await page.see("Your account", "Signed in with a passkey");
    await press(page, "Sign out");
    await waitForAutofill(page);
    await press(page, "Use a passkey");
    expect((await me()).user_id).toBe(user_id);

    await press(page, "Add an authenticator app");
    await page.see("Add an authenticator app");
    const uri = await scanQrCode(page, app.folder);
    expect(decodeURIComponent(uri.href)).toStartWith(`otpauth://totp/Dance School:${app.email}?`);
    expect((await page.locator(".key").innerText()).replace(/\s/g, "")).toBe(uri.searchParams.get("secret"));
    await fill(page, { "Code from the app": await nextCode(app, uri) });
    await press(page, "Switch on");
    await page.see("Your account", "The authenticator app is added");

    await press(page, "Sign out");
    await signInByLink(page, app);
    await page.see("Confirm that it is you", "Use a passkey");
    expect((await me()).error).toBe("invalid_token");
    await fill(page, { [APP_CODE]: await nextCode(app, uri) });
    await press(page, "Confirm");
    expect((await me()).user_id).toBe(user_id);

    await press(page, "Sign out");
    await signInByLink(page, app);
    await page.getByText("Use a recovery code").click();
    await fill(page, { "Recovery code": codes[3] });
    await press(page, "Use this code");
    await page.see("Your account", "You have 9 left");

    const email = app.newEmail();
    await press(page, "Change address");
    await fill(page, { "New e-mail address": email });
    await press(page, "Send me a link");
    await page.goto((await app.mailbox(email).next()).link);
    await press(page, "Change address");
    expect(await me()).toMatchObject({ user_id, email, username: email, second_factors: ["totp", "passkey"] });
    expect((await nextMail(app.mailbox(), /new address/)).Subject).toContain("Your address was changed");

    await press(page, "Sign out");
    await pickFromAutofill(page);
    expect(await me()).toMatchObject({ user_id, email });
  },
  LONG_MS,
);

test("the browser's own autofill request signs in with nothing pressed, and keeps return_to", async () => {
  await using app = await deploy();
  await using page = await inspectingDevice(browser, true);
  await addAuthenticator(page);
  await signUpWithPasskey(page, app);
  await page.context().clearCookies();

  const place = `${app.url}/account?from=a%20b`;
  await page.goto(place, { waitUntil: "commit" });
  await page.waitForURL(place);
  await page.see("Your account", "Signed in with a passkey");
});

test(
  "a passkey is renamed, confirms an old session, and is removed",
  async () => {
    await using app = await deploy();
    await using page = await deviceWithReader();
    await signUpWithPasskey(page, app);

    await press(page, "Rename");
    await fill(page, { Name: " " });
    await press(page, "Save");
    await page.see("Rename the passkey", "The name is required");
    await fill(page, { Name: "<b>x</b>" });
    await press(page, "Save");
    await page.see("Your account", "The passkey is renamed", "<b>x</b>");

    await app.clock.advance("11m");
    await press(page, "Remove");
    await page.see("Confirm that it is you", app.email);
    await press(page, "Use a passkey");
    await page.see("Remove this passkey?", "<b>x</b>");
    await press(page, "Remove");
    await page.see("Your account", "The passkey is removed");

    // The device still has it.
    await press(page, "Sign out");
    await press(page, "Use a passkey");
    await page.see("Sign in", "That passkey is not known here");
    await signInByLink(page, app);
    expect(await heading(page)).toBe("Your account");
  },
  LONG_MS,
);

test(
  "a cancelled prompt, a passkey that the device has already, and a lost connection each leave the page usable",
  async () => {
    await using app = await deploy();
    await using page = await deviceWithReader();
    await page.goto(app.url);
    await signInByLink(page, app);

    await page.reader.setVerifies(false);
    await button(page, "Add a passkey").click();
    expect(await alertOn(page)).toStartWith("No passkey was added");
    await page.reader.setVerifies(true);
    await press(page, "Add a passkey");
    await press(page, "Continue");
    await button(page, "Add a passkey").click();
    expect(await alertOn(page)).toBe("This device has a passkey for your account already.");
    await page.see("Your account", "This device has a passkey");

    await press(page, "Sign out");
    await page.reader.setVerifies(false);
    await button(page, "Use a passkey").click();
    expect(await alertOn(page)).toStartWith("No passkey was used");
    await page.see("Sign in", "No passkey was used");
    await page.reader.setVerifies(true);
    await pickFromAutofill(page);

    await press(page, "Sign out");
    await waitForAutofill(page);
    await page.route("**/passkey/options", (route) => route.fulfill({ status: 502, body: "Bad Gateway" }), {
      times: 1,
    });
    await button(page, "Use a passkey").click();
    expect(await alertOn(page)).toStartWith("The service is not answering");
    await press(page, "Use a passkey");
    expect(await heading(page)).toBe("Your account");
  },
  LONG_MS,
);

test("a password manager's credential works, though its methods throw", async () => {
  await using app = await deploy();
  await using page = await deviceWithReader();
  await page.addInitScript(() => {
    // Such an extension copies the fields onto the browser's prototypes, whose methods refuse a foreign object.
    const imitate = (real, fields) =>
      Object.setPrototypeOf(
        Object.fromEntries(fields.filter((name) => name in real).map((name) => [name, real[name]])),
        Object.getPrototypeOf(real),
      );
    for (const method of ["create", "get"]) {
      const ask = navigator.credentials[method].bind(navigator.credentials);
      navigator.credentials[method] = async (options) => {
        const credential = imitate(await ask(options), ["id", "rawId", "type", "response"]);
        const fields = ["clientDataJSON", "attestationObject", "authenticatorData", "signature", "userHandle"];
        credential.response = imitate(credential.response, fields);
        try {
          JSON.stringify(credential);
        } catch {
          sessionStorage.throws = `${sessionStorage.throws ?? ""}${method} `;
        }
        return credential;
      };
    }
  });
  await signUpWithPasskey(page, app);
  await press(page, "Sign out");
  await press(page, "Use a passkey");
  expect([await heading(page), await page.evaluate(() => sessionStorage.throws)]).toEqual([
    "Your account",
    "create get ",
  ]);
});

test("a sign-in page that is left open gets a new challenge before the old one expires", async () => {
  await using app = await deploy();
  await using page = await deviceWithReader();
  await signUpWithPasskey(page, app);
  await page.clock.install();
  await press(page, "Sign out");
  await waitForAutofill(page);

  await app.clock.advance("4m");
  await page.clock.fastForward("04:00");
  await waitForAutofill(page);
  await app.clock.advance("2m");
  await pickFromAutofill(page);
  expect(await heading(page)).toBe("Your account");
});

test("adding a passkey to an old session leads through signing in again, and back", async () => {
  await using app = await deploy();
  await using page = await deviceWithReader();
  await page.goto(app.url);
  await signInByLink(page, app);

  // After the second wait, the access cookie has expired too.
  for (const wait of ["11m", "2h"]) {
    await app.clock.advance(wait);
    await press(page, "Add a passkey");
    await page.see("Sign in", `To go on, sign in again as ${app.email}`);
    await signInByLink(page, app);
    await page.see("Your account", "You can add the passkey now");
  }
  await press(page, "Add a passkey");
  expect([await heading(page), await app.count("sessions")]).toEqual(["Save your recovery codes", 1]);
});

test(
  "where a second factor is required, a passkey is enrolled and then is the second step, on the way to return_to",
  async () => {
    await using app = await deploy({ "auth.second_factor.required": "all" });
    await using page = await deviceWithReader();
    const place = `${app.url}/account?from=a%20b`;

    await page.goto(place);
    await signInByLink(page, app);
    await page.see("Add a second factor", "Add a passkey");
    expect(await app.count("sessions")).toBe(0);
    await press(page, "Add a passkey");
    expect(await recoveryCodesOn(page)).toHaveLength(10);
    await press(page, "Continue");
    expect([page.url(), await heading(page)]).toEqual([place, "Your account"]);

    await press(page, "Sign out");
    await page.goto(place);
    await signInByLink(page, app);
    expect(await heading(page)).toBe("Confirm that it is you");
    await press(page, "Use a passkey");
    expect([page.url(), await heading(page)]).toEqual([place, "Your account"]);
  },
  LONG_MS,
);

test("an enrolment that has taken too long leads back to signing in, and keeps return_to", async () => {
  await using app = await deploy({ "auth.second_factor.required": "all" });
  await using page = await deviceWithReader();
  await page.goto(`${app.url}/account?x=1`);
  await signInByLink(page, app);
  await app.clock.advance("16m");
  await press(page, "Add a passkey");
  await page.see("Please sign in", "This sign-in has expired");
  await press(page, "Go to sign-in");
  expect(new URL(page.url()).searchParams.get("return_to")).toBe("/account?x=1");
});

test("without scripts, someone who has a passkey signs in by link and confirms with a recovery code", async () => {
  await using app = await deploy();
  await using laptop = await deviceWithReader();
  const [code] = await signUpWithPasskey(laptop, app);

  await using page = await inspectingDevice(browser, false);
  await page.goto(app.url);
  await signInByLink(page, app);
  await page.see("Your account", "Chrome on Linux", "To add a passkey, allow scripts");
  await press(page, "Remove");
  await page.see("Confirm that it is you", "To use your passkey, allow scripts");
  await page.getByText("Use a recovery code").click();
  await fill(page, { "Recovery code": code });
  await press(page, "Use this code");
  await page.see("Remove this passkey?");
});

test("where a passkey cannot work, no button offers one", async () => {
  await using app = await deploy();
  await using page = await inspectingDevice(browser, true);
  await page.goto(app.url.replace("localhost", "127.0.0.1"));
  expect([await heading(page), await button(page, "Use a passkey").count()]).toEqual(["Sign in", 0]);

  await page.addInitScript(() => delete window.PublicKeyCredential);
  await page.goto(app.url);
  expect(await button(page, "Use a passkey").count()).toBe(0);
  await signInByLink(page, app);
  await page.see("Your account", "This browser cannot add a passkey");
  expect(await button(page, "Add a passkey").count()).toBe(0);
});
