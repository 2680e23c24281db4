import { createHmac, hash as digest } from "node:crypto";
import { InvalidValue } from "../../../platform/errors.ts";
import type { Scheme, Verifier } from "./scheme.ts";

const ALPHABET = "./ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
const [MIN_COST, MAX_COST] = [4, 16];
const SLOW_COST = 13;
const MAX_BYTES = 72;

const SALT_AND_KEY = /(?<salt>[./A-Za-z0-9]{22})\$?(?<key>[./A-Za-z0-9]{31})$/.source;
const USUAL = /\$2[aby]\$(?<cost>\d\d)\$/.source;

/** How each spelling starts, and what its library gives to bcrypt in place of the password. */
const SPELLINGS: [start: string, prepare: (password: string, salt: string) => string][] = [
  // Django puts the name of its hasher first.
  [`(?:bcrypt\\$)?${USUAL}`, (password) => password],
  [`bcrypt_sha256\\$${USUAL}`, (password) => digest("sha256", password, "hex")],
  // WordPress, from 6.8. It trims what is typed.
  [`\\$wp${USUAL}`, (password) => createHmac("sha384", "wp-sha384").update(password.trim()).digest("base64")],
  // passlib and Authelia, in two versions.
  [/\$bcrypt-sha256\$2[ab],(?<cost>\d\d?)\$/.source, (password) => digest("sha256", password, "base64")],
  [
    /\$bcrypt-sha256\$v=2,t=2b,r=(?<cost>\d\d?)\$/.source,
    (password, salt) => createHmac("sha256", salt).update(password).digest("base64"),
  ],
];
const PATTERNS = SPELLINGS.map(([start, prepare]) => ({ pattern: new RegExp(`^${start}${SALT_AND_KEY}`), prepare }));

/** The last character has bits to spare. Some libraries leave them set, and Bun refuses that. */
function withoutSpareBits(text: string, spareBits: number): string {
  return text.slice(0, -1) + ALPHABET[(ALPHABET.indexOf(text.slice(-1)) >> spareBits) << spareBits];
}

export const bcrypt: Scheme = (hash) => {
  for (const { pattern, prepare } of PATTERNS) {
    const { cost, salt, key } = pattern.exec(hash)?.groups ?? {};
    if (!cost || !salt || !key) continue;
    if (Number(cost) < MIN_COST || Number(cost) > MAX_COST)
      throw new InvalidValue(`must be a bcrypt hash of cost ${MIN_COST} to ${MAX_COST}`);
    // Other programs read only the first 72 bytes, where Bun would hash a longer password first.
    const verify: Verifier = (password) =>
      Bun.password.verify(
        Buffer.from(prepare(password, salt)).subarray(0, MAX_BYTES),
        `$2b$${cost.padStart(2, "0")}$${withoutSpareBits(salt, 4)}${withoutSpareBits(key, 2)}`,
      );
    return { verify, isSlow: Number(cost) >= SLOW_COST };
  }
  return undefined;
};
