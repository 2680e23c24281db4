import type { App } from "../../core/apps/app.ts";
import { ServiceError } from "../../platform/errors.ts";
import type { Reply } from "../../platform/http/reply.ts";
import { withReturnTo } from "../../platform/http/return-to.ts";
import { message } from "../../platform/messages/messages.ts";
import { withNotice } from "../../web/notices.ts";
import type { Services } from "../../web/web.ts";
import { isBrowserOf, markBrowser, unmarkBrowser } from "./browser-state.ts";
import { isDestination } from "./destination.ts";
import { entryPath } from "./enter.ts";
import type { EntryCodes } from "./entry-codes.ts";
import { type GateCookies, setGateCookie } from "./gate-cookies.ts";

/** A browser's GET of `path` at an app. */
export interface Visit {
  request: Request;
  reply: Reply;
  app: App;
  home: URL;
  path: string;
}

/** Each gives the URL that the browser goes to next, and may set cookies on the app's host. */
export interface Redirects {
  toSignIn(visit: Visit): string;
  fromCallback(visit: Visit): Promise<string>;
  toSignOut(visit: Visit): string;
}

export function createRedirects(
  { settings }: Pick<Services, "settings">,
  { codes, cookies }: { codes: EntryCodes; cookies: GateCookies },
): Redirects {
  function toSignIn({ request, reply, app, home, path }: Visit, isRetry = false): string {
    const trip = {
      state: markBrowser(request, reply, home),
      path: isDestination(path) ? path : home.pathname,
      isRetry,
    };
    return settings().server.public_url + entryPath(app, trip);
  }

  return {
    toSignIn,

    async fromCallback(visit) {
      const { request, reply, app, home } = visit;
      const code = await codes.find(new URLSearchParams(visit.path.split("?")[1]).get("code") ?? "", app);
      const path = code?.returnTo ?? home.pathname;
      const cookie = code?.isLive && isBrowserOf(request, code.state) ? await codes.trade(code) : undefined;
      if (cookie) {
        setGateCookie(reply, app, cookie);
        unmarkBrowser(request, reply, home);
      }
      // Another tab may have got the cookie first.
      if (cookie || (await cookies.find(request, app))) return home.origin + path;
      if (code?.isRetry) throw new ServiceError("invalid_token", message("cookies-needed", { app: app.name }));
      // The usual cause is a mailed link that was opened in another browser, which is signed in by now.
      return toSignIn({ ...visit, path }, true);
    },

    toSignOut: ({ home }) =>
      settings().server.public_url +
      withReturnTo("/logout", withNotice(withReturnTo("/login", home.href), "signed-out")),
  };
}
