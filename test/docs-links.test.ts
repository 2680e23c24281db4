import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./support/process.ts";

const filesLike = (...patterns) =>
  patterns
    .flatMap((pattern) => [...new Bun.Glob(pattern).scanSync(ROOT)])
    .filter((file) => !file.includes("node_modules"));
const read = (file) => readFileSync(join(ROOT, file), "utf8");
const proseOf = (page) => read(page).replace(/^ *```.*?^ *```/gms, "");

const PAGES = filesLike("*.md", "adr/*.md", "docs/**/*.md");

/** The anchors that GitHub gives to a page's headings. It numbers a heading that is repeated. */
function anchorsOf(page) {
  const slugs = [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

/** A page's relative links and images, each with its file's path from the project's root. */
function linksOf(page) {
  return [...proseOf(page).matchAll(/\]\(([^)\s]+)\)|(?:src|href)="([^"]+)"/g)]
    .map(([, markdown, html]) => markdown ?? html)
    .filter((target) => !/^[a-z]+:/.test(target))
    .map((target) => {
      const [path, anchor] = target.split("#");
      return { page, target, anchor, file: path ? join(dirname(page), path) : page };
    });
}

const resolves = ({ file, anchor }) => existsSync(join(ROOT, file)) && (!anchor || anchorsOf(file).includes(anchor));

test("every relative link, image and anchor in the docs leads somewhere", () => {
  const links = PAGES.flatMap(linksOf);
  expect(links.length).toBeGreaterThan(PAGES.length);
  expect(links.filter((link) => !resolves(link)).map(({ page, target }) => `${page}: ${target}`)).toEqual([]);
});

test("the index lists every page of the manual", () => {
  const listed = ["docs/README.md", ...linksOf("docs/README.md").map(({ file }) => file)];
  expect(PAGES.filter((page) => page.startsWith("docs/") && !listed.includes(page))).toEqual([]);
});

test("every page that the source or a deploy file names exists", () => {
  const mentions = filesLike("{src,scripts}/**/*.{ts,eta,ftl}", "deploy/*", "compose.yaml").flatMap((source) =>
    [...read(source).matchAll(/(?<![\w/])docs\/[\w/-]+\.md/g)].map(([file]) => ({ source, file })),
  );
  expect(mentions.length).toBeGreaterThan(0);
  expect(mentions.filter((mention) => !resolves(mention))).toEqual([]);
});
