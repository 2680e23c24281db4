import { logoPath } from "../config/logo.ts";
import type { CurrentSettings } from "../config/schema.ts";
import type { Languages } from "../messages/languages.ts";
import { message, type Phrase } from "../messages/messages.ts";
import { textOn } from "../palette.ts";
import { template } from "../template.ts";
import htmlSource from "./mail.eta" with { type: "text" };
import type { Mail } from "./sender.ts";

/** A mail that asks its reader to open one link. */
export interface LinkMail {
  to: string;
  /** The tag of the reader's language, if that is known. */
  language: string | null | undefined;
  subject: Phrase;
  lead: Phrase;
  action: Phrase;
  link: string;
  /** To type instead of opening the link. */
  code?: string;
  closing: Phrase;
}

export type ComposeMail = (mail: LinkMail) => Mail;

const asHtml = template<LinkMail & { name: string; logo?: string; help?: string; brand: string; onBrand: string }>(
  htmlSource,
);

export function createMailComposer(settings: CurrentSettings, languages: Languages): ComposeMail {
  return (mail) => {
    const { to, subject, lead, link, code, closing } = mail;
    const { branding, server } = settings();
    const { name, logo, color, support_url: help } = branding;
    const language = languages.orDefault(mail.language);
    const words = (phrase: Phrase): string => phrase.inWords(language);

    const paragraphs = [
      words(lead),
      link,
      ...(code ? [words(message("mail-code-lead")), code] : []),
      words(closing),
      ...(help ? [words(message("mail-help", { url: help.replace(/^mailto:/, "") }))] : []),
    ];
    const html = asHtml({ ...mail, ...textOn(color), name, help, logo: logo && server.public_url + logoPath(logo) });
    return { to, subject: words(subject), text: `${paragraphs.join("\n\n")}\n`, html: words(html) };
  };
}
