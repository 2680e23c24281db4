import type { Account } from "../../core/accounts/find-accounts.ts";
import type { App } from "../../core/apps/app.ts";
import type { Json } from "../../platform/json.ts";
import { wordsIn } from "./parameters.ts";

export const SCOPES = ["openid", "email", "profile", "groups", "offline_access"] as const;

export type Scope = (typeof SCOPES)[number];

/** Unknown scopes are ignored (OpenID Connect Core 3.1.2.1). */
export function parseScopes(scope: string | undefined, { grants }: Pick<App, "grants">): Scope[] {
  const asked = wordsIn(scope);
  return SCOPES.filter(
    (name) => asked.includes(name) && (name !== "offline_access" || grants.includes("refresh_token")),
  );
}

/** What the scopes tell about the person. The username is never among it, because it may be their address. */
export function claimsAbout(account: Account, scopes: readonly Scope[]): Json {
  const { email, display_name, handle, groups, external_id } = account;
  return {
    // Like `sub`, it needs no scope: it is the `sub` by which the app knew this person before they were imported.
    ...(external_id !== null && { external_id }),
    // An account has an address only once that is proven.
    ...(scopes.includes("email") && email !== null && { email, email_verified: true }),
    ...(scopes.includes("profile") && { name: display_name ?? handle, preferred_username: handle, nickname: handle }),
    ...(scopes.includes("groups") && { groups }),
  };
}
