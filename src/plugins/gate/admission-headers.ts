import { decodeJwt, decodeProtectedHeader } from "jose";
import type { Account } from "../../core/accounts/find-accounts.ts";
import { KEY_PREFIX } from "../../core/api-keys/check-key.ts";
import { KID_PURPOSE } from "../../core/keys/signing-key.ts";
import { isGenuine, looksLikeRefreshToken } from "../../core/sessions/refresh-token.ts";
import { cookiesIn } from "../../platform/http/cookies.ts";
import { bearerToken } from "../../web/authenticate.ts";
import { asHeader, identityHeaders } from "../../web/proxy-headers.ts";
import type { Services } from "../../web/web.ts";

type HeaderValues = Record<string, string>;

/** The headers of a 200 that say which of the request's own credentials the app should get. */
export type PassedOn = (request: Request) => HeaderValues;

const NOBODY: HeaderValues = Object.fromEntries(
  ["user-id", "user", "email", "admin", "groups", "handle", "name"].map((name) => [`x-auth-${name}`, ""]),
);

/** The headers of a 200 that name the visitor. With no account, as for a preflight, they are empty. */
export function headersNaming(account: Account | undefined): HeaderValues {
  if (!account) return NOBODY;
  const { user_id: userId, username, email, admin: isAdmin, groups, handle, display_name } = account;
  return {
    ...identityHeaders({ userId, username, email, isAdmin }),
    "x-auth-groups": groups.join(),
    "x-auth-handle": asHeader(handle),
    "x-auth-name": asHeader(display_name ?? ""),
  };
}

function withoutOurCookies(request: Request): string {
  return cookiesIn(request)
    .filter((cookie) => cookie !== "" && !cookie.startsWith("dlc_"))
    .join("; ");
}

export function createPassedOn({ settings, vault }: Pick<Services, "settings" | "vault">): PassedOn {
  /** This checks no signature or expiry. A token that no longer passes here may still open something else. */
  function isOurs(token: string): boolean {
    if (token.startsWith(KEY_PREFIX)) return true;
    if (looksLikeRefreshToken(token)) return isGenuine(vault, token);
    try {
      const { kid } = decodeProtectedHeader(token);
      return decodeJwt(token).iss === settings().auth.jwt.issuer || vault.isStamped(KID_PURPOSE, String(kid));
    } catch {
      return false;
    }
  }

  return (request): HeaderValues => {
    const bearer = bearerToken(request);
    const authorization = bearer && isOurs(bearer) ? "" : (request.headers.get("authorization") ?? "");
    // Some proxies can copy a header of the answer to the request, but neither rename it nor edit one.
    return /[?&]copy=1(&|$)/.test(request.url)
      ? { "x-auth-authorization": authorization, authorization, cookie: withoutOurCookies(request) }
      : { "x-auth-authorization": authorization };
  };
}
