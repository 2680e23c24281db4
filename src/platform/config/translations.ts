import { readdirSync } from "node:fs";
import { join } from "node:path";
import { InvalidValue } from "../errors.ts";
import { checkTranslation } from "../messages/check-translation.ts";
import type { Sources } from "../messages/shipped.ts";
import { LoadedPath, readTextFile, whyUnreadable } from "./source.ts";

const MAX_FAULTS_SHOWN = 20;

/** The operator's Fluent files. */
export class Translations extends LoadedPath {
  constructor(
    path: string,
    readonly sources: Sources,
    readonly warnings: string[],
  ) {
    super(path);
  }
}

/** Takes `pt_BR` too, as gettext spells it. */
export function languageTag(text: string): string {
  const tag = text.replaceAll("_", "-");
  try {
    if (/^[a-z]{2,3}(-|$)/i.test(tag)) return new Intl.Locale(tag).baseName;
  } catch {
    // It is refused below.
  }
  throw new InvalidValue("must be a language tag, such as fr or pt-BR");
}

function fluentFilesIn(folder: string): string[] {
  try {
    // Editors and macOS leave hidden files with the same ending.
    return readdirSync(folder).filter((name) => /^[^.].*\.ftl$/i.test(name));
  } catch (error) {
    throw new InvalidValue(whyUnreadable(error));
  }
}

function tagOfFile(name: string): string | undefined {
  try {
    return languageTag(name.slice(0, -".ftl".length));
  } catch {
    return undefined;
  }
}

export function readTranslations(folder: string): Translations {
  const sources: Record<string, string> = {};
  const [faults, warnings]: [string[], string[]] = [[], []];

  for (const name of fluentFilesIn(folder).sort()) {
    const path = join(folder, name);
    const tag = tagOfFile(name);
    if (tag === undefined || tag in sources) {
      faults.push(`${path} must be named after a language that no other file has, such as nl.ftl`);
      continue;
    }
    const { text = "", strayBytes = [] } = readTextFile(path, path, { faults, warnings }) ?? {};
    // No code page can be guessed for a file that may be in any language.
    if (strayBytes[0]) faults.push(`${path}:${strayBytes[0].line}: this is not UTF-8; save the file as that`);
    const report = checkTranslation(text);
    faults.push(...report.faults.map((fault) => `${path}:${fault}`));
    warnings.push(...report.warnings.map((warning) => `${path}:${warning}.`));
    sources[tag] = text;
  }

  if (faults.length > 0) {
    const lines = faults.slice(0, MAX_FAULTS_SHOWN).map((fault) => `\n    ${fault}`);
    throw new InvalidValue(`has ${faults.length === 1 ? "a fault" : `${faults.length} faults`}:${lines.join("")}`);
  }
  if (Object.keys(sources).length === 0) warnings.push(`${folder} holds no file like nl.ftl.`);
  return new Translations(folder, sources, warnings);
}
