import type { Settings } from "../config/schema.ts";
import type { Content } from "../html.ts";
import type { Reply } from "../http/reply.ts";
import type { Language } from "../messages/language.ts";
import type { Phrase } from "../messages/messages.ts";
import type { IconName } from "./icons.ts";
import layoutSource from "./layout.eta" with { type: "text" };
import { view } from "./view.ts";

export interface MenuItem {
  href: string;
  label: Phrase;
  icon: IconName;
  isCurrent?: boolean;
}

export interface Page {
  title: Phrase;
  body: Content;
  status?: number;
  /** What has just been done. */
  notice?: Phrase;
  /** What has just gone wrong. */
  problem?: Phrase;
  /** A page with a menu fills the window. Any other is a card in the middle. */
  menu?: MenuItem[];
  /** Our own origin, for a page that a proxy shows at the address of an app. */
  origin?: string;
  /** True if the page must not repeat its URL, and so has no language switch. */
  hidesUrl?: boolean;
}

/** What surrounds a page's own content. */
export interface Frame {
  branding: Settings["branding"];
  language: Language;
  /** This page in each language. It is empty where the page cannot be asked for again. */
  translations: { language: Language; href: string }[];
  assets: { stylesheet: string; favicon: string; logo: string | undefined };
}

const layout = view<Page & Frame>(layoutSource);

// No `form-action`: Chromium applies it to every redirect after a post, and `return_to` may redirect anywhere.
const policy = (assets: string): string =>
  `default-src 'none'; style-src ${assets}; script-src 'self'; connect-src 'self'; img-src ${assets} data:; font-src ${assets}; base-uri 'none'; frame-ancestors 'none'`;

export function renderPage(reply: Reply, page: Page, frame: Frame): Response {
  const status = page.status ?? 200;
  reply.status = status;
  reply.headers["content-security-policy"] = policy(page.origin ?? "'self'");
  // This keeps a link's token out of Referer. `no-referrer` would make our own forms send `Origin: null`.
  reply.headers["referrer-policy"] = "strict-origin";
  reply.headers["content-language"] = frame.language.tag;
  const text = layout({ ...page, ...frame }).inWords(frame.language);
  return new Response(text, { status, headers: { "content-type": "text/html; charset=utf-8" } });
}
