import { join } from "node:path";
import { listSettings, variableOf } from "../src/platform/config/keys.ts";
import type { Setting } from "../src/platform/config/setting.ts";

export const SETTINGS_PAGE = join(import.meta.dir, "../docs/settings.md");
const MARKER = "<!-- `bun run docs:settings` writes the rest of this page from src/platform/config/schema.ts. -->";

const code = (text: string): string => `\`${text}\``;

function row(key: string, { fallback, options }: Setting): string {
  const { doc, secret, aliases = [], variables = [] } = options;
  const otherNames = [...aliases.flatMap((alias) => [alias, variableOf(alias)]), ...variables];
  const notes = [
    doc,
    secret && "Secret.",
    otherNames.length > 0 && `Also read from ${otherNames.map(code).join(", ")}.`,
  ];
  const shown = fallback?.length ? code([fallback].flat().join(", ")) : options.isRequired ? "required" : "none";
  return `| ${code(key)}${options.isLive ? " ↻" : ""} | ${shown} | ${notes.filter(Boolean).join(" ")} |`;
}

/** The page with its tables brought up to date. */
export function withReference(page: string): string {
  const groups = Map.groupBy(listSettings(), ([key]) => (key.includes(".") ? key.split(".")[0] : "server"));
  const tables = [...groups].map(([name, settings]) =>
    [
      `### ${name}`,
      "",
      "| Key | Default | Meaning |",
      "| --- | --- | --- |",
      ...settings.map((entry) => row(...entry)),
    ].join("\n"),
  );
  return `${page.split(MARKER)[0]}${MARKER}\n\n${tables.join("\n\n")}\n`;
}

if (import.meta.main) await Bun.write(SETTINGS_PAGE, withReference(await Bun.file(SETTINGS_PAGE).text()));
