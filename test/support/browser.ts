import { chromium } from "playwright-core";
import { findProgram } from "./programs.ts";

export async function launchBrowser(env = {}) {
  const browser = await chromium.launch({
    executablePath: findProgram("chromium"),
    env: { ...process.env, ...env },
    // Every name under .test is loopback and no other resolves, so the browser reaches nothing outside.
    args: [
      "--disable-quic",
      "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
    ],
  });
  return browser;
}

/** A page in a profile of its own, as on another device. */
export async function newDevice(browser, options) {
  const context = await browser.newContext(options);
  context.setDefaultTimeout(20_000);
  const page = await context.newPage();
  page[Symbol.asyncDispose] = () => context.close();
  return page;
}

export const heading = (page) => page.locator("h1").innerText();
export const textOf = (page) => page.locator("body").innerText();

/** Presses a button or link and waits for the page that follows. */
export async function press(page, name, within = page) {
  const target = within.getByRole("button", { name, exact: true }).or(within.getByRole("link", { name, exact: true }));
  await Promise.all([page.waitForEvent("load"), target.first().click()]);
}

/** The form is folded away, unless the page has a username to show in it. */
export async function openPasswordForm(page) {
  const form = page.locator("details.password");
  if ((await form.getAttribute("open")) === null) await form.locator("summary").click();
}

export async function logIn(page, username, password) {
  await openPasswordForm(page);
  await page.getByLabel("Username or address").fill(username);
  await page.getByLabel("Password", { exact: true }).fill(password);
  await press(page, "Sign in");
}

/** From the sign-in page, asks for a link, opens it and presses its button. */
export async function signInByLink(page, app, email = app.email) {
  await page.getByLabel("E-mail address").fill(email);
  await press(page, "Send me a link");
  await page.goto((await nextMail(app.mailbox(email), /magic-link/)).link);
  await press(page, "Sign in");
}

/** The next mail whose text matches. Notices about the account may come before it. */
export async function nextMail(mailbox, pattern) {
  for (;;) {
    const mail = await mailbox.next();
    if (pattern.test(mail.Text)) return mail;
  }
}

export const recoveryCodesOn = async (page) => (await page.locator("#codes").innerText()).split("\n");

/** Gives the page's device the session of a user who has signed in already. */
export async function signedInAs(page, { url }, user) {
  await page.context().addCookies(Object.entries(user.cookies).map(([name, value]) => ({ name, value, url })));
  return user;
}
