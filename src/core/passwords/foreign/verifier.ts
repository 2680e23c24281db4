import { InvalidValue } from "../../../platform/errors.ts";
import { argon2 } from "./argon2.ts";
import { bcrypt } from "./bcrypt.ts";
import { pbkdf2 } from "./pbkdf2.ts";
import type { KnownHash } from "./scheme.ts";
import { firebaseScrypt, scrypt } from "./scrypt.ts";

const SCHEMES = [bcrypt, argon2, pbkdf2, scrypt, firebaseScrypt];
const PRINTABLE = /^[!-~]{1,2000}$/;
// Spring Security, LDAP servers and Dovecot put the scheme's name before a hash that already tells it.
const LABEL = /^\{(bcrypt|crypt|blf-crypt|scrypt|argon2(id?)?)(@\w+)?\}/i;

/** Kinds that are whole but not verified, so that nobody looks for damage in the file. */
const REFUSED: [start: RegExp, kind: string][] = [
  [/^\{pbkdf2(@\w+)?\}[0-9a-f]+$/, "Spring's PBKDF2, which does not record its iterations"],
  [/^(argon2)?\$argon2(id|i|d)\$(v=16\$|m=)/, "Argon2 from before version 19"],
  [/^\$[PH]\$/, "phpass, as WordPress wrote before 6.8"],
  [/^\$(1|apr1|5|6|g?y)\$/, "crypt(3) with MD5, SHA-2 or yescrypt"],
  [/^(\{S?(SHA|MD5)[\d-]*\}|(md5|sha1)\$)/i, "a plain or salted MD5 or SHA digest"],
];

/** Throws for a kind that we do not verify, and for a cost at which one login would hold up the others. */
export function readHash(hash: string): KnownHash {
  const unlabelled = PRINTABLE.test(hash) ? hash.replace(LABEL, "") : "";
  for (const scheme of SCHEMES) {
    const known = scheme(unlabelled);
    if (known) return known;
  }
  const kind = REFUSED.find(([start]) => start.test(unlabelled))?.[1];
  throw new InvalidValue(
    kind ? `is of a kind that we do not verify (${kind})` : "must be a whole bcrypt, Argon2, PBKDF2 or scrypt hash",
  );
}
