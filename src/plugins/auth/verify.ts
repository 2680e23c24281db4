import type { Identity } from "../../core/sessions/identity.ts";
import { invalidToken } from "../../core/sessions/identity.ts";
import { answerWithKeptHeaders } from "../../platform/http/kept-headers.ts";
import type { FastPath } from "../../platform/http/observe.ts";
import { empty, isBrowser, redirect } from "../../platform/http/reply.ts";
import { isSafeReturnTo, withReturnTo } from "../../platform/http/return-to.ts";
import { createThrottledWarning } from "../../platform/log-throttle.ts";
import type { Route } from "../../web/api-route.ts";
import { tokensIn } from "../../web/authenticate.ts";
import { IDENTIFYING_ACCESS, operation } from "../../web/operation.ts";
import { encodeRawBytes, firstForwarded, identityHeaders } from "../../web/proxy-headers.ts";
import type { Services } from "../../web/web.ts";

const VERIFY = operation("GET /api/v1/auth/verify", { who: "anyone", access: IDENTIFYING_ACCESS, limit: "none" });

/** Where the browser was going, as nginx (by our recipe), Caddy and Traefik report it. */
function originalUrl(request: Request): string {
  const { headers } = request;
  const [proto, host] = [firstForwarded(request, "x-forwarded-proto"), firstForwarded(request, "x-forwarded-host")];
  const path = headers.get("x-forwarded-uri") ?? headers.get("x-original-uri") ?? "/";
  return encodeRawBytes(proto && host ? `${proto}://${host}${path}` : (headers.get("x-original-url") ?? ""));
}

export function verifyRoute({
  settings,
  clock,
  log,
  web,
}: Pick<Services, "settings" | "clock" | "log" | "web">): Route {
  const warn = createThrottledWarning({ clock, log }, 1);

  function placeToReturnTo(request: Request): string | null {
    const place = originalUrl(request);
    if (isSafeReturnTo(place, web.origins)) return place;
    warn(`a visitor will not return to the app after signing in: ${whyNotSafe(place)}`);
    return null;
  }

  function whyNotSafe(place: string): string {
    const origin = URL.parse(place)?.origin.slice(0, 300);
    if (origin === undefined) return "the proxy sent no X-Forwarded-Proto and X-Forwarded-Host";
    return web.origins.mayReturnTo(origin)
      ? "its URL is too long or malformed"
      : `${origin} is not in server.allowed_origins`;
  }

  return web.api(
    VERIFY,
    {
      summary: "Tell a reverse proxy who is signed in",
      answers: {
        200: "See X-Auth-User-Id, X-Auth-User, X-Auth-Email and X-Auth-Admin.",
        302: "With `?redirect=1`, a browser that is not signed in is sent to /login.",
      },
      token: "required",
    },
    async ({ request, reply }) => {
      const identity = await web.authenticate(request, VERIFY.access);
      if (identity) {
        Object.assign(reply.headers, identityHeaders(identity));
        return empty(reply, 200);
      }
      if (!isBrowser(request) || new URL(request.url).searchParams.get("redirect") !== "1") throw invalidToken();
      return redirect(reply, 302, withReturnTo(`${settings().server.public_url}/login`, placeToReturnTo(request)));
    },
  );
}

/**
 * Every request to every app pays for `verify`, so its common case, a good token seen before, skips the framework.
 * The fast path can only say yes, by the same checks. Everything else goes on to the route.
 */
export function verifyFastPath({ tokens, web }: Pick<Services, "tokens" | "web">): FastPath {
  const admit = answerWithKeptHeaders<Identity>(identityHeaders);

  return {
    method: "GET",
    path: VERIFY.path,
    answer(request) {
      if (request.method !== "GET" || request.headers.has("origin")) return undefined;
      const [token] = tokensIn(request, VERIFY.access, web.origins);
      const identity = token && tokens.checkCached(token, VERIFY.access.tokens);
      return identity ? admit(request, identity) : undefined;
    },
  };
}
