import { afterAll, expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { readLogo } from "../../src/platform/config/logo.ts";
import { visit } from "../support/accounts.ts";
import { folderWith, PNG_LOGO, svgLogo } from "../support/branding.ts";
import { deploy } from "../support/instance.ts";
import { newAdmin } from "../support/people.ts";
import { load } from "../support/settings.ts";

const folder = folderWith({ logo: PNG_LOGO });
const app = await deploy({
  "branding.name": "Tap & <Tango>",
  "branding.logo": folder.pathOf("logo"),
  "branding.color": "#ffd400",
  "branding.support_url": "mailto:help@example.org",
});
app.cleanup.use(folder);
afterAll(() => app[Symbol.asyncDispose]());

const NAME = "Tap &amp; &lt;Tango&gt;";
const logoIn = (html) => /<img [^>]*src="([^"]*)"/.exec(html)?.[1];
const linked = (html, rel) => new RegExp(`<link rel="${rel}" href="([^"]*)"`).exec(html)[1];

async function download(url, site = app) {
  const response = await fetch(new URL(url, site.url));
  return { type: response.headers.get("content-type"), bytes: Buffer.from(await response.arrayBuffer()) };
}

test("every kind of page has the name, logo, favicon, colour and link for help", async () => {
  const admin = await newAdmin(app);
  for (const [who, path] of [
    [{}, "/login"],
    [{}, "/no-such-page"],
    [admin, "/account"],
    [admin, "/admin/users"],
  ]) {
    const { text } = await visit(app, who, path);
    for (const part of [` · ${NAME}</title>`, `<span>${NAME}</span>`, '<a href="mailto:help@example.org">Help</a>'])
      expect(text).toContain(part);
    for (const url of [logoIn(text), linked(text, "icon"), "/favicon.ico"])
      expect(await download(url)).toEqual({ type: "image/png", bytes: PNG_LOGO });
    expect((await app.ok(`GET ${linked(text, "stylesheet")}`)).text).toContain("--brand: #ffd400; --on-brand: #000000");
  }
});

test("a mail has them too, with a logo that loads from its whole URL without signing in", async () => {
  const { HTML, Text } = await app.requestLink(app.email);
  for (const part of [NAME, "background:#ffd400;color:#000000", 'href="mailto:help@example.org"'])
    expect(HTML).toContain(part);
  for (const part of ["Tap & <Tango>", "Help: help@example.org"]) expect(Text).toContain(part);
  expect(logoIn(HTML)).toStartWith(`${app.url}/`);
  expect(await download(logoIn(HTML))).toEqual({ type: "image/png", bytes: PNG_LOGO });
});

test("with no logo, the name's first letter stands in on pages, and mail has no picture", async () => {
  await using site = await deploy({ "branding.name": "«école»", "branding.color": "navy" });
  const { type, bytes } = await download(linked((await visit(site, {}, "/login")).text, "icon"), site);
  expect(type).toStartWith("image/svg+xml");
  expect(bytes.toString()).toMatch(/fill="#000080".*fill="#ffffff">É</);
  expect(logoIn((await site.requestLink(site.email)).HTML)).toBeUndefined();
});

test("after a reload a new logo and colour have new URLs, so that no browser keeps the old ones", async () => {
  using files = folderWith({ logo: PNG_LOGO });
  await using site = await deploy({ "branding.logo": files.pathOf("logo") });
  const before = (await visit(site, {}, "/login")).text;
  writeFileSync(files.pathOf("logo"), svgLogo());
  site.configure({ "branding.color": "teal" });
  expect((await site.reload()).applied.sort()).toEqual(["branding.color", "branding.logo"]);

  const after = (await visit(site, {}, "/login")).text;
  for (const rel of ["icon", "stylesheet"]) expect(linked(after, rel)).not.toBe(linked(before, rel));
  expect((await download(logoIn(after), site)).bytes.toString()).toBe(svgLogo());
});

function typeOf(content) {
  using files = folderWith({ "logo.png": content });
  return readLogo(files.pathOf("logo.png")).type;
}

test.each([
  ["a byte order mark", `\uFEFF${svgLogo()}`],
  ["a declaration and a comment", `<?xml version="1.0"?>\r\n<!-- Drawn by hand -->\r\n${svgLogo()}\r\n`],
  ["an attribute on each line", svgLogo().replaceAll(" ", "\n\t").replaceAll('"', "'")],
])("an SVG with %s is taken, whatever the file is called", (_, content) => {
  expect(typeOf(content)).toBe("image/svg+xml");
});

test.each([
  ["a JPEG", Buffer.from("ffd8ffe000104a464946", "hex"), "must be a PNG or SVG file"],
  ["a saved web page", `<!doctype html><html>${svgLogo()}</html>`, "must be a PNG or SVG file"],
  ["half of a PNG", PNG_LOGO.subarray(0, 40), "was cut short"],
  ["half of an SVG", svgLogo().slice(0, -10), "was cut short"],
  ["an SVG copied out of a page", '<svg viewBox="0 0 1 1"></svg>', "give <svg> the attribute xmlns"],
  ["a large file", svgLogo(" ".repeat(512 * 1024)), "512 KiB"],
])("%s is refused as a logo, with the reason", (_, content, reason) => {
  expect(() => typeOf(content)).toThrow(reason);
});

test("a colour may be spelled as in CSS or without its #, and must be opaque", () => {
  const loaded = (color) =>
    load(`branding:\n  color: ${color}\n`, {
      DLC_DATABASE_URL: "postgres://localhost/x",
      DLC_AUTH_ENCRYPTION_KEY: app.settings["auth.encryption_key"],
    });
  for (const color of ['"#008080"', "008080", "Teal", "rgb(0, 128, 128)"])
    expect(loaded(color).settings.branding.color).toBe("#008080");
  for (const color of ["transparent", '"#00808080"', "tealish"])
    expect(loaded(color).faults.join()).toContain("must be an opaque colour");
  expect(loaded("#008080").warnings.join()).toContain("needs quotation marks");
});
