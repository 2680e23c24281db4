import type { Account } from "../../core/accounts/find-accounts.ts";
import { accessTo } from "../../core/apps/access.ts";
import type { App } from "../../core/apps/app.ts";
import { hasUsedFactor, mustUseFactor } from "../../core/second-factor-rule.ts";
import { MASTER_USERNAME } from "../../core/username.ts";
import type { Settings } from "../../platform/config/schema.ts";
import type { Phrase } from "../../platform/messages/messages.ts";
import { message, verbatim } from "../../platform/messages/messages.ts";
import { gateUrl } from "../../web/gate-url.ts";

/** Something that a key can open. */
export interface Target {
  /** Its value in the form. */
  id: string;
  name: Phrase;
  /** Undefined for the admin API. */
  appId?: string;
  /** A URL to try a key on. */
  url: string;
  /** A key has only the factors of the session that made it, so one made now would not work. */
  needsFactor: boolean;
}

/** What the pages offer this person a key for. `amr` is that of their session. */
export function targetsFor(settings: Settings, apps: App[], account: Account, amr: readonly string[]): Target[] {
  const { username, admin: isAdmin } = account;
  if (!settings.auth.api_keys.enabled || username === MASTER_USERNAME) return [];

  const ofApps = apps.flatMap((app): Target[] => {
    const access = accessTo(settings, app, account, amr);
    if (access === "refused") return [];
    const url = app.url ?? gateUrl(settings, app);
    return [{ id: app.id, name: verbatim(app.name), appId: app.id, url, needsFactor: access !== "allowed" }];
  });
  const adminApi = {
    // No app's id holds a colon.
    id: ":admin",
    name: message("admin-api"),
    url: `${settings.server.public_url}/api/v1/admin/users`,
    needsFactor: mustUseFactor(settings, { username, isAdmin }) && !hasUsedFactor(amr),
  };
  return isAdmin ? [...ofApps, adminApi] : ofApps;
}
