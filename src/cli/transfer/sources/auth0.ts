import { spellScrypt } from "../../../core/passwords/foreign/scrypt.ts";
import type { Json } from "../../../platform/json.ts";
import { isEmpty } from "../values.ts";
import {
  hasNameOrAddress,
  hasNumberAsId,
  listOf,
  NO_WAY_IN,
  objectOf,
  type Source,
  textOf,
  UNKNOWN_HASH,
  without,
} from "./source.ts";

const BOOKKEEPING =
  /^(tenant|connection|version|password_set_date|password_history|identifiers|identities|user_metadata|blocked_for)$/;
const BULK_KEYS =
  /^(email|email_verified|user_id|username|((given|family)_|nick)?name|picture|blocked|password_hash|(app|user)_metadata)$/;
// An id starts with the kind of its connection.
const USER_ID =
  /^'?(auth0|email|sms|[\w-]*oauth2|oidc|samlp|ad|waad|apple|facebook|github|linkedin|twitter|windowslive)\|/;

function bytesOf(part: unknown): Buffer {
  const { value, encoding } = objectOf(part);
  return Buffer.from(textOf(value), encoding === "hex" || encoding === "base64" ? encoding : "utf8");
}

/** `custom_password_hash`, of the bulk format. */
function spellCustomHash(custom: Json): string {
  const { algorithm, hash, salt, password, cost = 16384, blockSize = 8, parallelization = 1 } = custom;
  if ((objectOf(password).encoding ?? "utf8") !== "utf8") return UNKNOWN_HASH;
  if (algorithm === "scrypt") {
    const [N, r, p] = [Number(cost), Number(blockSize), Number(parallelization)];
    return spellScrypt({ N, r, p, salt: bytesOf(salt), key: bytesOf(hash) });
  }
  // With a salt of its own, a bcrypt hash is of the password and that salt together.
  const isSelfContained = ["argon2", "bcrypt", "pbkdf2"].includes(textOf(algorithm)) && isEmpty(salt);
  const value = textOf(objectOf(hash).value).replace(
    /^\$pbkdf2-(?:RSA-)?(sha\d+)/i,
    (_, digest) => `$pbkdf2-${digest.toLowerCase()}`,
  );
  return (isSelfContained && value) || UNKNOWN_HASH;
}

function factorsOf(given: unknown): Json {
  const factors = listOf(given).map(objectOf);
  const secret = factors.map(({ totp }) => textOf(objectOf(totp).secret)).find(Boolean);
  return factors.length === 0 ? {} : { totp_secret: secret, other_factors: factors.length > (secret ? 1 : 0) };
}

/** Auth0's CSV puts an apostrophe before every text, against formulas. */
function unguard(record: Json): Json {
  if (!textOf(record.user_id).startsWith("'")) return record;
  const entries = Object.entries(record);
  return Object.fromEntries(
    entries.map(([name, value]) => [name, typeof value === "string" ? value.replace(/^'/, "") : value]),
  );
}

/** The bulk format needs no key of its own, but allows no other keys than these. */
const isBulkRecord = (record: Json): boolean =>
  ["email", "email_verified", "blocked"].every((key) => key in record) &&
  Object.keys(record).every((key) => BULK_KEYS.test(key)) &&
  typeof record.user_id !== "number";

/** The export of password hashes, the export of users, and the format of its own bulk import. */
export const auth0: Source = {
  title: "Auth0's users",
  recognises: (record, { formatName }) =>
    ("_id" in record && "connection" in record && ("tenant" in record || "passwordHash" in record)) ||
    "custom_password_hash" in record ||
    "mfa_factors" in record ||
    USER_ID.test(textOf(record.user_id)) ||
    (formatName !== "CSV" && isBulkRecord(record)),
  rulesOut: hasNumberAsId,
  open:
    ({ columns, notes }) =>
    (record) => {
      const { _id, alt_id, user_id, name, custom_password_hash, mfa_factors, ...rest } = unguard(record);
      if (!hasNameOrAddress(rest, columns)) return NO_WAY_IN;
      if (_id !== undefined && !("blocked" in rest))
        notes.add("Auth0's export of hashes does not say who is blocked or has a second factor. Check its user list.");
      return {
        external_id: user_id ?? alt_id ?? _id,
        email_verified: false,
        // Auth0 fills in the address for a user who gave no name.
        name: name === rest.email ? null : name,
        ...without(rest, BOOKKEEPING),
        ...(!isEmpty(custom_password_hash) && { password_hash: spellCustomHash(objectOf(custom_password_hash)) }),
        ...factorsOf(mfa_factors),
      };
    },
};
