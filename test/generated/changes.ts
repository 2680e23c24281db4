// The ways in which a valid request is made odd. They are plain data, so that a failure can be printed and shrunk.
import * as fc from "fast-check";
import { piecesOf } from "../support/properties.ts";

/** Each limit that the service has, and one more. */
const LENGTHS = [1, 2, 7, 15, 31, 32, 40, 42, 50, 64, 100, 128, 254, 256, 500, 2000, 4000].flatMap((n) => [n, n + 1]);

const SMALL_NUMBERS = [0, 1, -1, 0.5, 1e-9, 30, 31, 1000, 1001, 3650, 3651];
const NUMBERS = [...SMALL_NUMBERS, 2 ** 31 - 1, 2 ** 31, 2 ** 53 - 1, 2 ** 53, 2 ** 63, 1e21, 1e308];

const NEAR_NUMBERS = ["", " ", "true", "null", "NaN", "1e3", "0x10", "-0", "١٢٣", "99999999999999999999"];
const NAMES = ["admin", "wiki", "app:wiki", "__proto__", "constructor", "toString"];
const NEAR_JSON = ["{}", "[]", "[1]", '{"a":1}', '{"id":"a","response":null}', "a,b", "{$name}"];
const NEAR_IDS = ["00000000-0000-0000-0000-000000000000", "f".repeat(64)];
const NEAR_TOKENS = [`dlc_key_${"f".repeat(64)}`, "e30.e30.", "bnVsbA.bnVsbA.AA"];
const NEAR_ADDRESSES = ["a@b", "@", "a@[", '"a b"@bdd.local', "é@bdd.local", "a@xn--.local"];
const NEAR_URLS = ["/", "//", "/\\", "http://", "http://[", "app:"];
const TEXTS = [NEAR_NUMBERS, NAMES, NEAR_JSON, NEAR_IDS, NEAR_TOKENS, NEAR_ADDRESSES, NEAR_URLS].flat();

const ODD_CHARACTERS = "\x7f\u0085\u00a0\u200b\u202e\u2028\ufeff\ud800\ufdfaİß💃";
const PIECES = [..."\0\t\r\n \"'\\%_&=+;,.:/?#@<>*{}-aZ0é", ...ODD_CHARACTERS, "%00", "%zz"];

/** Sent as they are, where a value would be percent-encoded. */
const BAD_ESCAPES = ["%", "%0", "%00", "%ff", "%c0%af", "%ed%a0%80", "%f4%90%80%80", "%2", "a%2Fb", "%0d%0a", "%25"];

const text = fc.oneof(
  fc.constantFrom(...TEXTS),
  piecesOf(...PIECES),
  fc.constantFrom(...NUMBERS).map(String),
  fc.string({ unit: "binary", maxLength: 12 }),
);

const json = fc.oneof(
  fc.constantFrom(null, true, false, [], {}, [null], [[]], [1], [""], { toString: 1 }, { length: 1 }),
  fc.constantFrom(...NUMBERS),
  fc.array(text, { maxLength: 3 }),
  fc.jsonValue({ maxDepth: 2 }),
);

const one = (name, value) => fc.record({ [name]: value });

/** What `changed` can do to one value. */
export const change = fc.oneof(
  { weight: 5, arbitrary: one("set", text) },
  { weight: 3, arbitrary: one("set", json) },
  { weight: 3, arbitrary: one("append", piecesOf(...PIECES)) },
  one("prepend", fc.constantFrom(...PIECES)),
  {
    weight: 2,
    arbitrary: fc.record({
      fill: fc.constantFrom("a", "9", "é", "💃", "\ufdfa", " "),
      length: fc.constantFrom(...LENGTHS),
    }),
  },
  one("cut", fc.nat(80)),
  one("flip", fc.nat(400)),
  one("repeat", fc.constantFrom(2, 51)),
  one("escape", fc.constantFrom(...BAD_ESCAPES)),
  one(
    "claim",
    fc.tuple(
      fc.constantFrom("alg", "kid", "typ", "crit", "sub", "sid", "aud", "exp", "challenge", "origin"),
      fc.oneof(text, json),
    ),
  ),
  fc.constant({ omit: true }),
);

/** These have broken many a service, so they are not left to chance. */
export const USUAL_SUSPECTS = [{ append: "\0" }, { set: "9007199254740991" }, { set: "constructor" }];

/** Puts a field into each part of a token or a passkey's answer that is JSON in base64. */
function withClaim(value, [name, claim]) {
  const edit = (part) => {
    const decoded = Buffer.from(part, "base64url").toString();
    if (!/^\{".*\}$/.test(decoded)) return part;
    return Buffer.from(`${decoded.slice(0, -1)},"${name}":${JSON.stringify(claim)}}`).toString("base64url");
  };
  return value.replace(/eyJ[\w-]+/g, edit);
}

function changedText(value, { append, prepend, fill, length, cut, flip, claim, escape: bad }) {
  if (fill) return fill.repeat(length);
  if (claim) return withClaim(value, claim);
  if (cut !== undefined) return value.slice(0, cut);
  if (flip === undefined) return (prepend ?? "") + value + (append ?? bad ?? "");
  const at = flip % (value.length || 1);
  return value.slice(0, at) + (value[at] === "B" ? "C" : "B") + value.slice(at + 1);
}

export function changed(value, how) {
  if (how.omit) return undefined;
  if ("set" in how) return how.set;
  if (how.repeat) return Array.from({ length: how.repeat }, () => value).flat();
  if (Array.isArray(value)) return value.map((item) => changed(item, how));
  const whole = typeof value === "string" ? value : (JSON.stringify(value) ?? "");
  // A URL of ours keeps its host and port, so that it never comes to name another server.
  const [, origin = "", rest] = /^(https?:\/\/127\.0\.0\.1:\d+)?(.*)$/s.exec(whole);
  return origin ? `${origin}/${changedText(rest.slice(1), how)}` : changedText(rest, how);
}

const HEADERS = `accept accept-language content-type user-agent origin referer sec-fetch-site x-request-id traceparent
  x-forwarded-for x-real-ip x-forwarded-host x-forwarded-uri access-control-request-method`.split(/\s+/);

const MEDIA_TYPES = ["text/html", "application/json", "application/x-www-form-urlencoded", "multipart/form-data"];
const AUTHORIZATIONS = ["Bearer", "Basic", "Basic Og==", "Basic JTol", "Basic ADoA", "Basic /w=="];
const COOKIES = ["dlc_token=%", "dlc_refresh=%00", "dlc_challenge=%00", "dlc_gate_wiki=%ff", "dlc_entered=a"];
const PLACES = ["null", "cross-site", "::1", "fe80::1%lo", "127.0.0.1:80", "[::1]", "/_dlc/callback?code=%00"];

const settingOrChanging = (texts) => fc.oneof(one("set", fc.constantFrom(...texts)), change);

/** A header's name, and what to do to it. */
export const headerChange = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(fc.constantFrom(...HEADERS), settingOrChanging([...MEDIA_TYPES, ...PLACES])) },
  fc.tuple(fc.constant("authorization"), settingOrChanging(AUTHORIZATIONS)),
  fc.tuple(fc.constant("cookie"), settingOrChanging(COOKIES)),
);

/** These replace the whole body. */
export const BODIES = {
  empty: "",
  unfinished: '{"a":',
  "a list": "[]",
  null: "null",
  "a form": "a=%ff&=&&b",
  "a prototype": '{"__proto__":{"admin":true},"constructor":1}',
  "a prototype in a form": "__proto__=1&constructor=2&toString=3",
  deep: `{"credential":${"[".repeat(20_000)}${"]".repeat(20_000)}}`,
  "not UTF-8": Uint8Array.of(0x7b, 0xff, 0x7d),
  "half UTF-16": Uint8Array.of(0xff, 0xfe, 0x7b),
  "too large": "a".repeat(65_537),
};
