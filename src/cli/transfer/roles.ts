import { parseJsonObject } from "../../platform/json.ts";
import { splitList } from "./values.ts";

const ADMIN = /^(role_|realm-)?(super[ _-]?)?admin(istrator)?$|^superuser$/i;
const BANNED =
  /(^|[^a-z])(banned|blocked|barred|suspended|disabled|deactivated|inactive|locked|deleted|spammer)($|[^a-z])/i;
// PHP's serialised array, as WordPress keeps roles. A role that is set to false is not held.
const PHP_ROLE = /s:\d+:"([^"]*)";(?!b:0)/g;

function rolesIn(text: string): string[] {
  if (/^a:\d+:\{/.test(text)) return [...text.matchAll(PHP_ROLE)].map(([, role = ""]) => role);
  const held = text.startsWith('{"') ? parseJsonObject(text) : undefined;
  return held ? Object.keys(held).filter((role) => held[role] === true || held[role] === 1) : splitList(text);
}

/** The whole role must match, so that a `former admin` is none. */
export const hasAdminRole = (text: string): boolean => rolesIn(text).some((role) => ADMIN.test(role));

export const hasBannedRole = (text: string): boolean => rolesIn(text).some((role) => BANNED.test(role));
