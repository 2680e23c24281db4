import { join } from "node:path";
import { listSettings, variableOf } from "../src/platform/config/keys.ts";
import type { Setting } from "../src/platform/config/setting.ts";

export const SETTINGS_PAGE = join(import.meta.dir, "../docs/reference/settings.md");
const MARKER = "<!-- `bun run docs:settings` writes the rest of this page from src/platform/config/schema.ts. -->";

const code = (text: string): string => `\`${text}\``;

function row(key: string, { fallback, options }: Setting): string {
  const shown = fallback?.length ? code([fallback].flat().join(", ")) : options.isRequired ? "required" : "none";
  const meaning = options.secret ? `${options.doc} Secret.` : options.doc;
  return `| ${code(key)}${options.isLive ? " ↻" : ""} | ${shown} | ${meaning} |`;
}

function aliasRows(key: string, { options: { aliases = [], variables = [] } }: Setting): string[] {
  const names = [...aliases, ...aliases.map(variableOf), ...variables];
  // A short variable has no place for a name, so it sets the member that is called `default`.
  return names.length > 0 ? [`| ${code(key.replace("<name>", "default"))} | ${names.map(code).join(", ")} |`] : [];
}

/** The page with its tables brought up to date. */
export function withReference(page: string): string {
  const all = [...listSettings()];
  const groups = Map.groupBy(all, ([key]) => (key.includes(".") ? key.split(".")[0] : "server"));
  const tables = [...groups].map(([name, settings]) =>
    [
      `### ${name}`,
      "",
      "| Key | Default | Meaning |",
      "| --- | --- | --- |",
      ...settings.map((entry) => row(...entry)),
    ].join("\n"),
  );
  const aliases = [
    "## Aliases",
    "",
    "The service also accepts these names, so that existing settings keep working. A new deployment needs none of them.",
    "",
    "| Key | Also read from |",
    "| --- | --- |",
    ...all.flatMap((entry) => aliasRows(...entry)),
  ].join("\n");
  return `${page.split(MARKER)[0]}${MARKER}\n\n${[...tables, aliases].join("\n\n")}\n`;
}

if (import.meta.main) await Bun.write(SETTINGS_PAGE, withReference(await Bun.file(SETTINGS_PAGE).text()));
