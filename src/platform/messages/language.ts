import { FluentBundle, type FluentResource, type FluentVariable } from "@fluent/bundle";
import { lazy } from "../lazy.ts";

/** Everything that depends on the reader's language. */
export interface Language {
  /** As in BCP 47, such as `pt-BR`. */
  tag: string;
  /** What its speakers call it. */
  name: string;
  direction: "ltr" | "rtl";
  format(key: string, variables: Record<string, FluentVariable>): string;
  /** In UTC, because the reader's time zone is not known. */
  time(date: Date): string;
  /** Such as "24 Dec". */
  day(date: Date): string;
  /** Such as "3 minutes". */
  quantity(count: number, unit: string): string;
  /** Such as "a, b and c". */
  list(items: string[], type: "conjunction" | "disjunction"): string;
}

interface Texts {
  /** A later resource overrides an earlier one. They are parsed when the language is first used. */
  resources(): FluentResource[];
  /** For a text that the resources lack, or that cannot be formatted. */
  fallback?: Language;
  /** Variables that every text can use. */
  globals?: Record<string, string>;
}

const DAY = { month: "short", day: "numeric", timeZone: "UTC" } as const;
const TIME = { ...DAY, year: "numeric", hour: "numeric", minute: "2-digit", timeZoneName: "short" } as const;

function nameOf(tag: string): string {
  const name = new Intl.DisplayNames(tag, { type: "language" }).of(tag) ?? tag;
  return name.replace(/^./u, (first) => first.toLocaleUpperCase(tag));
}

export function createLanguage(tag: string, { resources, fallback, globals }: Texts): Language {
  const direction = lazy(() => new Intl.Locale(tag).getTextInfo().direction ?? "ltr");
  const name = lazy(() => nameOf(tag));
  const times = lazy(() => new Intl.DateTimeFormat(tag, TIME));
  const days = lazy(() => new Intl.DateTimeFormat(tag, DAY));
  const units = new Map<string, Intl.NumberFormat>();
  const bundle = lazy(() => {
    // Isolation keeps an address in one piece within right-to-left text. Elsewhere it would only add invisible characters.
    const made = new FluentBundle(tag, { useIsolating: direction() === "rtl" });
    for (const resource of resources()) made.addResource(resource, { allowOverrides: true });
    return made;
  });

  return {
    tag,
    get name() {
      return name();
    },
    get direction() {
      return direction();
    },
    format(key, variables) {
      const pattern = bundle().getMessage(key)?.value;
      const errors: Error[] = [];
      const text = pattern ? bundle().formatPattern(pattern, { ...globals, ...variables }, errors) : undefined;
      if (text !== undefined && errors.length === 0) return text;
      if (fallback) return fallback.format(key, { ...globals, ...variables });
      throw new Error(`The text ${key} cannot be worded: ${errors[0]?.message ?? "there is no such text"}.`);
    },
    time: (date) => times().format(date),
    day: (date) => days().format(date),
    quantity(count, unit) {
      const options = { style: "unit", unit, unitDisplay: "long", useGrouping: false } as const;
      return units.getOrInsertComputed(unit, () => new Intl.NumberFormat(tag, options)).format(count);
    },
    list: (items, type) => new Intl.ListFormat(tag, { type }).format(items),
  };
}
