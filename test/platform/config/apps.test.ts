import { expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { appFields, appId } from "../../../src/platform/config/app-schema.ts";
import { tempFolder } from "../../support/infrastructure.ts";
import { acceptsOrExplains, piecesOf } from "../../support/properties.ts";
import { load } from "../../support/settings.ts";

const SECRET = "the wiki's secret, which is long enough";
const wikiWith = (...lines) => `apps:\n  wiki:\n    name: Wiki\n${lines.map((line) => `    ${line}\n`).join("")}`;

test("the guide's example gives an app with the defaults that the guide names", async () => {
  const guide = await Bun.file(join(import.meta.dir, "../../../docs/reference/apps.md")).text();
  expect(load(/```yaml\n(.*?)```/s.exec(guide)[1]).settings.apps).toEqual({
    wiki: {
      url: "https://wiki.example.org",
      groups: ["teachers"],
      require_second_factor: false,
      allow_preflight: false,
      redirect_uris: [],
      post_logout_redirect_uris: [],
      consent: false,
      grants: ["authorization_code", "refresh_token"],
      resources: [],
    },
  });
});

test.each([
  ["groups: [Teachers, office, teachers]", ["teachers", "office"]],
  ["groups: teachers , office,", ["teachers", "office"]],
  ["groups: [007, 1.10, no]", ["007", "1.10", "no"]],
  ["groups: []", []],
])("%s is read as %j", (line, groups) => {
  expect(load(wikiWith(line)).settings.apps.wiki.groups).toEqual(groups);
});

test.each([
  ["groups: teachers office", "groups must name groups"],
  ["groups: [{ teachers: true }]", "groups must be a plain value"],
  // Read as no groups, each of these would open the app to everyone.
  ['groups: [""]', "groups must name groups"],
  ["groups: [null]", "groups must name groups"],
  ['groups: ","', "groups must name groups"],
  ["groups:\n      - # teachers", "groups must name groups"],
  ["url: wiki.example.org", "url must be an http or https URL"],
  ["url: https://*.example.org", "url must be a whole URL"],
  ["url: HTTP://LOCALHOST:8080/wiki", "url must not be on the origin of server.public_url"],
  ["require_second_factor: always", "require_second_factor must be true or false"],
  ["redirect_uris: [javascript:alert(1)]", "redirect_uris must be a whole URL"],
  ["grants: [password]", "grants must be one of"],
])("%j is a fault that names its key and line", (line, fault) => {
  expect(load(wikiWith(line)).faults).toEqual([expect.stringContaining(`config.yaml:4: apps.wiki.${fault}`)]);
});

test("a misspelt field, a wrong id and an id that is there twice are faults", () => {
  expect(load(`${wikiWith("group: [teachers]")}  my wiki: { name: x }\n  WIKI: { name: x }\n`).faults).toEqual([
    'config.yaml:4: unknown key "apps.wiki.group"; the nearest is apps.<id>.groups.',
    expect.stringContaining('config.yaml:5: the name in "apps.my wiki" must be up to 40'),
    "config.yaml:6: apps.wiki is a duplicate of the key at config.yaml:2.",
  ]);
});

test("a short secret is a fault that does not show it", () => {
  expect(load(wikiWith("secret: too short")).faults).toEqual([
    "config.yaml:4: apps.wiki.secret must be at least 32 characters.",
  ]);
});

test.each(["wiki: {}", "wiki:", "wiki: { url: }"])("%j declares no app, and a warning says so", (line) => {
  const { settings, warnings } = load(`apps:\n  ${line}\n`);
  expect([settings.apps, warnings]).toEqual([{}, [expect.stringMatching(/:2: apps.wiki sets nothing/)]]);
});

test("groups with no value open the app, and a warning says so", () => {
  const { settings, warnings } = load(wikiWith("groups:", "  # - teachers"));
  expect(settings.apps.wiki.groups).toEqual([]);
  expect(warnings).toEqual([expect.stringMatching(/:4: apps.wiki.groups has no value; .* every account may enter/)]);
  expect(load(wikiWith("groups: []")).warnings).toEqual([]);
});

test("variables change an app of the file, and declare one of their own", () => {
  using folder = tempFolder();
  writeFileSync(join(folder.path, "secret"), `${SECRET}\n`);
  const { settings, warnings } = load("apps:\n  My-Wiki: { name: Wiki, groups: [pupils] }\n", {
    DLC_APPS_MY_WIKI_GROUPS: "Teachers,office",
    DLC_APPS_MY_WIKI_NAME: "",
    DLC_APPS_MY_WIKI_SECRET_FILE: join(folder.path, "secret"),
    DLC_APPS_TIME_TABLE_POST_LOGOUT_REDIRECT_URIS: "https://plan.example.org/bye",
  });
  expect([Object.keys(settings.apps), warnings]).toEqual([["my-wiki", "time_table"], []]);
  expect(settings.apps).toMatchObject({
    "my-wiki": { name: "Wiki", groups: ["teachers", "office"], secret: SECRET },
    time_table: { redirect_uris: [], post_logout_redirect_uris: ["https://plan.example.org/bye"] },
  });
});

test.each([",", " "])("a variable of %j does not open an app to everyone", (value) => {
  expect(load(wikiWith("groups: [teachers]"), { DLC_APPS_WIKI_GROUPS: value }).faults).toEqual([
    expect.stringContaining("DLC_APPS_WIKI_GROUPS: apps.wiki.groups must name groups"),
  ]);
});

test("an accepted id is safe in a path, a cookie's name and a key of the settings", () => {
  const ids = piecesOf("a", "Z", "9", "-", "_", "x".repeat(19), "a", "Z", ".", "/", ":", "%", "\n", "\u212a");
  acceptsOrExplains(appId, ids, (id, typed) => /^[a-z0-9][a-z0-9_-]{0,39}$/.test(id) && id === typed.toLowerCase());
});

test("only an empty list gives an app no groups", () => {
  const text = piecesOf("a", "B", ",", " ", "\t", "\u00a0");
  acceptsOrExplains(appFields.groups.parse, fc.oneof(text, fc.array(text, { maxLength: 3 })), (groups, written) => {
    expect(groups.length === 0).toBe(written.length === 0);
    expect(groups).toEqual([...new Set(groups.filter((name) => /^[ab]+$/.test(name)))]);
  });
});

const urls = fc
  .tuple(
    fc.constantFrom("https://", "HTTP://", "https:/", "https:///", "app:", "JavaScript:", "data:", "//", ""),
    fc.constantFrom(
      "wiki.example.org",
      "[::1]",
      "*.example.org",
      "%2a.example.org",
      "ann:pw@host",
      "bücher.example",
      "",
    ),
    fc.oneof(fc.constant(""), piecesOf("/", "a", ":80", "?", "..", "/", "a", "#", "\\", "@", " ", "\n")),
  )
  .map((parts) => parts.join(""));

test("an accepted url is a web address with one plain host, kept as it was written", () => {
  acceptsOrExplains(appFields.url.parse, urls, (url, typed) => {
    const { origin, username, password } = new URL(url);
    expect([url, username + password]).toEqual([typed.trim(), ""]);
    expect(origin).toMatch(/^https?:\/\/[^*@]+$/);
    expect(url).not.toMatch(/[\s#\\]|\P{ASCII}/u);
  });
});

test("an accepted redirect URI may have a scheme of its own, but none that a browser would run", () => {
  expect(appFields.redirect_uris.parse("org.example.app:/done")).toEqual(["org.example.app:/done"]);
  acceptsOrExplains(
    (uri) => appFields.redirect_uris.parse([uri]),
    urls,
    (uris) => uris.every((uri) => !uri.includes("#") && !/^(javascript|data):$/.test(new URL(uri).protocol)),
  );
});
