import type { Identity } from "../core/sessions/identity.ts";
import { message } from "../platform/messages/messages.ts";
import type { MenuItem } from "../platform/pages/pages.ts";

const ADMIN_PAGES = ["overview", "users", "invitations", "apps", "keys", "audit", "settings"] as const;

export const ACCOUNT_AREAS = ["apps", "profile", "security", "devices"] as const;

export type AdminArea = (typeof ADMIN_PAGES)[number];
export type AccountArea = (typeof ACCOUNT_AREAS)[number];

export function adminMenu(current: AdminArea): MenuItem[] {
  const items = ADMIN_PAGES.map((area) => ({
    href: area === "overview" ? "/admin" : `/admin/${area}`,
    label: message(`menu-${area}`),
    icon: area,
    isCurrent: area === current,
  }));
  return [...items, { href: "/account", label: message("menu-account"), icon: "account" }];
}

export function accountMenu({ isAdmin }: Identity, areas: AccountArea[]): MenuItem[] {
  const items = areas.map(
    (area): MenuItem => ({
      href: `#${area}`,
      label: message(`menu-${area}`),
      icon: area === "profile" ? "account" : area,
    }),
  );
  return isAdmin ? [...items, { href: "/admin", label: message("menu-admin"), icon: "settings" }] : items;
}
