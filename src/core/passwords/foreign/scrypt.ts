import { createCipheriv, scrypt as derive, type ScryptOptions } from "node:crypto";
import { promisify } from "node:util";
import { InvalidValue } from "../../../platform/errors.ts";
import {
  assertWhole,
  fromBase64,
  fromHex,
  isSameKey,
  parametersOf,
  type SaltedKey,
  type Scheme,
  toBase64,
  type Verifier,
} from "./scheme.ts";

interface Cost {
  N: number;
  r: number;
  p: number;
}

/** What a Firebase project uses for all of its hashes, in the words of its console. */
export interface FirebaseParameters {
  signerKey: Buffer;
  saltSeparator: Buffer;
  rounds: number;
  memCost: number;
}

type Parts = Cost & SaltedKey;

const MAX_BYTES = 256 * 1024 * 1024;
const MAX_WORK = 2 ** 22;
const SLOW_WORK = 2 ** 20;
const MAX_FACTOR = 64;
const CRYPT_ALPHABET = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

const cost = (N: unknown, r: unknown, p: unknown): Cost => ({ N: Number(N), r: Number(r), p: Number(p) });
const isSlow = ({ N, r, p }: Cost): boolean => N * r * p > SLOW_WORK;

/** crypt(3) writes six bits a character, the lowest first. */
const fromCrypt = (text: string): bigint =>
  [...text].reduceRight((sum, character) => sum * 64n + BigInt(CRYPT_ALPHABET.indexOf(character)), 0n);

const SPELLINGS: [pattern: RegExp, read: (...groups: string[]) => Parts][] = [
  // passlib, Authelia and the PHC string format. Some libraries give N itself, not its logarithm.
  [
    /^\$scrypt\$([\w=,]+)\$([\w+/.-]*)=*\$([\w+/.-]+)=*$/,
    (parameters, salt, key) => {
      const { ln, n, N, r, p } = parametersOf(parameters);
      return { ...cost(n ?? N ?? 2 ** Number(ln), r, p), salt: fromBase64(salt), key: fromBase64(key) };
    },
  ],
  // Werkzeug, and so Flask.
  [
    /^\$?scrypt:(\d+):(\d+):(\d+)\$([^$]+)\$((?:[0-9a-f]{2})+)$/,
    (N, r, p, salt, key) => ({ ...cost(N, r, p), salt: Buffer.from(salt), key: fromHex(key) }),
  ],
  // Django.
  [
    /^scrypt\$(\d+)\$([^$]+)\$(\d+)\$(\d+)\$([A-Za-z0-9+/]+)=*$/,
    (N, salt, r, p, key) => ({ ...cost(N, r, p), salt: Buffer.from(salt), key: fromBase64(key) }),
  ],
  // Spring Security, and the Java library that writes $s0$.
  [
    /^(?:\$s0)?\$([0-9a-f]{1,2})([0-9a-f]{2})([0-9a-f]{2})\$([A-Za-z0-9+/]+)=*\$([A-Za-z0-9+/]+)=*$/,
    (ln, r, p, salt, key) => ({
      ...cost(2 ** Number(`0x${ln}`), `0x${r}`, `0x${p}`),
      salt: fromBase64(salt),
      key: fromBase64(key),
    }),
  ],
  // libsodium and crypt(3).
  [
    /^\$7\$([./A-Za-z0-9])([./A-Za-z0-9]{5})([./A-Za-z0-9]{5})([^$]*)\$([./A-Za-z0-9]{42}[./0-9A-D])$/,
    (ln, r, p, salt, key) => ({
      ...cost(2n ** fromCrypt(ln), fromCrypt(r), fromCrypt(p)),
      salt: Buffer.from(salt),
      key: fromHex(fromCrypt(key).toString(16).padStart(64, "0")).reverse(),
    }),
  ],
  // Better Auth, whose salt is the hexadecimal text itself.
  [
    /^([0-9a-f]{32}):([0-9a-f]{128})$/,
    (salt, key) => ({ ...cost(16384, 16, 1), salt: Buffer.from(salt), key: fromHex(key) }),
  ],
];

// Supabase's spelling, which carries the project's parameters with each hash.
const FIREBASE = /^\$fbscrypt\$v=1,([\w+/=,-]+)\$([\w+/-]*)=*\$([\w+/-]+)=*$/;

/** For a hash whose parts an export holds apart. */
export const spellScrypt = ({ N, r, p, salt, key }: Parts): string =>
  `$scrypt$ln=${Math.log2(N)},r=${r},p=${p}$${toBase64(salt)}$${toBase64(key)}`;

export function spellFirebase(project: FirebaseParameters, { salt, key }: SaltedKey): string {
  const [ss, sk, ...own] = [project.saltSeparator, project.signerKey, salt, key].map((part) => part.toString("base64"));
  return `$fbscrypt$v=1,n=${project.memCost},r=${project.rounds},p=1,ss=${ss},sk=${sk}$${own.join("$")}`;
}

function assertAffordable({ N, r, p }: Cost): void {
  // RFC 7914, section 2: N is a power of two below 2^(16r).
  const isValid = Number.isInteger(Math.log2(N)) && N > 1 && N < 2 ** (16 * r);
  const areFactors = [r, p].every((factor) => Number.isInteger(factor) && factor >= 1 && factor <= MAX_FACTOR);
  if (!isValid || !areFactors || 128 * N * r > MAX_BYTES || N * r * p > MAX_WORK)
    throw new InvalidValue("must be a scrypt hash of at most 256 MiB, with N × r × p at most 2^22");
}

function deriveKey(password: string, salt: Buffer, bytes: number, { N, r, p }: Cost): Promise<Buffer> {
  const options = { N, r, p, maxmem: 2 * MAX_BYTES };
  return promisify<string, Buffer, number, ScryptOptions, Buffer>(derive)(password, salt, bytes, options);
}

export const scrypt: Scheme = (hash) => {
  for (const [pattern, read] of SPELLINGS) {
    const groups = pattern.exec(hash)?.slice(1);
    if (!groups) continue;
    const parts = read(...groups);
    assertWhole(parts);
    assertAffordable(parts);
    return {
      verify: async (password) => isSameKey(await deriveKey(password, parts.salt, parts.key.length, parts), parts.key),
      isSlow: isSlow(parts),
    };
  }
  return undefined;
};

/** The hash is the project's signer key, encrypted with a key that scrypt derives from the password. */
export const firebaseScrypt: Scheme = (hash) => {
  const [, parameters, saltText = "", keyText] = FIREBASE.exec(hash) ?? [];
  if (!parameters || !keyText) return undefined;
  const { n, r, p, ss = "", sk = "" } = parametersOf(parameters);
  const parts = {
    ...cost(2 ** Number(n), r, p),
    salt: Buffer.concat([fromBase64(saltText), fromBase64(ss)]),
    key: fromBase64(keyText),
  };
  const signerKey = fromBase64(sk);
  assertWhole(parts);
  assertAffordable(parts);
  if (signerKey.length !== parts.key.length) throw new InvalidValue("must be as long as the project's signer key");
  const verify: Verifier = async (password) => {
    const cipher = createCipheriv("aes-256-ctr", await deriveKey(password, parts.salt, 32, parts), Buffer.alloc(16));
    return isSameKey(cipher.update(signerKey), parts.key);
  };
  return { verify, isSlow: isSlow(parts) };
};
