import type { Settings } from "../config/schema.ts";
import { isLoopbackHost } from "../ip-address.ts";

export interface Origins {
  /** Ours, or in `server.allowed_origins`. */
  isAllowed(origin: string): boolean;
  /** Those, and the origins of apps. An app gets no CORS and may not write. */
  mayReturnTo(origin: string): boolean;
  /** Whether a page of some other origin made the browser send this. */
  isForeign(request: Request): boolean;
  /** From a program, or from a page of an allowed origin. */
  mayWrite(request: Request): boolean;
}

export function createOrigins(
  { public_url, allowed_origins }: Settings["server"],
  isOfApp = (_origin: string): boolean => false,
): Origins {
  const url = new URL(public_url);
  // On a developer's machine these all name the same server.
  const aliases = isLoopbackHost(url.hostname) ? ["localhost", "127.0.0.1", "[::1]"] : [];
  const ours = new Set([url.origin, ...aliases.map((host) => `${url.protocol}//${host}${url.port && `:${url.port}`}`)]);
  const allowed = new Set([...ours, ...allowed_origins]);

  function isForeign({ headers, method }: Request): boolean {
    const origin = headers.get("origin");
    // Under `Referrer-Policy: no-referrer`, which some proxies add, our own forms send `Origin: null` (Fetch, 3.2).
    if (origin === "null") return headers.get("sec-fetch-site") !== "same-origin";
    if (origin !== null) return !ours.has(origin);
    // Following a link from elsewhere sends no Origin and is harmless. A write without one has lost it to a filter.
    return !isRead(method) && isFromElsewhere(headers);
  }

  return {
    isAllowed: (origin) => allowed.has(origin),
    mayReturnTo: (origin) => allowed.has(origin) || isOfApp(origin),
    isForeign,
    mayWrite: (request) => !isForeign(request) || allowed.has(request.headers.get("origin") ?? ""),
  };
}

export function isRead(method: string): boolean {
  return method === "GET" || method === "HEAD" || method === "OPTIONS";
}

/** Whether the browser says that a page of another origin has led to this request, even by a plain link. */
export function isFromElsewhere(headers: Headers): boolean {
  return /^(cross|same)-site$/.test(headers.get("sec-fetch-site") ?? "");
}
