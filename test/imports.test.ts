import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./support/process.ts";

/** From the top down. A part may import from the layers below its own. Biome forbids cycles between files. */
const LAYERS = [
  ["main.ts"],
  ["commands"],
  ["app.ts", "dev", "transfer"],
  [
    "admin",
    "api-docs",
    "auth",
    "greet",
    "keys",
    "magic-link",
    "metrics",
    "oidc",
    "pages",
    "rate-limit",
    "system",
    "uptime",
  ],
  ["domain.ts"],
  ["audit", "keyring", "passwords", "sessions", "settings", "users"],
  ["platform"],
];
const DOMAIN = LAYERS.findIndex((layer) => layer.includes("sessions"));

const sources = [...new Bun.Glob("**/*.ts").scanSync(join(ROOT, "src"))].filter((path) => !path.endsWith(".d.ts"));
const textOf = (path) => readFileSync(join(ROOT, "src", path), "utf8");
const partOf = (path) => path.split("/")[0];
const layerOf = (path) => LAYERS.findIndex((layer) => layer.includes(partOf(path)));

test("imports point one way, and no plugin imports another", () => {
  expect(sources.filter((path) => layerOf(path) < 0)).toEqual([]);
  const imports = sources.flatMap((path) =>
    [...textOf(path).matchAll(/"(\.[^"]*\.ts)"/g)].map(([, target]) => [path, join(dirname(path), target)]),
  );
  const isAllowed = ([from, to]) =>
    partOf(from) === partOf(to) || layerOf(to) > layerOf(from) || (layerOf(from) === DOMAIN && layerOf(to) === DOMAIN);
  expect(imports.length).toBeGreaterThan(sources.length);
  expect(imports.filter((pair) => !isAllowed(pair))).toEqual([]);
});

test("every SQL file is used", () => {
  const all = sources.map(textOf).join();
  expect([...new Bun.Glob("sql/**/*.sql").scanSync(ROOT)].filter((path) => !all.includes(path))).toEqual([]);
});
