import { afterAll, expect, test } from "bun:test";
import { createLanguages } from "../../src/platform/messages/languages.ts";
import { SHIPPED } from "../../src/platform/messages/shipped.ts";
import { ADMIN } from "../support/api.ts";
import { addAuthenticator, holdAutofill, waitForAutofill } from "../support/authenticators.ts";
import { folderWith, svgLogo } from "../support/branding.ts";
import { heading, launchBrowser, press, signedInAs } from "../support/browser.ts";
import { inspectingDevice } from "../support/inspect.ts";
import { deploy } from "../support/instance.ts";
import { newAdmin } from "../support/people.ts";
import { proxiedApps } from "../support/proxied-apps.ts";

const LONG_MS = 300_000;

const browser = await launchBrowser();
afterAll(() => browser.close());

const branding = { name: "dance-lessons-coach", language: "en" };
const shipped = createLanguages(() => ({ branding }));

function wordingIn(tag) {
  return (key, values) => shipped.match([tag]).format(key, values ?? {});
}

const wordsIn = (text) => text.toLowerCase().match(/\p{L}{2,}/gu) ?? [];

/** The words of a Fluent file's texts, without its keys, comments, variables and names of settings. */
const vocabularyOf = (source) => new Set(wordsIn(source.replace(/^#.*|^\S+ =|\$\w+|\[\w+\]|\S*[._]\w\S*/gm, "")));

// French has a few of the same words, such as "code". These English ones it must never have.
const ENGLISH_ONLY = vocabularyOf(SHIPPED.en)
  .difference(vocabularyOf(SHIPPED.fr))
  .union(new Set(["the", "your", "you", "sign", "with", "and", "account", "password", "link", "add"]));

/** Addresses, URLs, recovery codes and the service's default name belong to no language. */
const englishIn = (text) =>
  wordsIn(text.replace(/\S*[@/]\S*|\b\w+(-\w+){2,}/g, "")).filter((word) => ENGLISH_ONLY.has(word));

/** Runs in the page. It gives all that can be seen or heard, hidden parts too, but not the names in the switch. */
function everyText() {
  const copy = document.documentElement.cloneNode(true);
  for (const part of copy.querySelectorAll(".languages li, noscript")) part.remove();
  const texts = document.createTreeWalker(copy, NodeFilter.SHOW_TEXT);
  const found = [];
  while (texts.nextNode()) found.push(texts.currentNode.data);
  for (const name of ["alt", "title", "placeholder", "aria-label"])
    for (const element of copy.querySelectorAll(`[${name}]`)) found.push(element.getAttribute(name));
  return found.join(" ");
}

test(
  "with a logo and a colour, a French browser goes from an invitation through a passkey to an app, all in French",
  async () => {
    const french = wordingIn("fr");
    using files = folderWith({ "logo.svg": svgLogo() });
    await using site = await proxiedApps("caddy");
    site.configure({ "branding.logo": files.pathOf("logo.svg"), "branding.color": "#0b6e4f" });
    site.configure({ "apps.grades.name": "Bulletins", "apps.grades.require_second_factor": true });
    await site.reload();
    await using page = await inspectingDevice(browser, true, { locale: "fr-FR", ignoreHTTPSErrors: true });
    await holdAutofill(page);
    await addAuthenticator(page);

    async function seeInFrench(titleKey, values) {
      await page.see(french(titleKey, values));
      expect(englishIn(await page.evaluate(everyText))).toEqual([]);
      expect(await page.locator("img.logo").evaluate((logo) => logo.naturalWidth)).toBe(120);
    }

    async function nextMailInFrench() {
      const mail = await site.mailbox().next();
      expect(englishIn([mail.Subject, mail.Text, mail.HTML.replace(/<[^>]*>/g, " ")].join(" "))).toEqual([]);
      return mail;
    }

    const body = { email: site.email, groups: ["teachers"], language: "fr" };
    await site.ok(`POST ${ADMIN}/invitations`, { token: (await newAdmin(site)).token, body });
    await page.goto((await nextMailInFrench()).link);
    await seeInFrench("invitation-title");
    expect(await page.locator("main button").evaluate((button) => getComputedStyle(button).backgroundColor)).toBe(
      "rgb(11, 110, 79)",
    );
    await press(page, french("invitation-accept"));
    await seeInFrench("your-account");
    await press(page, french("add-passkey"));
    await seeInFrench("save-recovery-codes");
    await press(page, french("continue"));
    await seeInFrench("your-account");
    expect((await nextMailInFrench()).Subject).toBe(french("mail-passkey_added-subject"));

    await press(page, french("sign-out"));
    await page.goto(site.grades.url);
    await seeInFrench("sign-in-to", { app: "Bulletins" });
    await waitForAutofill(page);
    await press(page, french("use-passkey"));
    expect(await heading(page)).toBe(`grades for ${site.email}`);

    await site.change({ id: Number(site.grades.last().headers["x-auth-user-id"]) }, { groups: [] });
    await page.reload();
    await seeInFrench("title-refused", { app: "Bulletins" });
  },
  LONG_MS,
);

test(
  "German, with its long words, fits a phone and passes axe, and the switch leads to Japanese",
  async () => {
    const german = wordingIn("de");
    await using app = await deploy({ "apps.wiki": { name: "Wiki", url: "https://wiki.example.org" } });
    await using page = await inspectingDevice(browser, true, { locale: "de-AT" });
    await page.goto(app.url);
    await page.see(german("sign-in"));

    const admin = await signedInAs(page, app, await newAdmin(app));
    for (const [path, title] of [
      ["/account", german("your-account")],
      ["/admin", german("menu-overview")],
      ["/admin/users", german("menu-users")],
      [`/admin/users/${admin.id}`, admin.email],
      ["/admin/apps/wiki", "Wiki"],
      ["/admin/audit", german("audit-trail")],
    ]) {
      await page.goto(app.url + path);
      await page.see(title);
    }

    await page.locator(".languages summary").click();
    await press(page, "日本語");
    await press(page, wordingIn("ja")("menu-users"));
    await page.see(wordingIn("ja")("menu-users"));
  },
  LONG_MS,
);

const ARABIC = `sign-in = تسجيل الدخول
email-address = عنوان البريد الإلكتروني
menu-users = المستخدمون
menu-overview = نظرة عامة
`;

test(
  "with an operator's Arabic file, the pages run from right to left",
  async () => {
    using files = folderWith({ "ar.ftl": ARABIC });
    await using app = await deploy({ "branding.translations_dir": files.path });
    await using page = await inspectingDevice(browser, true, { locale: "ar-EG" });
    const leftOf = async (selector) => (await page.locator(selector).first().boundingBox()).x;

    await page.goto(app.url);
    await page.see("تسجيل الدخول");
    await signedInAs(page, app, await newAdmin(app));
    await page.goto(`${app.url}/admin`);
    await page.see("نظرة عامة");
    await press(page, "المستخدمون");
    await page.see("المستخدمون");

    await page.setViewportSize({ width: 1280, height: 800 });
    expect(await leftOf("nav")).toBeGreaterThan(await leftOf("main"));
    expect(await leftOf("thead th")).toBeGreaterThan(await leftOf("thead th:last-child"));
  },
  LONG_MS,
);
