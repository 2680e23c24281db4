import { Secret } from "otpauth";
import { InvalidValue } from "../../platform/errors.ts";

const MAX_EXTERNAL_ID = 255;
const MAX_DISPLAY_NAME = 100;
const INVISIBLE = /[\p{C}\p{Zl}\p{Zp}]/u;
// What a spreadsheet makes of a long number, or of a missing one. It must not pass for another kind of id.
const NUMBER_LIKE = /^[+-]?\d[\d\s.,'’]*(e[+-]?\d\d?)?$|^(#?n\/a|nan|#\w+[!?])$/i;
const ACTIVE = /^(active|activated|enabled|normal|ok)$/i;
const BARRED =
  /^(inactive|disabled|blocked|banned|suspended|locked([ _]out)?|deactivated|deleted|archived|deprovisioned)$/i;

export const isEmpty = (value: unknown): boolean =>
  value === undefined ||
  value === null ||
  (typeof value === "object" ? Object.keys(value).length === 0 : String(value).trim() === "");

/** Each item of a list, or else the one value. An empty list counts as one empty value. */
export const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) && value.length > 0 ? value : [value]);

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

export function isBarredStatus(text: string): boolean {
  if (ACTIVE.test(text) || BARRED.test(text)) return BARRED.test(text);
  throw new InvalidValue(
    "must be a word such as active or suspended; correct it, or say what the column means with --map or --ignore",
  );
}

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
