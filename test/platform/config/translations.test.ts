import { afterAll, describe, expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import * as fc from "fast-check";
import { readTranslations } from "../../../src/platform/config/translations.ts";
import { checkTranslation } from "../../../src/platform/messages/check-translation.ts";
import { createLanguages } from "../../../src/platform/messages/languages.ts";
import { message } from "../../../src/platform/messages/messages.ts";
import { AUTH } from "../../support/api.ts";
import { folderWith, languageOf, speaking } from "../../support/branding.ts";
import { problemOn } from "../../support/filled-forms.ts";
import { deploy } from "../../support/instance.ts";
import { newAdmin } from "../../support/people.ts";
import { piecesOf } from "../../support/properties.ts";
import { load } from "../../support/settings.ts";

const DUTCH = `send-link = Stuur mij een link
mail-link-subject = Je link voor { $brand }
mail-link-lead = Deze link is { $lifetime } geldig.
`;

function read(files) {
  using folder = folderWith(files);
  try {
    return readTranslations(folder.path);
  } catch (error) {
    return { fault: error.message.replaceAll(`${folder.path}/`, "") };
  }
}

function languagesWith(sources) {
  const branding = { name: "Dance School", language: "en", translations_dir: { sources } };
  return createLanguages(() => ({ branding }));
}

describe("a service with an operator's files", async () => {
  const folder = folderWith({
    "nl.ftl": DUTCH,
    "ar.ftl": "sign-in = تسجيل الدخول\n",
    "fr.ftl": "send-link = Un lien, et vite\n",
    "en.ftl": `send-link = Mail me a <b>link</b>
language = "><i>Tongue
wrong-password = Not quite.
mail-link-subject = Come in to { $brand }
mail-link-closing = <a href="/x">Ask</a> us & see.
link-on-its-way = <u>Sent</u> to { $address }
`,
  });
  const app = await deploy({ "branding.name": "Dance School", "branding.translations_dir": folder.path });
  app.cleanup.use(folder);
  afterAll(() => app[Symbol.asyncDispose]());

  const open = (language, path = "/login") => app.call(`GET ${path}`, { headers: speaking(language) });

  async function mailIn(language) {
    const email = app.newEmail();
    const page = await app.call("POST /login", { form: { email }, headers: speaking(language) });
    return { ...(await app.mailbox(email).next()), page };
  }

  test("a new language is chosen and offered like any other, and English stands in for what it lacks", async () => {
    const page = await open("nl-BE");
    expect(languageOf(page)).toBe("nl");
    for (const text of ["Stuur mij een link", "E-mail address"]) expect(page.text).toContain(text);
    expect((await open("de")).text).toContain(">Nederlands</a>");

    const mail = await mailIn("nl");
    expect(mail.Subject).toBe("Je link voor Dance School");
    for (const text of ["Deze link is 15 minuten geldig.", "Or type this code", "us & see."])
      expect(mail.Text).toContain(text);
  });

  test("a file for a shipped language rewords its own texts only", async () => {
    const { text } = await open("fr");
    expect(text).toContain("Un lien, et vite");
    expect(text).not.toContain("E-mail address");
    expect((await mailIn("en")).Subject).toBe("Come in to Dance School");
  });

  test("a language that is written from the right says so, on pages and in mail", async () => {
    for (const html of [(await open("ar-EG")).text, (await mailIn("ar")).HTML])
      expect(html).toContain('<html lang="ar" dir="rtl">');
  });

  test("markup in a text is shown as it is", async () => {
    const { text } = await open("en");
    const mail = await mailIn("en");
    expect(text).toContain("Mail me a &lt;b&gt;link&lt;/b&gt;");
    expect(mail.page.text).toContain("&lt;u&gt;Sent&lt;/u&gt; to <strong>");
    expect(mail.HTML).toContain("&lt;a href=&quot;/x&quot;&gt;Ask&lt;/a&gt; us &amp; see.");
    expect(text + mail.page.text + mail.HTML).not.toMatch(/<[biu]>|href="\/x"/);
  });

  test("a reworded refusal shows on pages, and not in the API", async () => {
    const wrong = { username: "nobody", password: "not the password" };
    const page = await app.call("POST /login/password", { form: wrong, headers: speaking("en") });
    expect(problemOn(page)).toBe("Not quite.");
    const { body } = await app.call(`POST ${AUTH}/login`, { body: wrong });
    expect(body.message).toBe("The username or password is wrong.");
  });

  test("a reload takes an edited file, and keeps the old texts if it has a fault", async () => {
    writeFileSync(folder.pathOf("nl.ftl"), "send-link = Een link, graag\n");
    expect((await app.reload()).applied).toEqual(["branding.translations_dir"]);
    expect((await open("nl")).text).toContain("Een link, graag");

    writeFileSync(folder.pathOf("nl.ftl"), "send-link = Kapot\nhelp = { Hulp\n");
    const { cookies } = await newAdmin(app);
    const refused = await app.call("POST /admin/settings", { cookies, form: {}, headers: speaking("en") });
    expect(problemOn({ text: refused.text.replaceAll("\n", " ") })).toContain("nl.ftl:2: this is not Fluent");
    expect((await open("nl")).text).toContain("Een link, graag");
  });

  test("the English texts that a translator starts from are served, and are a valid file", async () => {
    const { text } = await app.ok("GET /assets/en.ftl");
    expect(read({ "nl.ftl": text })).toMatchObject({ sources: { nl: text }, warnings: [] });
  });
});

test.each([
  ["a missing equals sign", "help Hulp", "nl.ftl:3: this is not Fluent"],
  ["an open brace", "help = { $brand", "nl.ftl:3: this is not Fluent"],
  ["an empty text", "help =", "nl.ftl:3: this is not Fluent"],
  ["a wrong variable", "sign-in-to =\n  Naar { $ap }", "nl.ftl:4: sign-in-to has no variable $ap; it can use $app"],
  ["an unknown function", "sign-in-to = { UPPER($app) }", "nl.ftl:3: there is no function UPPER"],
  ["a forgotten dollar sign", "sign-in-to = Naar { app }", "nl.ftl:3: sign-in-to refers to app"],
  ["a text that is given twice", "menu = Kaart", "nl.ftl:2: menu is given again"],
])("%s is a fault that names its file and line", (_, line, fault) => {
  expect(read({ "nl.ftl": `# Dutch\nmenu = Menu\n${line}\nsave = Opslaan\n` }).fault).toContain(fault);
});

test.each([
  ["is not named after a language", { "dutch.ftl": DUTCH }, "dutch.ftl must be named after a language"],
  ["repeats a language", { "pt-BR.ftl": "", "pt_br.ftl": "" }, "pt_br.ftl must be named after a language"],
  ["is in a Windows code page", { "fr.ftl": Buffer.from("\nhelp = Aidé\n", "latin1") }, "fr.ftl:2: this is not UTF-8"],
])("a file that %s is refused", (_, files, fault) => {
  expect(read(files).fault).toContain(fault);
});

test("an unknown key is only a warning, and other files are passed over", () => {
  const { sources, warnings } = read({ "nl.ftl": "\nhepl = Hulp\n", "._nl.ftl": "\0", "notes.txt": "{" });
  expect(Object.keys(sources)).toEqual(["nl"]);
  expect(warnings).toEqual([expect.stringContaining("nl.ftl:2: hepl is not one of the service's texts")]);
});

test.each([
  ["Windows line ends", DUTCH.replaceAll("\n", "\r\n")],
  ["a byte order mark", `\uFEFF${DUTCH}`],
  ["UTF-16", Buffer.from(`\uFEFF${DUTCH}`, "utf16le")],
])("a file saved with %s gives the same words", (_, content) => {
  const dutch = languagesWith(read({ "NL.FTL": content }).sources).match(["nl"]);
  expect(message("send-link").inWords(dutch)).toBe("Stuur mij een link");
});

test("a regional file needs only what differs from its language", () => {
  const languages = languagesWith({ "de-CH": "help = Hülf", de: "menu = Karte" });
  const wordsFor = (tag) => ["help", "menu", "password"].map((key) => message(key).inWords(languages.match([tag])));
  expect(wordsFor("de-CH")).toEqual(["Hülf", "Karte", "Passwort"]);
  expect(wordsFor("de-AT")).toEqual(["Hilfe", "Karte", "Passwort"]);
});

test("the settings refuse a missing folder, and a default language that has no file", () => {
  const faultsOf = (branding) => load(`branding: ${JSON.stringify(branding)}\n`).faults.join();
  expect(faultsOf({ translations_dir: "/no/such/folder" })).toContain("branding.translations_dir");
  expect(faultsOf({ language: "nl" })).toContain("or have a file in branding.translations_dir");
});

test("any file has its faults named by line, or else gives words with no hole in them", () => {
  const keys = ["\nsign-in-to = ", "\nhelp = ", "\n-term = ", "\n  .attribute = "];
  const placed = ["{ $app }", "{ help }", "{ sign-in-to }", "{ -term }", "{ NUMBER($app) }", "{ help.attribute }"];
  const choices = ["{ $app ->\n *[other] ", "\n}", "{", "x", "\n", "#"];
  fc.assert(
    fc.property(piecesOf(...keys, ...placed, ...choices), (rest) => {
      const source = `sign-in-to = ${rest}`;
      const { faults } = checkTranslation(source);
      for (const fault of faults) expect(fault).toMatch(/^\d+: \S/);
      if (faults.length > 0) return;
      const dutch = languagesWith({ nl: source }).match(["nl"]);
      expect(message("sign-in-to", { app: "Wiki" }).inWords(dutch)).toMatch(/^[^{}]+$/);
    }),
  );
});

test("a file for pt is a language beside the shipped pt-BR, and does not reword that", () => {
  const languages = languagesWith({ pt: "send-link = Envie-me uma ligação\n" });
  const buttonIn = (tag) => languages.match([tag]).format("send-link", {});
  expect(buttonIn("pt")).toBe("Envie-me uma ligação");
  expect(buttonIn("pt-BR")).toBe(languagesWith({}).match(["pt-BR"]).format("send-link", {}));
});
