import { afterAll, expect, test } from "bun:test";
import { newUserWithPassword } from "../support/accounts.ts";
import { PASSWORD } from "../support/api.ts";
import { heading, launchBrowser, newDevice, signedInAs } from "../support/browser.ts";
import { deploy } from "../support/instance.ts";
import { newAdmin } from "../support/people.ts";

const browser = await launchBrowser();
const app = await deploy();
afterAll(() => Promise.all([browser.close(), app[Symbol.asyncDispose]()]));

const PHONE = { width: 390, height: 740 };
const MAX_TABS = 30;

const focused = (page) => page.locator(":focus");
const enter = (page) => Promise.all([page.waitForEvent("load"), page.keyboard.press("Enter")]);

/** Presses Tab until the focus is on this text. Each stop must be in sight, and show that it has the focus. */
async function tabTo(page, text) {
  for (let tabs = 0; tabs < MAX_TABS; tabs++) {
    await page.keyboard.press("Tab");
    const { x, width } = await focused(page).boundingBox();
    expect([x >= 0, x + width <= page.viewportSize().width]).toEqual([true, true]);
    expect(await focused(page).evaluate((stop) => getComputedStyle(stop).outlineStyle)).not.toBe("none");
    if ((await focused(page).innerText()).trim() === text) return;
  }
  throw new Error(`The keyboard does not reach "${text}".`);
}

test("the address field has the focus, and then the code's, so signing in takes only typing", async () => {
  await using page = await newDevice(browser);
  await page.goto(app.url);
  expect(await focused(page).getAttribute("name")).toBe("email");
  await page.keyboard.type(app.email);
  await enter(page);
  expect(await focused(page).getAttribute("name")).toBe("code");
  await page.keyboard.type((await app.mailbox().next()).code);
  await enter(page);
  expect(await heading(page)).toBe("Your account");
});

test("with no script, the password form opens by keyboard, suits a password manager, and stays open after a slip", async () => {
  const { email } = await newUserWithPassword(app);
  await using page = await newDevice(browser, { javaScriptEnabled: false });
  await page.goto(app.url);
  expect(await focused(page).getAttribute("name")).toBe("email");
  const form = page.locator("form:has([autocomplete=username]):has([type=password][autocomplete=current-password])");
  expect([await form.count(), await form.isVisible()]).toEqual([1, false]);

  await tabTo(page, "Use a password");
  await page.keyboard.press("Enter");
  for (const text of [email, "not the password"]) {
    await page.keyboard.press("Tab");
    await page.keyboard.type(text);
  }
  await enter(page);
  expect(await page.getByRole("alert").innerText()).toBe("The username or password is wrong.");
  expect(await focused(page).getAttribute("name")).toBe("password");
  await page.keyboard.type(PASSWORD);
  await enter(page);
  expect(await heading(page)).toBe("Your account");
});

test("on a phone the whole menu fits, and the keyboard can use it or skip it", async () => {
  await using page = await newDevice(browser, { viewport: PHONE });
  await signedInAs(page, app, await newAdmin(app));
  await page.goto(`${app.url}/admin/users`);
  const boxes = await Promise.all((await page.locator("nav a").all()).map((item) => item.boundingBox()));
  expect(boxes).toHaveLength(8);
  expect(boxes.filter(({ x, y, width }) => x < 0 || x + width > PHONE.width || y > PHONE.height / 3)).toEqual([]);

  await tabTo(page, "Audit");
  await enter(page);
  expect(await page.locator("[aria-current=page]").innerText()).toBe("Audit");

  await tabTo(page, "Skip to the content");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  expect(await page.locator("main :focus").count()).toBe(1);
});
