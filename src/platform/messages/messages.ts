import { FluentNumber, FluentResource, type FluentVariable } from "@fluent/bundle";
import english from "../../locales/en.ftl" with { type: "text" };
import { createLanguage, type Language } from "./language.ts";

export const ENGLISH_SOURCE = english;
export const ENGLISH_TEXTS = new FluentResource(english);

/** The language of the API and the log. No translation of the operator's changes it. */
export const ENGLISH = createLanguage("en", { resources: () => [ENGLISH_TEXTS] });

const KEYS = new Set(ENGLISH_TEXTS.body.map(({ id }) => id));

/** Something that can be put into words in any language, such as a message or a duration. */
export interface Phrase {
  /** In English, if no language is given. */
  inWords(language?: Language): string;
}

export type MessageValues = Record<string, string | number | Date | Phrase>;

/** A key of `locales/en.ftl`, with its values. It stays in this form until it is shown, so that each reader gets their own language. */
export class Message implements Phrase {
  constructor(
    readonly key: string,
    readonly values: MessageValues,
  ) {}

  inWords(language = ENGLISH): string {
    const variables = Object.entries(this.values).map(([name, value]) => [name, toVariable(value, language)]);
    return language.format(this.key, Object.fromEntries(variables));
  }
}

function toVariable(value: MessageValues[string], language: Language): FluentVariable {
  if (typeof value === "string") return value;
  // Most numbers are ids or limits, which a separator would garble.
  if (typeof value === "number") return new FluentNumber(value, { useGrouping: false });
  return value instanceof Date ? language.time(value) : value.inWords(language);
}

export const hasMessage = (key: string): boolean => KEYS.has(key);

export function message(key: string, values: MessageValues = {}): Message {
  if (!hasMessage(key)) throw new Error(`There is no message ${key}.`);
  return new Message(key, values);
}

/** For a name, which is the same in every language. */
export const verbatim = (text: string): Phrase => ({ inWords: () => text });

export function listOf(
  items: readonly (string | Phrase)[],
  type: "conjunction" | "disjunction" = "conjunction",
): Phrase {
  return {
    inWords(language = ENGLISH) {
      const words = items.map((item) => (typeof item === "string" ? item : item.inWords(language)));
      return language.list(words, type);
    },
  };
}

/** Several sentences in a row. */
export const paragraph = (...sentences: Phrase[]): Phrase => ({
  inWords: (language) => sentences.map((sentence) => sentence.inWords(language)).join(" "),
});
