import type { Account } from "../../core/accounts/find-accounts.ts";
import { accessTo } from "../../core/apps/access.ts";
import { answerWithKeptHeaders } from "../../platform/http/kept-headers.ts";
import type { FastPath } from "../../platform/http/observe.ts";
import type { Services } from "../../web/web.ts";
import { headersNaming, type PassedOn } from "./admission-headers.ts";
import { GATE } from "./check.ts";
import { forwardedIn, isHostOf, ownPathIn } from "./forwarded.ts";
import type { Visitors } from "./visitors.ts";

/**
 * Every request to every app pays for the gate, so its common case, an allowed visitor seen before, skips the framework.
 * The fast path can only say yes, by the same checks. Everything else goes on to the route.
 */
export function gateFastPath(
  { settings, apps }: Pick<Services, "settings" | "apps">,
  { visitors, passedOn }: { visitors: Visitors; passedOn: PassedOn },
): FastPath {
  const admit = answerWithKeptHeaders<Account>(headersNaming);

  return {
    method: "GET",
    path: GATE.path,
    answer(request) {
      // Every route refuses such a URL.
      if (request.url.includes("%00")) return undefined;
      const { method, host, path } = forwardedIn(request);
      const app = apps.isFresh() ? apps.find((request as Bun.BunRequest<"/:app">).params.app) : undefined;
      if (!app || method === "OPTIONS" || ownPathIn(path) || !isHostOf(app.home, host)) return undefined;
      const visitor = visitors.findCached(request, app);
      if (!visitor || accessTo(settings(), app, visitor.account, visitor.amr) !== "allowed") return undefined;
      const response = admit(request, visitor.account);
      const credentials = passedOn(request);
      for (const name in credentials) response.headers.set(name, credentials[name] ?? "");
      return response;
    },
  };
}
