import type { Reply } from "./reply.ts";

export interface CookieOptions {
  maxAgeSeconds: number;
  secure: boolean;
  /** Without one, the cookie is for our host alone. */
  domain?: string;
  path?: string;
}

// Each one may cost a signature check.
const MAX_NAMESAKES = 4;

/** Each as `name=value`. */
export function cookiesIn({ headers }: Request): string[] {
  const header = headers.get("cookie");
  if (header === null) return [];
  return header.includes(";") ? header.split(";").map((cookie) => cookie.trim()) : [header];
}

/**
 * The first few values of a cookie. A browser sends several when a parent domain or another path has one of the same name.
 * Our own cookies need no decoding, and another app's malformed one must not get in the way.
 */
export function readCookies(request: Request, name: string): string[] {
  const values: string[] = [];
  for (const cookie of cookiesIn(request)) {
    const hasValue = cookie.length > name.length + 1 && cookie[name.length] === "=" && cookie.startsWith(name);
    if (hasValue && values.push(cookie.slice(name.length + 1)) === MAX_NAMESAKES) break;
  }
  return values;
}

export function readCookie(request: Request, name: string): string | undefined {
  return readCookies(request, name)[0];
}

export function setCookie(reply: Reply, name: string, value: string, options: CookieOptions): void {
  const { maxAgeSeconds: maxAge, secure, domain, path = "/" } = options;
  const cookie = new Bun.Cookie(name, value, { path, httpOnly: true, sameSite: "lax", maxAge, secure, domain });
  const others = [reply.headers["set-cookie"] ?? []].flat().filter((other) => !other.startsWith(`${name}=`));
  reply.headers["set-cookie"] = [...others, cookie.serialize()];
}
