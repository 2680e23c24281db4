import { template } from "../template.ts";
import htmlSource from "./mail.eta" with { type: "text" };
import type { Mail } from "./sender.ts";

/** A mail that asks its reader to open one link. */
export interface LinkMail {
  to: string;
  subject: string;
  brand: string;
  lead: string;
  action: string;
  link: string;
  /** To type instead of opening the link. */
  code?: string;
  closing: string;
}

const CODE_LEAD = "Or type this code on the device where you asked for the link:";

const html = template<LinkMail & { codeLead: string }>(htmlSource);

export function composeMail(mail: LinkMail): Mail {
  const { to, subject, lead, link, code, closing } = mail;
  const paragraphs = [lead, link, ...(code ? [CODE_LEAD, code] : []), closing];
  return { to, subject, text: `${paragraphs.join("\n\n")}\n`, html: html({ ...mail, codeLead: CODE_LEAD }) };
}
