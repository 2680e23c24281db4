import Negotiator from "negotiator";
import { readCookie } from "../platform/http/cookies.ts";
import { isFromElsewhere } from "../platform/http/origins.ts";
import type { Reply } from "../platform/http/reply.ts";
import type { Language } from "../platform/messages/language.ts";
import type { Platform } from "../platform/platform.ts";
import { LONGEST_COOKIE_SECONDS, setPassingCookie } from "./session-cookies.ts";

export interface LanguageChoice {
  /** Undefined if the request asks for no language that we have. */
  askedBy(request: Request): Language | undefined;
  /** Keeps a language that the URL names for the pages that follow. */
  keep(request: Request, reply: Reply): void;
}

export const SWITCH_PARAMETER = "lang";

/** The person has used the switch on a page. */
const OWN_WISH = { parameter: SWITCH_PARAMETER, cookie: "dlc_language", seconds: LONGEST_COOKIE_SECONDS };
/** An app has asked (OpenID Connect Core 3.1.2.1), which holds for about one sign-in. */
const PASSING_WISH = { parameter: "ui_locales", cookie: "dlc_ui_locales", seconds: 1800 };
/** These come before `Accept-Language`, in this order. */
const WISHES = [OWN_WISH, PASSING_WISH];

// No browser sends more, and each tag is compared with every language.
const MAX_LENGTH = 200;

const tagsIn = (list: string | null | undefined): string[] => list?.slice(0, MAX_LENGTH).split(" ") ?? [];

function acceptedBy({ headers }: Request): string[] {
  const header = headers.get("accept-language")?.slice(0, MAX_LENGTH);
  return header ? new Negotiator({ headers: { "accept-language": header } }).languages() : [];
}

export function createLanguageChoice({
  settings,
  languages,
}: Pick<Platform, "settings" | "languages">): LanguageChoice {
  const inUrl = ({ url }: Request, parameter: string): string[] =>
    url.includes(`${parameter}=`) ? tagsIn(new URL(url).searchParams.get(parameter)) : [];

  return {
    askedBy(request) {
      const wished = WISHES.flatMap(({ parameter, cookie }) => [
        ...inUrl(request, parameter),
        ...tagsIn(readCookie(request, cookie)),
      ]);
      return languages.match([...wished, ...acceptedBy(request)]);
    },

    keep(request, reply) {
      for (const wish of WISHES) {
        const language = languages.match(inUrl(request, wish.parameter));
        // A link from another site is not the person's own choice.
        const { cookie: name, seconds } = isFromElsewhere(request.headers) ? PASSING_WISH : wish;
        if (language) setPassingCookie(settings(), reply, { name, value: language.tag, path: "/", seconds });
      }
    },
  };
}
