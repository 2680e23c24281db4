import { afterAll, expect, test } from "bun:test";
import * as fc from "fast-check";
import { Duration } from "../../src/platform/duration.ts";
import { createLanguages } from "../../src/platform/messages/languages.ts";
import { SHIPPED } from "../../src/platform/messages/shipped.ts";
import { createLanguageChoice } from "../../src/web/choose-language.ts";
import { AUTH } from "../support/api.ts";
import { languageOf, speaking } from "../support/branding.ts";
import { problemOn } from "../support/filled-forms.ts";
import { follow } from "../support/forms.ts";
import { deploy } from "../support/instance.ts";
import { deployProvider, NOTES } from "../support/oauth.ts";
import { newUser } from "../support/people.ts";
import { piecesOf } from "../support/properties.ts";

const app = await deployProvider();
afterAll(() => app[Symbol.asyncDispose]());

const open = (path, languages, cookies) => app.call(`GET ${path}`, { headers: speaking(languages), cookies });

const TAGS = Object.keys(SHIPPED);
const branding = { name: "Dance School", language: "en" };
const languages = createLanguages(() => ({ branding }));
const choice = createLanguageChoice({ languages });

const tagFor = (query, headers) =>
  choice.askedBy(new Request(`http://localhost/login?${new URLSearchParams(query)}`, { headers }))?.tag;

test.each([
  ["fr", "fr"],
  ["fr-CA,fr;q=0.9,en;q=0.8", "fr"],
  ["en;q=0.5, de;q=0.9", "de"],
  ["nl-BE, nl;q=0.9, es-419;q=0.8, en;q=0.7", "es"],
  ["PT-br", "pt-BR"],
  ["pt-PT", "pt-BR"],
  ["ja-JP", "ja"],
  ["fr;q=0, de;q=0.1", "de"],
  ["fry", "en"],
  ["*", "en"],
  ["", "en"],
])("Accept-Language %j gets a page in %s", async (header, tag) => {
  const page = await open("/login", header);
  expect(page.text).toContain(`<html lang="${tag}" dir="ltr">`);
  expect(page.headers.get("content-language")).toBe(tag);
  expect(page.text).toContain(Bun.escapeHTML(languages.match([tag]).format("send-link", {})));
  expect(page.headers.get("cache-control")).toContain("no-store");
});

test("the switch comes first, then its cookie, an app's wish, that one's cookie, and the browser", () => {
  const wish = fc.constantFrom(...TAGS, "nl", "");
  fc.assert(
    fc.property(fc.tuple(wish, wish, wish, wish, wish), (wishes) => {
      const [lang, switched, ui_locales, asked, accepted] = wishes;
      const headers = { cookie: `dlc_language=${switched}; dlc_ui_locales=${asked}`, "accept-language": accepted };
      expect(tagFor({ lang, ui_locales }, headers)).toBe(wishes.find((tag) => TAGS.includes(tag)));
    }),
  );
});

test("of a browser's languages, the one with the greatest weight that we have is taken", () => {
  const ranked = fc.shuffledSubarray([...TAGS, "nl", "zh-Hant"]);
  fc.assert(
    fc.property(ranked, (tags) => {
      const weighted = tags.map((tag, rank) => `${tag};q=0.${9 - rank}`);
      expect(tagFor({}, { "accept-language": weighted.sort().join(", ") })).toBe(
        tags.find((tag) => TAGS.includes(tag)),
      );
    }),
  );
});

test("any text in any of these places gives one of our languages, or none", () => {
  const pieces = ["fr", "pt", "-", "_", "BR", ",", ";", "q=", "0.5", "*", " ", "%", '"', "=", "__proto__"];
  const text = piecesOf(...pieces, "x".repeat(300));
  fc.assert(
    fc.property(text, text, text, text, (lang, ui_locales, cookie, header) => {
      const tag = tagFor({ lang, ui_locales }, { cookie: `dlc_language=${cookie}`, "accept-language": header });
      expect([...TAGS, undefined]).toContain(tag);
    }),
  );
});

test("the switch offers each language by its own name, keeps the page's query, and is remembered", async () => {
  const { text } = await open("/login?return_to=%2Fdeep", "de");
  const links = [...text.matchAll(/<a href="([^"]*)" lang="[^>]*>([^<]*)/g)];
  const offered = Object.fromEntries(links.map(([, href, name]) => [name, href.replaceAll("&amp;", "&")]));
  expect(Object.keys(offered)).toEqual(["English", "Deutsch", "Español", "Français", "Português (Brasil)", "日本語"]);

  const french = await open(`/login${offered.Français}`, "de");
  expect(languageOf(french)).toBe("fr");
  expect(french.text).toContain('name="return_to" value="/deep"');
  expect(french.setCookies.dlc_language).toMatchObject({ value: "fr", path: "/", httpOnly: true });
  expect(languageOf(await open("/register", "de", french.cookies))).toBe("fr");
});

test("a language that we lack is neither used nor remembered", async () => {
  const page = await open("/login?lang=nl", "de");
  expect([languageOf(page), page.cookies.dlc_language]).toEqual(["de", undefined]);
});

test("an app's ui_locales holds for the sign-in that follows, and not for long", async () => {
  const query = { client_id: NOTES.id, redirect_uri: NOTES.redirectUri, response_type: "code", scope: "openid" };
  const first = await open(`/oauth/authorize?${new URLSearchParams({ ...query, ui_locales: "nl ja fr" })}`, "de");
  expect(first.setCookies.dlc_ui_locales.maxAge).toBe(1800);
  expect(languageOf(await follow(app, first, {}))).toBe("ja");

  const { body } = await app.ok("GET /.well-known/openid-configuration");
  expect(body.ui_locales_supported).toEqual(TAGS);
});

test("branding.language serves whoever asks for none that we have, and a reload changes it", async () => {
  await using site = await deploy({ "branding.language": "de" });
  const languageFor = async (header) => languageOf(await site.call("GET /login", { headers: speaking(header) }));
  expect(await Promise.all(["nl", "*", "en", "fr"].map(languageFor))).toEqual(["de", "de", "en", "fr"]);
  expect(languageOf(await site.requestLink(site.email))).toBe("de");

  site.configure({ "branding.language": "pt_br" });
  await site.reload();
  expect(await languageFor("nl")).toBe("pt-BR");
});

test.each([
  ["en", /^Mar 5, 2027\D+2:07 PM UTC$/, "1 hour 30 minutes"],
  ["fr", /^5 mars 2027\D+14:07 (TU|UTC)$/, "1 heure 30 minutes"],
  ["de", /^5\. März 2027, 14:07 UTC$/, "1 Stunde 30 Minuten"],
  ["es", /^5 mar 2027, 14:07 UTC$/, "1 hora 30 minutos"],
  ["pt-BR", /^5 de mar\. de 2027, 14:07 UTC$/, "1 hora 30 minutos"],
  ["ja", /^2027年3月5日 14:07 UTC$/, "1 時間 30 分"],
])("dates and durations follow %s", (tag, time, duration) => {
  const language = languages.match([tag]);
  const withPlainSpaces = (text) => text.replace(/\s/g, " ");
  expect(withPlainSpaces(language.time(new Date("2027-03-05T14:07:00Z")))).toMatch(time);
  expect(withPlainSpaces(Duration.parse("90m").inWords(language))).toBe(duration);
});

test("a page writes its dates in the reader's language", async () => {
  const { text } = await open("/account", "ja", (await newUser(app)).cookies);
  expect(text).toMatch(/<time datetime="[^"]+Z">\d{4}年\d+月\d+日/);
});

test("a page translates a refusal, while the API and the log stay in English", async () => {
  const wrong = { username: "nobody", password: "not the password" };
  const page = await app.call("POST /login/password", { form: wrong, headers: speaking("fr") });
  expect(problemOn(page)).toBe(languages.match(["fr"]).format("wrong-password", {}));
  expect(problemOn(page)).not.toContain("wrong");

  const headers = { "accept-language": "fr" };
  const { body } = await app.call(`POST ${AUTH}/login?lang=fr`, { body: wrong, headers });
  expect(body.message).toBe("The username or password is wrong.");
  const refused = await app.call("POST /oauth/token", { form: { grant_type: "x", client_id: "nobody" }, headers });
  expect(refused.body.error_description).toBe("The client id or secret is wrong.");
  expect(app.logText()).not.toContain("mot de passe");
});
