import { existsSync } from "node:fs";
import { InvalidValue } from "../errors.ts";
import { listGroups, listSettings, mapSchema, type NamesIn, namesAmong } from "./keys.ts";
import { doubtAboutValue, findLookalikes, firstHiddenCharacter, reportStrayBytes } from "./odd-characters.ts";
import { type Environment, readEnvironment } from "./read-environment.ts";
import { readYaml } from "./read-yaml.ts";
import { brokenRules } from "./rules.ts";
import { type Settings, schema } from "./schema.ts";
import { type Entry, type Findings, readTextFile } from "./source.ts";
import { settingsWarnings } from "./warnings.ts";

export interface Sources {
  env: Environment;
  /** From `--config`. */
  file?: string;
  flags?: Entry[];
  onTerminal?: boolean;
}

export interface SettingsFile {
  path: string;
  text: string;
  entries: Entry[];
}

export interface LoadedSettings {
  settings: Settings;
  warnings: string[];
  file?: SettingsFile;
}

export class SettingsError extends Error {
  constructor(readonly faults: string[]) {
    super(`The settings are not valid:\n${faults.map((fault) => `  ${fault}`).join("\n")}`);
  }
}

const DEFAULT_FILE = "config.yaml";

/** Defaults, then the file, then the environment, then flags. Throws one error that lists every fault. */
export function loadSettings(sources: Sources): LoadedSettings {
  const findings: Findings = { faults: [], warnings: [] };
  const file = readFile(sources, findings);
  const written = [presets(), file?.entries ?? []];
  const layers = [...written, readEnvironment(sources.env, namesIn(written.flat()), findings), sources.flags ?? []];
  const entries = layers.flatMap((layer) => dropShadowedAliases(layer, findings));
  const values = parseEntries(entries, findings);

  if (!values.has("server.public_url")) {
    const scheme = values.has("server.tls_cert") ? "https" : "http";
    values.set(
      "server.public_url",
      new URL(`${scheme}://localhost:${values.get("server.port") ?? schema.server.port.fallback}`).origin,
    );
  }
  if (!values.has("logging.json") && sources.onTerminal && (values.get("logging.output") ?? "stdout") === "stdout") {
    values.set("logging.json", false);
  }
  const isProduction = sources.env.NODE_ENV === "production";
  if (!values.has("config.hot_reload") && isProduction) values.set("config.hot_reload", false);
  const settings = mapSchema(namesIn(entries), (key, { parse, fallback, options }) => {
    if (options.isRequired && !entries.some((entry) => entry.key === key)) findings.faults.push(`${key} is required.`);
    return values.has(key) || fallback === undefined ? values.get(key) : parse(fallback);
  }) as Settings;

  for (const [key, reason] of brokenRules(settings)) {
    const entry = entries.findLast((candidate) => candidate.key === key);
    const isAlreadyReported = entry && !values.has(key);
    if (!isAlreadyReported) findings.faults.push(`${entry ? `${entry.where}: ` : ""}${key} ${reason}.`);
  }
  if (findings.faults.length > 0) throw new SettingsError(findings.faults);
  return { settings, file, warnings: [...findings.warnings, ...settingsWarnings(settings, { isProduction })] };
}

const namesIn = (entries: Entry[]): NamesIn => namesAmong(entries.map(({ key }) => key));

export function fileOf({ file, env }: Sources): string {
  return file ?? (env.DLC_CONFIG_FILE || DEFAULT_FILE);
}

function readFile(sources: Sources, findings: Findings): SettingsFile | undefined {
  const path = fileOf(sources);
  const wasNamed = sources.file !== undefined || Boolean(sources.env.DLC_CONFIG_FILE);
  if (!wasNamed && !existsSync(path)) return undefined;
  const decoded = readTextFile(path, path, findings);
  if (!decoded) return { path, text: "", entries: [] };

  const faults: string[] = [];
  const entries = readYaml(decoded.text, path, { ...findings, faults });
  const lookalikes = findLookalikes(decoded.text, path);
  // The faults that such a character causes would only mislead, and might quote a secret that was taken for a key.
  if (faults.length > 0) findings.faults.push(...(lookalikes.length > 0 ? lookalikes : faults));
  else findings.warnings.push(...lookalikes);
  reportStrayBytes(decoded, path, findings);
  return { path, text: decoded.text, entries };
}

function presets(): Entry[] {
  return [...listGroups()].flatMap(([groupKey, { naming }]) =>
    Object.entries(naming.presets ?? {}).flatMap(([name, fields]) =>
      Object.entries(fields).map(([field, written]) => ({
        key: `${groupKey}.${name}.${field}`,
        written,
        where: "default",
        isAlias: false,
      })),
    ),
  );
}

function dropShadowedAliases(layer: Entry[], findings: Findings): Entry[] {
  return layer.filter((entry) => {
    const own = entry.isAlias && layer.find(({ key, isAlias }) => key === entry.key && !isAlias);
    if (own) findings.warnings.push(`${entry.where} was ignored: ${own.where} sets ${own.key} too.`);
    return !own;
  });
}

/** Parses overridden values too: a fault should not lie in wait until a variable is removed. */
function parseEntries(entries: Entry[], findings: Findings): Map<string, unknown> {
  const settings = listSettings(namesIn(entries));
  const values = new Map<string, unknown>();
  for (const { key, written, where } of entries) {
    const setting = settings.get(key);
    try {
      values.set(key, setting?.parse(written));
      const doubt = doubtAboutValue(written, setting?.options.secret);
      if (doubt) findings.warnings.push(`${where}: ${key} ${doubt}.`);
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      // A list of faults inside a file names that file in each line.
      const found =
        setting?.options.secret || error.message.includes("\n")
          ? ""
          : ` (found ${JSON.stringify(String(written).slice(0, 80))})`;
      const hidden = firstHiddenCharacter(String(written));
      findings.faults.push(`${where}: ${key} ${error.message}${found}${hidden ? `; it holds ${hidden}` : ""}.`);
    }
  }
  return values;
}
