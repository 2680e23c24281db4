import { afterAll, expect, test } from "bun:test";
import { heading, launchBrowser, newDevice, press, textOf } from "../support/browser.ts";
import { startDev } from "../support/dev.ts";
import { tempFolder } from "../support/infrastructure.ts";
import { deploy } from "../support/instance.ts";

const browser = await launchBrowser();
afterAll(() => browser.close());

async function askForLink(page, url, email) {
  await page.goto(url);
  await page.getByLabel("E-mail address").fill(email);
  await press(page, "Send me a link");
}

test("a new user signs in through dev's inbox page, and out again", async () => {
  using folder = tempFolder();
  await using dev = await startDev(folder.path);
  await using page = await newDevice(browser);

  await askForLink(page, dev.url, "Ann@Example.com");
  await page.goto(dev.inbox);
  await page.getByRole("link", { name: "magic-link/consume" }).click();
  await page.waitForURL(/consume/);
  await press(page, "Sign in");
  expect([page.url(), await textOf(page)]).toEqual([`${dev.url}/account`, expect.stringContaining("ann@example.com")]);

  await press(page, "Sign out");
  await page.goto(`${dev.url}/account`);
  expect(await heading(page)).toBe("Sign in");
});

test("a link asked for on one device survives a scanner's browser and works on another", async () => {
  await using app = await deploy();
  await using laptop = await newDevice(browser);
  await using scanner = await newDevice(browser);
  await using phone = await newDevice(browser);

  await askForLink(laptop, `${app.url}/login?return_to=${encodeURIComponent("/api/v1/greet?x=a%20b")}`, app.email);
  const { link } = await app.mailbox().next();
  await scanner.goto(link, { waitUntil: "networkidle" });
  await phone.goto(link);
  await press(phone, "Sign in");
  expect([phone.url(), await textOf(phone)]).toEqual([
    `${app.url}/api/v1/greet?x=a%20b`,
    expect.stringContaining(app.email),
  ]);
});

test("the code can be typed, after a slip", async () => {
  await using app = await deploy();
  await using page = await newDevice(browser);
  await askForLink(page, app.url, app.email);
  for (const code of ["123", (await app.mailbox().next()).code]) {
    expect(await heading(page)).toBe("Check your mail");
    await page.getByLabel("Code").fill(code);
    await press(page, "Sign in");
  }
  expect(await heading(page)).toBe("Your account");
});

test("the API explorer works and loads nothing from another host", async () => {
  await using app = await deploy();
  await using page = await newDevice(browser);
  const urls = [];
  const errors = [];
  page.on("request", (request) => urls.push(request.url()));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto(`${app.url}/swagger`);
  await page.getByText("Mail a sign-in link and code").waitFor();
  expect([urls.filter((url) => !url.startsWith(app.url)), errors]).toEqual([[], []]);
});
