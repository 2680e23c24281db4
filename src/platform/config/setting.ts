import { InvalidValue } from "../errors.ts";
import type { Parser } from "./values.ts";

/** A value as a source gave it. Only the file can give a list. */
export type Written = string | string[];

interface Options {
  /** One or two sentences for the reference page. */
  doc: string;
  /** Masked when shown, never echoed in a fault, and readable from `<VARIABLE>_FILE`. */
  secret?: boolean;
  /** Other keys that set this one, each with its own variable. */
  aliases?: string[];
  /** Variables that set it and follow no key's name. */
  variables?: string[];
}

export class Setting<Value = unknown> {
  constructor(
    readonly parse: (written: Written) => Value,
    /** Written as a person would, and parsed like any other value. */
    readonly fallback: Written | undefined,
    readonly options: Options,
  ) {}
}

export interface Section {
  [name: string]: Section | Setting;
}

export type ValuesOf<Node> =
  Node extends Setting<infer Value> ? Value : { readonly [Name in keyof Node]: ValuesOf<Node[Name]> };

function single<Value>(parse: Parser<Value>, { secret }: Options): (written: Written) => Value {
  return (written) => {
    if (typeof written !== "string") throw new InvalidValue("must be one value, not a list");
    return parse(secret ? written : written.trim());
  };
}

export function setting<Value>(parse: Parser<Value>, fallback: string, options: Options): Setting<Value> {
  return new Setting(single(parse, options), fallback, options);
}

export function optional<Value>(parse: Parser<Value>, options: Options): Setting<Value | undefined> {
  return new Setting(single(parse, options), undefined, options);
}

/** A YAML list, or text with commas. Empty by default. */
export function list<Item>(parse: Parser<Item>, options: Options): Setting<readonly Item[]> {
  const items = (written: Written): Item[] =>
    (typeof written === "string" ? written.split(",") : written)
      .map((item) => item.trim())
      .filter((item) => item !== "")
      .map(parse);
  return new Setting(items, [], options);
}

/** Every setting of a section, by its dotted key. */
export function flatten(section: Section, prefix = ""): Map<string, Setting> {
  return new Map(
    Object.entries(section).flatMap(([name, node]): [string, Setting][] =>
      node instanceof Setting ? [[prefix + name, node]] : [...flatten(node, `${prefix}${name}.`)],
    ),
  );
}

/** An object in the section's shape, with what `valueFor` gives for each setting. */
export function mapSection(
  section: Section,
  valueFor: (key: string, setting: Setting) => unknown,
  prefix = "",
): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(section).map(([name, node]) => [
      name,
      node instanceof Setting ? valueFor(prefix + name, node) : mapSection(node, valueFor, `${prefix}${name}.`),
    ]),
  );
}

export function variableOf(key: string): string {
  return `DLC_${key.toUpperCase().replaceAll(".", "_")}`;
}
