import { spellPbkdf2 } from "../../../core/passwords/foreign/pbkdf2.ts";
import { fromBase64, fromHex } from "../../../core/passwords/foreign/scheme.ts";
import { spellFirebase } from "../../../core/passwords/foreign/scrypt.ts";
import { isEmpty, splitList } from "../values.ts";
import { listOf, NO_WAY_IN, type Source, textOf, UNKNOWN_HASH, without } from "./source.ts";

type Decode = (text: string) => Buffer;

const fromHexOrText: Decode = (text) => (/^([0-9a-f]{2})+$/i.test(text) ? fromHex(text) : Buffer.from(text));

/** These look like Django's hashes, but encode the salt and the key in other ways. */
const PBKDF2 = new Map<string, [digest: string, salt: Decode, key: Decode]>([
  ["pbkdf2_sha1", ["sha1", fromHexOrText, fromHex]],
  ["pbkdf2_sha256", ["sha256", fromBase64, fromBase64]],
  ["pbkdf2_sha512", ["sha512", Buffer.from, fromHex]],
  ["pbkdf2_sha512_hex", ["sha512", fromHex, fromHex]],
]);

function spellHash(given: string, hasher: string): string {
  if (given === "" || given.startsWith("$")) return hasher.includes("peppered") && given ? UNKNOWN_HASH : given;
  const parts = given.split("$");
  if (hasher === "scrypt_firebase") {
    const [key = "", salt = "", signer = "", separator = "", rounds, memCost] = parts;
    const project = {
      signerKey: fromBase64(signer),
      saltSeparator: fromBase64(separator),
      rounds: Number(rounds),
      memCost: Number(memCost),
    };
    return spellFirebase(project, { salt: fromBase64(salt), key: fromBase64(key) });
  }
  const spelling = PBKDF2.get(hasher);
  if (!spelling) return given;
  const [digest, decodeSalt, decodeKey] = spelling;
  const [, iterations, salt = "", key = ""] = parts;
  return spellPbkdf2({ digest, iterations: Number(iterations), salt: decodeSalt(salt), key: decodeKey(key) });
}

const addressesIn = (given: unknown): string[] =>
  listOf(given).flatMap((item) => splitList(textOf(item).toLowerCase()));

/** The CSV file of Clerk's dashboard. */
export const clerk: Source = {
  title: "Clerk's users",
  recognises: (record) => "primary_email_address" in record && "verified_email_addresses" in record,
  open:
    ({ notes }) =>
    ({ id, primary_email_address, verified_email_addresses, unverified_email_addresses, ...others }) => {
      const { password_digest, password_hasher, ...rest } = others;
      const [verified, unverified] = [addressesIn(verified_email_addresses), addressesIn(unverified_email_addresses)];
      const email = textOf(primary_email_address).toLowerCase() || (verified[0] ?? unverified[0]);
      if (!email && isEmpty(rest.username)) return NO_WAY_IN;
      if (!("banned" in rest))
        notes.add("Clerk's export does not say who is banned. Add a column banned, or disable them here.");
      if (verified.length + unverified.length > 1)
        notes.add("Of several addresses, a user keeps only the primary one.");
      return {
        ...without(rest, /phone_number|^(unsafe_metadata|external_id)$/),
        external_id: id,
        email,
        email_verified: email !== undefined && verified.includes(email),
        password_digest: spellHash(textOf(password_digest), textOf(password_hasher)),
      };
    },
};
