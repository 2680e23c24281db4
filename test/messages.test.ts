import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { FluentResource } from "@fluent/bundle";
import { Duration } from "../src/platform/duration.ts";
import { checkTranslation, parseFluent, variablesIn } from "../src/platform/messages/check-translation.ts";
import { createLanguage } from "../src/platform/messages/language.ts";
import { Message, message } from "../src/platform/messages/messages.ts";
import { SHIPPED } from "../src/platform/messages/shipped.ts";
import { ROOT } from "./support/process.ts";

const find = (pattern) => [...new Bun.Glob(pattern).scanSync({ cwd: ROOT })];
const sources = find("src/**/*.{ts,eta}").map((path) => ({ path, text: readFileSync(join(ROOT, path), "utf8") }));
const allSource = sources.map(({ text }) => text).join("\n");

/** The variables of each text, by its key. Any text may use or leave out the organisation's name. */
function variablesByKey(source) {
  const messages = [...parseFluent(source).named].filter(([, { type }]) => type === "Message");
  const ownVariables = (entry) => variablesIn(entry).filter((name) => name !== "brand");
  return Object.fromEntries(messages.map(([key, entry]) => [key, ownVariables(entry).sort()]));
}

const english = variablesByKey(SHIPPED.en);
const keys = Object.keys(english);

test("every file in src/locales is shipped", () => {
  const tags = find("src/locales/*").map((path) => basename(path, ".ftl"));
  expect(Object.keys(SHIPPED).sort()).toEqual(tags.sort());
});

describe.each(Object.entries(SHIPPED))("the language %s", (tag, source) => {
  const translated = variablesByKey(source);

  test("has every text", () => {
    expect(keys.filter((key) => !(key in translated))).toEqual([]);
  });

  test("has no fault, and no text that English lacks", () => {
    expect(checkTranslation(source)).toEqual({ faults: [], warnings: [] });
  });

  test("uses the same variables as English", () => {
    expect(keys.filter((key) => key in translated && `${translated[key]}` !== `${english[key]}`)).toEqual([]);
  });

  test("words each of its texts, in the singular and the plural, without falling back", () => {
    const language = createLanguage(tag, { resources: () => [new FluentResource(source)], globals: { brand: "B" } });
    const wordsOf = (key, count) => language.format(key, Object.fromEntries(english[key].map((name) => [name, count])));
    const present = keys.filter((key) => key in translated);
    expect(present.filter((key) => [0, 1, 2].some((count) => wordsOf(key, count).trim() === ""))).toEqual([]);
  });
});

/** The arguments of each call of these functions, as text. */
function* callsOf(names, text) {
  for (const { index, 0: opening } of text.matchAll(new RegExp(`(?<![\\w.])(${names})\\(`, "g"))) {
    let end = index + opening.length;
    for (let depth = 1; depth > 0; end++) depth += { "(": 1, ")": -1 }[text[end]] ?? 0;
    yield text.slice(index + opening.length, end - 1);
  }
}

test("every key that the source names exists, and is given the values that it needs", () => {
  const uses = sources.flatMap(({ path, text }) =>
    [...callsOf("message|t", text)].flatMap((call) => {
      const [, choice = "", values = ""] = /^([^,{`]*)(?:,(.*))?$/s.exec(call) ?? [];
      // In `a === "b" ? "key" : "other-key"`, the keys follow the question mark.
      const named = choice.replace(/^.*?\?/s, "").matchAll(/"([^"]+)"/g);
      return [...named].map(([, key]) => ({ path, key, values }));
    }),
  );
  const isFaulty = ({ key, values }) => english[key]?.some((name) => !new RegExp(`\\b${name}\\b`).test(values)) ?? true;
  expect(uses.length).toBeGreaterThan(500);
  expect(uses.filter(isFaulty)).toEqual([]);
});

test("every notice that a form or a mail asks for exists", () => {
  const namesIn = (calls) => [...calls].flatMap((call) => call.match(/(?<=")[a-z][a-z_-]*(?=")/g) ?? []);
  const mailed = namesIn(allSource.match(/^type Notice =[^;]*/gm));
  const wanted = [
    namesIn(callsOf("redirectWithNotice|withNotice", allSource)).map((name) => `notice-${name}`),
    namesIn(callsOf("redirectWithNoticeAbout", allSource)).map((name) => `notice-about-${name}`),
    mailed.flatMap((name) => [`mail-${name}-subject`, `mail-${name}-lead`]),
  ];
  for (const family of wanted) expect(family.length).toBeGreaterThan(3);
  expect(wanted.flat().filter((key) => !(key in english))).toEqual([]);
});

// The source puts these keys together, as in `menu-${area}`, and so names only the part in brackets.
const COMPOSED_KEYS = [
  /^mail-(.+)-(?:subject|lead)$/,
  /^(?:notice-about-)?user-(.+?)(?:-title|-warning)?$/,
  /^notice-(?:about-)?(.+)$/,
  /^(?:advice|event|field|how|kind|link|menu|method|refusal|role|title)-(.+)$/,
];

test("every key is used", () => {
  const isUsed = (key) =>
    [key, ...COMPOSED_KEYS.flatMap((pattern) => pattern.exec(key)?.[1] ?? [])].some((name) =>
      allSource.includes(`"${name}"`),
    );
  expect(keys.filter((key) => !isUsed(key))).toEqual([]);
});

const SHOWN_ATTRIBUTES = ["alt", "title", "placeholder", "label", "aria-label", "data-label", "data-copied"];

/** What a reader would meet of the template's own text, and the strings in its code that look like prose. */
function wordsIn(template) {
  const code = /<%.*?%>|\$\{.*?\}/gs;
  const found = (template.match(code) ?? []).flatMap((part) => part.match(/"[A-Z][a-z]+( [^"]*)?\.?"/g) ?? []);
  new HTMLRewriter()
    .on("script, style", { text: (chunk) => void chunk.remove() })
    .on("*", { element: (tag) => void found.push(...SHOWN_ATTRIBUTES.map((name) => tag.getAttribute(name) ?? "")) })
    .onDocument({ text: (chunk) => void (chunk.removed || found.push(chunk.text)) })
    // The parser would take the markup within a noscript element for text.
    .transform(template.replace(code, " ").replaceAll("noscript>", "div>"));
  return found.flatMap((text) => text.replace(/&\w+;|\bAPI\b/g, "").match(/\p{L}+/gu) ?? []);
}

test("no word is written into a template", () => {
  const sample = `<p class="hint" title="One"><%= t("key") %> two <%= it.is ? "Three" : "" %></p>`;
  expect(wordsIn(sample).sort()).toEqual(["One", "Three", "two"]);

  // The inbox and the demo apps of `dev` are for developers, and are in English only.
  const templates = sources
    .filter(({ path }) => !path.startsWith("src/cli/dev/"))
    .flatMap(({ path, text }) => {
      const parts = path.endsWith(".eta") ? [text] : (text.match(/(?<=\bhtml`)<[^`]*/g) ?? []);
      return parts.map((part) => ({ path, words: wordsIn(part) }));
    });
  expect(templates.length).toBeGreaterThan(50);
  expect(templates.filter(({ words }) => words.length > 0)).toEqual([]);
});

test("a value is put in as it is, and a number gets no separator", () => {
  const texts = new FluentResource("wait = { $who } waits { $time } for { $count } { $thing }\nthing = tangos");
  const language = createLanguage("en", { resources: () => [texts] });
  const values = { who: "{ $count }", time: new Duration(90_000), count: 87_600, thing: new Message("thing", {}) };
  expect(new Message("wait", values).inWords(language)).toBe("{ $count } waits 1 minute 30 seconds for 87600 tangos");
  expect(() => message("missing")).toThrow("no message missing");
});
