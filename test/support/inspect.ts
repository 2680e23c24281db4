import { expect } from "bun:test";
import { join } from "node:path";
import axeSource from "axe-core/axe.min.js" with { type: "text" };
import { heading, newDevice } from "./browser.ts";

const WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
// A colour scheme changes nothing but colours, so the second scheme of each width needs only the rules about them.
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];
const LOOKS = [
  { width: 390, height: 844, colorScheme: "light", runOnly: WCAG_22_AA },
  { width: 390, height: 844, colorScheme: "dark", runOnly: COLOUR_RULES },
  { width: 1280, height: 800, colorScheme: "dark", runOnly: WCAG_22_AA },
  { width: 1280, height: 800, colorScheme: "light", runOnly: COLOUR_RULES },
];

// The tests' user is called <b>x</b>, and the only scripts are files of ours.
const FOREIGN_MARKUP = 'b, script:not([src^="/assets/"]:empty)';
const NEEDS_SCRIPT = "form[data-passkey] button:visible, button[type=button]:visible";

/** Collects what the console shows in red, which includes whatever the content policy blocks. */
function watchErrors(page) {
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => {
    // Chromium also logs each answer that has an error status, as the page for a refused form has.
    const isRefusal =
      message.text().includes("responded with a status of") && !message.location().url.includes("/assets/");
    if ((message.type() === "error" && !isRefusal) || message.text().includes("Content Security Policy"))
      errors.push(message.text());
  });
  return errors;
}

/** Runs in the page. The link home names the service's host, also where a proxy shows the page at an app's address. */
function loadedFromElsewhere() {
  const { origin } = new URL(document.querySelector("a.brand").href);
  const named = [...document.querySelectorAll("[src], link[href]")].map((element) => element.src ?? element.href);
  const loaded = performance.getEntriesByType("resource").map(({ name }) => name);
  return [...named, ...loaded].filter((url) => !url.startsWith("data:") && new URL(url).origin !== origin);
}

/** Runs in the page. */
async function faultsOfLook(runOnly) {
  await document.fonts.ready;
  const { violations } = await window.axe.run({ runOnly, preload: false, resultTypes: ["violations"] });
  const { scrollWidth, clientWidth } = document.documentElement;
  const faults = violations.map(({ id, nodes }) => `${id} at ${nodes[0].html}`);
  return scrollWidth > clientWidth ? [...faults, `sideways scroll, ${scrollWidth} pixels wide`] : faults;
}

async function inspectLooks(page, name) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axeSource);
  for (const { width, height, colorScheme, runOnly } of LOOKS) {
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ colorScheme });
    const faults = await page.evaluate(faultsOfLook, runOnly);
    expect(faults.map((fault) => `${name}, ${width}, ${colorScheme}: ${fault}`)).toEqual([]);
    if (!process.env.SCREENSHOTS) continue;
    const file = `${name.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 50)}.${width}.${colorScheme}.png`;
    await page.screenshot({ path: join(process.env.SCREENSHOTS, file), fullPage: true, caret: "initial" });
  }
}

/** A device with `see(title)`, which checks the page that it is on. `SCREENSHOTS=<folder>` keeps a picture of each. */
export async function inspectingDevice(browser, hasScripts, options) {
  const page = await newDevice(browser, { javaScriptEnabled: hasScripts, ...options });
  const errors = watchErrors(page);
  const close = page[Symbol.asyncDispose];
  page[Symbol.asyncDispose] = async () => {
    await close();
    expect(errors).toEqual([]);
  };

  page.see = async (title, ...texts) => {
    expect(await heading(page)).toBe(title);
    for (const text of texts) expect(await page.locator("main").innerText()).toContain(text);
    expect([await page.locator(FOREIGN_MARKUP).count(), errors]).toEqual([0, []]);
    expect(await page.evaluate(loadedFromElsewhere)).toEqual([]);
    if (hasScripts) await inspectLooks(page, [title, ...texts.slice(0, 1)].join(" "));
    else expect(await page.locator(NEEDS_SCRIPT).allInnerTexts()).toEqual([]);
  };
  return page;
}

export async function fill(page, fields) {
  for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(value);
}
