import { boolean } from "../../platform/config/values.ts";
import { InvalidValue } from "../../platform/errors.ts";

const ISO_TIME = /^(\d{4,6}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.\d+)? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?)?$/;
// Months, weekdays and zones, as spreadsheets and the usual languages of programming write them.
const TIME_WORDS =
  /\b(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?|at|utc|gmt|[a-z]{1,2}[sd]t|[cew]et)\b|(?<=\d) ?(st|nd|rd|th|[ap]\.?m\b|t|z)|\([a-z ]+ time\)/gi;
const ZEROS = /^0[0\s.,:/TZ+-]*$/;
// Programs write "never" as the start of their clock, which is in 1970 at the latest.
const FIRST_YEAR = 1971;
const LAST_YEAR = 2200;

/** A date without separators, a spreadsheet's count of days, or a Unix time in seconds or any finer unit. */
function yearOfNumber(digits: string): number | undefined {
  if (/^(19|20)\d\d[01]\d[0-3]\d(\d{6})?$/.test(digits)) return Number(digits.slice(0, 4));
  if (/^[2-5]\d{4}$/.test(digits)) return 1900 + Math.floor(Number(digits) / 365.25);
  if (digits.length < 9) return undefined;
  const seconds = Number(digits) / 1000 ** Math.floor((digits.length - 9) / 3);
  return new Date(seconds * 1000).getUTCFullYear();
}

/** Undefined unless the whole text is a time. The order of day and month does not matter for this. */
function yearOf(text: string): number | undefined {
  const digits = /^(\d+)([.,]\d+)?$/.exec(text)?.[1];
  if (digits) return yearOfNumber(digits);
  const bare = text.replace(TIME_WORDS, " ").trim();
  if (!/^\d[\d\s.,:/+-]*$/.test(bare) || !/\d\D+\d/.test(bare)) return undefined;
  const date = bare.replace(/\d\d?:\d\d[\d:.,]*\s*([+-][\d:]+)?/, " ");
  const [, long] = /\b(\d{4})\b/.exec(date) ?? [];
  if (long) return Number(long);
  const [, short] = /^\d\d?(?:[/.-]\d\d?[/.-]|[ -]{3})(\d\d)\b/.exec(date) ?? [];
  return short === undefined ? undefined : Number(short) + (Number(short) >= 69 ? 1900 : 2000);
}

export const isTime = (text: string): boolean => yearOf(text) !== undefined;

/** True or false, or the time at which it became true, as in `deleted_at`. */
export function parseFlagOrTime(text: string): boolean {
  if (ZEROS.test(text)) return false;
  const year = text.length < 5 ? undefined : yearOf(text);
  if (year !== undefined && year <= LAST_YEAR) return year >= FIRST_YEAR;
  try {
    return boolean(text);
  } catch {
    throw new InvalidValue("must be true or false, or a time such as 2024-01-31 12:00:00");
  }
}

/** A date with day and month in an unknown order is refused. */
export function isInFuture(text: string, now: number): boolean {
  if (ZEROS.test(text)) return false;
  if (/^-?infinity$/i.test(text)) return !text.startsWith("-");
  if (/^\d{9,13}$/.test(text)) return Number(text) * (text.length > 11 ? 1 : 1000) > now;
  const [, day, time = "23:59", zone = "Z"] = ISO_TIME.exec(text) ?? [];
  const offset = zone.replace("UTC", "Z").replace(/^([+-]\d\d):?(\d\d)?$/, (_, h, m = "00") => `${h}:${m}`);
  const at = Date.parse(`${day}T${time}${offset}`);
  if (Number.isNaN(at)) throw new InvalidValue("must be a time such as 2030-01-31 12:00:00+00");
  return at > now;
}
