import { Secret } from "otpauth";
import { boolean } from "../../platform/config/values.ts";
import { InvalidValue } from "../../platform/errors.ts";

const MAX_EXTERNAL_ID = 255;
const MAX_DISPLAY_NAME = 100;
const INVISIBLE = /[\p{C}\p{Zl}\p{Zp}]/u;
// What a spreadsheet makes of a long number, or of a missing one. It must not pass for another kind of id.
const NUMBER_LIKE = /^[+-]?\d[\d\s.,'’]*(e[+-]?\d\d?)?$|^(#?n\/a|nan|#\w+[!?])$/i;
// MySQL's and Go's ways to write "never".
const NEVER = /^(0000-00-00|0001-01-01)/;
const ISO_TIME = /^(\d{4,6}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.\d+)? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?)?$/;
const ACTIVE = /^(active|activated|enabled|normal|ok)$/i;
const BARRED =
  /^(inactive|disabled|blocked|banned|suspended|locked([ _]out)?|deactivated|deleted|archived|deprovisioned)$/i;
const ADMIN_ROLE = /(^|[^\w-])(role_|realm-|super[ _-]?)?(admin(istrator)?|superuser)($|[^\w-])/i;

export const isEmpty = (value: unknown): boolean =>
  value === undefined ||
  value === null ||
  (typeof value === "object" ? Object.keys(value).length === 0 : String(value).trim() === "");

export function parseExternalId(text: string): string {
  if (text.length > MAX_EXTERNAL_ID || INVISIBLE.test(text))
    throw new InvalidValue(`must be at most ${MAX_EXTERNAL_ID} visible characters`);
  return text;
}

/** A number has at most 15 digits, which a spreadsheet keeps, and which leave room for new users below 2^53. */
export function parseId(text: string): number | string {
  if (/^0*[1-9]\d{0,14}([.,]0{1,2})?$/.test(text)) return Number.parseInt(text, 10);
  if (!NUMBER_LIKE.test(text)) return parseExternalId(text);
  throw new InvalidValue(
    "must be a whole number above 0 of at most 15 digits, with no separator or exponent; to keep it as text, map its column to external_id",
  );
}

/** True or false, or the time at which it became true, as in `deleted_at`. */
export function parseFlagOrTime(text: string): boolean {
  return /\d{4}|^\d\d?[/.]\d\d?[/.]\d\d\b/.test(text) ? !NEVER.test(text) : boolean(text);
}

/** A date with day and month in an unknown order is refused. */
export function isInFuture(text: string, now: number): boolean {
  if (NEVER.test(text) || text === "0") return false;
  if (/^-?infinity$/i.test(text)) return !text.startsWith("-");
  if (/^\d{9,13}$/.test(text)) return Number(text) * (text.length > 11 ? 1 : 1000) > now;
  const [, day, time = "23:59", zone = "Z"] = ISO_TIME.exec(text) ?? [];
  const offset = zone.replace("UTC", "Z").replace(/^([+-]\d\d):?(\d\d)?$/, (_, h, m = "00") => `${h}:${m}`);
  const at = Date.parse(`${day}T${time}${offset}`);
  if (Number.isNaN(at)) throw new InvalidValue("must be a time such as 2030-01-31 12:00:00+00");
  return at > now;
}

export function isBarredStatus(text: string): boolean {
  if (ACTIVE.test(text) || BARRED.test(text)) return BARRED.test(text);
  throw new InvalidValue(
    "must be a word such as active or suspended; correct it, or say what the column means with --map or --ignore",
  );
}

export const hasAdminRole = (text: string): boolean => ADMIN_ROLE.test(text);

/** Anything but a plain no counts, so that a list of factors or a word that we do not know is not taken for none. */
export const isSet = (text: string): boolean => !/^(false|f|no|n|off|0([.,]0+)?|none|\[\]|\{\})$/i.test(text);

/** The items of `a,b`, `a;b`, `a|b`, a JSON array or a Postgres array. */
export function splitList(text: string): string[] {
  const items = text.replace(/^\[(.*)\]$|^\{(.*)\}$/s, "$1$2").split(/[,;|\n]/);
  return items.map((item) => item.trim().replace(/^(["'])(.*)\1$/, "$2")).filter(Boolean);
}

/** A name that is too long or has line breaks is only tidied, since nothing depends on it. */
export function tidyDisplayName(text: string): string | null {
  const line = text.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]+/gu, " ").normalize("NFC");
  return [...line.trim()].slice(0, MAX_DISPLAY_NAME).join("").trim() || null;
}

/** Base32, or an `otpauth:` URI. Undefined unless it gives the usual codes: SHA-1, six digits, every 30 seconds. */
export function parseTotpSecret(text: string): string | undefined {
  const query = /^otpauth:\/\/totp\//i.test(text) ? URL.parse(text)?.searchParams : undefined;
  const isUsual = Object.entries({ algorithm: "SHA1", digits: "6", period: "30" }).every(
    ([name, usual]) => (query?.get(name)?.toUpperCase() ?? usual) === usual,
  );
  const secret = (query?.get("secret") ?? text).replace(/[\s-]|=+$/g, "").toUpperCase();
  return isUsual && /^[A-Z2-7]{16,208}$/.test(secret) ? secret : undefined;
}

export const toBase32 = (bytes: Buffer): string => Secret.fromHex(bytes.toString("hex")).base32;
