import { afterAll, expect, test } from "bun:test";
import { folderWith, PNG_LOGO, svgLogo } from "../support/branding.ts";
import { launchBrowser, newDevice, signedInAs } from "../support/browser.ts";
import { inspectingDevice } from "../support/inspect.ts";
import { deploy } from "../support/instance.ts";
import { newAdmin } from "../support/people.ts";

const browser = await launchBrowser();
afterAll(() => browser.close());

const widthOfLogo = (page) => page.locator("img").evaluate((logo) => logo.naturalWidth);

/** Another site, on loopback, that has one document and notes every path that is asked for. */
function startOtherSite(app, type, content) {
  const asked = [];
  function answer({ url }) {
    asked.push(new URL(url).pathname);
    return new Response(content(), { headers: { "content-type": type } });
  }
  const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: answer });
  app.cleanup.defer(() => void server.stop(true));
  return { url: server.url.origin, asked };
}

async function setLogo(app, logo) {
  app.configure({ "branding.logo": app.cleanup.use(folderWith({ logo })).pathOf("logo") });
  await app.reload();
}

test("an operator's SVG runs no script and loads nothing, on a page or opened by itself", async () => {
  await using app = await deploy();
  const other = startOtherSite(app, "image/svg+xml", () => logo);
  const mark = "document.documentElement.setAttribute('data-ran', 'yes')";
  const logo = svgLogo(
    `<script>${mark}</script><image href="${other.url}/picture" onerror="${mark}" onload="${mark}"/>`,
  );
  await setLogo(app, logo);
  await using page = await newDevice(browser);
  const markAt = async (url) => {
    await page.goto(url);
    return page.locator(":root").getAttribute("data-ran");
  };

  expect(await markAt(`${app.url}/login`)).toBeNull();
  expect(await widthOfLogo(page)).toBe(120);
  for (const path of ["/assets/logo", "/favicon.ico"]) expect(await markAt(app.url + path)).toBeNull();
  expect(other.asked).toEqual([]);

  // From a server that takes no care, the same file does both.
  expect(await markAt(other.url)).toBe("yes");
  expect(other.asked).toContain("/picture");
});

test.each([
  ["PNG", PNG_LOGO, 1],
  ["SVG", svgLogo(), 120],
])("a logo in %s shows in a mail that is read on another site", async (_, logo, width) => {
  await using app = await deploy();
  await setLogo(app, logo);
  const { HTML } = await app.requestLink(app.email);
  await using page = await newDevice(browser);
  await page.goto(startOtherSite(app, "text/html", () => HTML).url);
  expect(await widthOfLogo(page)).toBe(width);
  expect((await page.locator("img").boundingBox()).height).toBe(40);
});

test("the pages pass axe in the colours that are hardest to write on and with", async () => {
  await using app = await deploy();
  await using page = await inspectingDevice(browser, true);
  await signedInAs(page, app, await newAdmin(app));
  for (const color of ["#ffff00", "#777777", "#000000"]) {
    app.configure({ "branding.color": color });
    await app.reload();
    await page.goto(`${app.url}/admin/users`);
    await page.see("Users");
    await page.goto(`${app.url}/register`);
    await page.see("Create an account");
  }
}, 300_000);
