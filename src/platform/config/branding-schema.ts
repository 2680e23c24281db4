import { InvalidValue } from "../errors.ts";
import { readLogo } from "./logo.ts";
import { optional, type Section, setting } from "./setting.ts";
import { languageTag, readTranslations } from "./translations.ts";
import * as is from "./values.ts";

/** As `#rrggbb`. The `#` may be left out, since YAML takes it for the start of a comment. */
function color(text: string): string {
  const parsed = Bun.color(/^([0-9a-f]{3}){1,2}$/i.test(text) ? `#${text}` : text, "{rgba}");
  const hex = parsed?.a === 1 && Bun.color(parsed, "hex");
  if (!hex) throw new InvalidValue('must be an opaque colour, such as "#0b6e4f" or teal');
  return hex;
}

function supportUrl(text: string): string {
  const url = URL.parse(is.text(text));
  if (!url || !["https:", "http:", "mailto:"].includes(url.protocol) || url.username || url.password)
    throw new InvalidValue("must be an http, https or mailto URL, with no login in it");
  return url.href;
}

export const brandingSchema = {
  name: setting(is.text, "dance-lessons-coach", { doc: "Shown on pages and in mail." }),
  logo: optional(readLogo, {
    doc: "A PNG or SVG file of up to 512 KiB, for pages, mail and the favicon.",
    isLive: true,
  }),
  color: optional(color, {
    doc: 'The colour of buttons and links, such as `"#0b6e4f"`.',
    warningIfBlank: "a colour that starts with # needs quotation marks",
    isLive: true,
  }),
  support_url: optional(supportUrl, {
    doc: "An http, https or mailto link, shown as Help at the foot of pages and mail.",
    isLive: true,
  }),
  language: setting(languageTag, "en", {
    doc: "The language for someone who asks for none that the service has.",
    isLive: true,
  }),
  translations_dir: optional(readTranslations, {
    doc: "A folder of Fluent files, such as `nl.ftl`, that add a language or reword single texts.",
    isLive: true,
  }),
} satisfies Section;
