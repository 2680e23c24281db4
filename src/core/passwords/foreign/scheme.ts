import { timingSafeEqual } from "node:crypto";
import { InvalidValue } from "../../../platform/errors.ts";

/** Whether a password, in exactly this spelling, gives the hash. The work is done off the main thread. */
export type Verifier = (password: string) => Promise<boolean>;

export interface KnownHash {
  verify: Verifier;
  /** It costs more than the usual libraries' defaults: about half a second of one core, or more. */
  isSlow: boolean;
}

/** Undefined if the hash is of another scheme. It throws if the hash is of this one, but damaged or too costly. */
export type Scheme = (hash: string) => KnownHash | undefined;

export interface SaltedKey {
  salt: Buffer;
  key: Buffer;
}

const MIN_KEY_BYTES = 16;
const MAX_KEY_BYTES = 256;
const MAX_SALT_BYTES = 1024;

/** Takes the usual alphabet, the URL-safe one, and passlib's, which has a dot for the plus. */
export const fromBase64 = (text: string): Buffer => Buffer.from(text.replaceAll(".", "+"), "base64");
export const fromHex = (text: string): Buffer => Buffer.from(text, "hex");
export const toBase64 = (bytes: Buffer): string => bytes.toString("base64").replace(/=+$/, "");

/** The `m=64,t=3` of the PHC string format, in any order. */
export function parametersOf(text: string): Partial<Record<string, string>> {
  return Object.fromEntries(text.split(",").map((pair) => pair.split(/=(.*)/, 2)));
}

/** A key that was cut short would let wrong passwords in. */
export function assertWhole({ salt, key }: SaltedKey): void {
  if (key.length < MIN_KEY_BYTES || key.length > MAX_KEY_BYTES || salt.length > MAX_SALT_BYTES)
    throw new InvalidValue(`must be a whole hash, with a key of ${MIN_KEY_BYTES} to ${MAX_KEY_BYTES} bytes`);
}

export const isSameKey = (one: Buffer, other: Buffer): boolean =>
  one.length === other.length && timingSafeEqual(one, other);
