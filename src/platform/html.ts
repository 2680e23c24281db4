import type { Language } from "./messages/language.ts";
import { ENGLISH, Message, type Phrase } from "./messages/messages.ts";

/** Markup that waits for its reader's language. Only templates and the functions here make it, so all text in it is escaped. */
export class Html implements Phrase {
  constructor(private readonly render: (language: Language) => string) {}

  inWords(language = ENGLISH): string {
    return this.render(language);
  }
}

/** What a template can show. `false`, `null` and `undefined` show nothing. */
export type Content = Phrase | Date | string | number | boolean | null | undefined | readonly Content[];

/** A translation is plain text, but its values may be markup. They are put in after the sentence is escaped. */
function messageToHtml({ key, values }: Message, language: Language): string {
  const markup: string[] = [];
  const placeholders = Object.entries(values).map(([name, value]) => {
    if (typeof value === "string") return [name, value.replaceAll("\0", "")];
    return [name, typeof value === "number" ? value : `\0${markup.push(toHtml(value, language)) - 1}\0`];
  });
  const sentence = Bun.escapeHTML(new Message(key, Object.fromEntries(placeholders)).inWords(language));
  return sentence.replace(/\0(\d+)\0/g, (_, index) => markup[index] ?? "");
}

export function toHtml(content: Content, language: Language): string {
  if (content === false || content === null || content === undefined) return "";
  if (typeof content !== "object") return Bun.escapeHTML(String(content));
  if (content instanceof Html) return content.inWords(language);
  if (content instanceof Message) return messageToHtml(content, language);
  if (content instanceof Date) return `<time datetime="${content.toISOString()}">${language.time(content)}</time>`;
  if ("inWords" in content) return Bun.escapeHTML(content.inWords(language));
  return content.map((item) => toHtml(item, language)).join("");
}

/** Markup as a template literal, with its values escaped. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html((language) => parts.map((part, index) => part + toHtml(values[index], language)).join(""));
}
