import { expect, test } from "bun:test";
import { MASTER_PASSWORD } from "../support/api.ts";
import { launchBrowser, logIn, press } from "../support/browser.ts";
import { fill, inspectingDevice } from "../support/inspect.ts";
import { deploy } from "../support/instance.ts";
import { clientOf } from "../support/oauth.ts";

test("an admin adds an OpenID client, copies its secret and replaces it", async () => {
  await using app = await deploy();
  await using browser = await launchBrowser();
  await using page = await inspectingDevice(browser, true);
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  async function copy(what) {
    const button = page.getByRole("button", { name: "Copy", description: what, exact: true });
    await button.click();
    await button.locator("..").getByText("Copied.").waitFor();
    return page.evaluate(() => navigator.clipboard.readText());
  }
  const statusWith = async (secret) =>
    (await clientOf(app, { id: "photos", secret }).post("/oauth/token", { grant_type: "client_credentials" })).status;

  await page.goto(`${app.url}/admin/new-app`);
  await logIn(page, "admin", MASTER_PASSWORD);
  await page.locator("main summary").click();
  await fill(page, { Id: "photos", "Redirect URIs": "https://photos.example.org/auth/login app.photos:///callback" });
  await page.getByLabel("Confidential").check();
  await page.getByLabel("For itself").check();
  await press(page, "Add the app");
  await page.see("The app's new secret", "shown only now");
  const first = await copy("Secret");
  expect(await statusWith(first)).toBe(200);

  await press(page, "Continue to the app");
  await page.see("photos", "app.photos:///callback", "client_credentials");
  expect([await copy("Issuer"), await copy("Client id")]).toEqual([app.url, "photos"]);
  await press(page, "Replace the secret");
  await page.see("Replace the secret?", "24 more hours");
  await page.getByLabel("Stop the old secret at once").check();
  await press(page, "Replace the secret");
  expect([await statusWith(first), await statusWith(await copy("Secret"))]).toEqual([401, 200]);
}, 180_000);
