import type { Reply } from "../platform/http/reply.ts";
import { type Frame, type Page, renderPage } from "../platform/pages/pages.ts";
import type { Platform } from "../platform/platform.ts";
import { assetUrls } from "./assets.ts";
import { type LanguageChoice, SWITCH_PARAMETER } from "./choose-language.ts";

/** Answers with a page, in the reader's language. */
export type ShowPage = (exchange: { request: Request; reply: Reply }, page: Page) => Response;

export function createShowPage(
  { settings, languages }: Pick<Platform, "settings" | "languages">,
  choice: LanguageChoice,
): ShowPage {
  function translationsOf({ url }: Request): Frame["translations"] {
    const query = new URL(url).searchParams;
    return languages.all().map((language) => {
      query.set(SWITCH_PARAMETER, language.tag);
      return { language, href: `?${query}` };
    });
  }

  return ({ request, reply }, page) => {
    const { branding } = settings();
    const isOnOurHost = page.origin === undefined;
    if (isOnOurHost) choice.keep(request, reply);
    // The answer to a form cannot be asked for again, and may hold what is shown only once.
    const hasSwitch = isOnOurHost && request.method === "GET" && !page.hidesUrl;
    return renderPage(reply, page, {
      branding,
      language: choice.askedBy(request) ?? languages.orDefault(undefined),
      translations: hasSwitch ? translationsOf(request) : [],
      assets: assetUrls(branding),
    });
  };
}
