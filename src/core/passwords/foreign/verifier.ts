import { InvalidValue } from "../../../platform/errors.ts";
import { argon2 } from "./argon2.ts";
import { bcrypt } from "./bcrypt.ts";
import { pbkdf2 } from "./pbkdf2.ts";
import type { Verifier } from "./scheme.ts";
import { firebaseScrypt, scrypt } from "./scrypt.ts";

const SCHEMES = [bcrypt, argon2, pbkdf2, scrypt, firebaseScrypt];
const PRINTABLE = /^[!-~]{1,2000}$/;
// Spring Security, LDAP servers and Dovecot put the scheme's name before a hash that already tells it.
const LABEL = /^\{(bcrypt|crypt|blf-crypt|argon2(id?)?(@\w+)?)\}/i;

/** Throws for a kind that we do not verify, and for a cost at which one login would hold up the others. */
export function verifierOf(hash: string): Verifier {
  const unlabelled = PRINTABLE.test(hash) ? hash.replace(LABEL, "") : "";
  for (const scheme of SCHEMES) {
    const verifier = scheme(unlabelled);
    if (verifier) return verifier;
  }
  throw new InvalidValue("must be a whole bcrypt, Argon2, PBKDF2 or scrypt hash");
}
