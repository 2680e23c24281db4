import type { Reply } from "./reply.ts";

export interface CookieOptions {
  maxAgeSeconds: number;
  secure: boolean;
  /** Without one, the cookie is for our host alone. */
  domain?: string;
  path?: string;
}

/** Our own cookies need no decoding, and another app's malformed one must not get in the way. */
export function readCookie(request: Request, name: string): string | undefined {
  for (const pair of request.headers.get("cookie")?.split(";") ?? []) {
    const cookie = pair.trim();
    if (cookie.startsWith(`${name}=`)) return cookie.slice(name.length + 1) || undefined;
  }
  return undefined;
}

export function setCookie(reply: Reply, name: string, value: string, options: CookieOptions): void {
  const { maxAgeSeconds: maxAge, secure, domain, path = "/" } = options;
  const cookie = new Bun.Cookie(name, value, { path, httpOnly: true, sameSite: "lax", maxAge, secure, domain });
  const others = [reply.headers["set-cookie"] ?? []].flat().filter((other) => !other.startsWith(`${name}=`));
  reply.headers["set-cookie"] = [...others, cookie.serialize()];
}
