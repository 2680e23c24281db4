import { spellPbkdf2 } from "../../../core/passwords/foreign/pbkdf2.ts";
import { fromBase64, toBase64 } from "../../../core/passwords/foreign/scheme.ts";
import type { Json } from "../../../platform/json.ts";
import { UnreadableFile } from "../faults.ts";
import { hasColumn } from "../fields.ts";
import { isRealm } from "../files/read-json.ts";
import { isEmpty, toBase32 } from "../values.ts";
import { hasNumberAsId, isUuid, listOf, objectOf, type Source, textOf, UNKNOWN_HASH, without } from "./source.ts";

const BOOKKEEPING =
  /^(createdTimestamp|notBefore|disableableCredentialTypes|requiredActions|clientConsents|federatedIdentities|access)$/;

/** A credential's two texts of JSON, as one object. Before version 8, the same fields stood on the credential itself. */
const unpack = (credential: Json): Json => ({
  ...credential,
  value: credential.hashedSaltedValue,
  ...objectOf(credential.secretData),
  ...objectOf(credential.credentialData),
});

function spellHash({ algorithm, hashIterations, additionalParameters, value, salt }: Json): string {
  const parts = { salt: fromBase64(textOf(salt)), key: fromBase64(textOf(value)) };
  const pbkdf2 = /^pbkdf2(?:-(sha\d+))?$/.exec(textOf(algorithm));
  if (pbkdf2) return spellPbkdf2({ digest: pbkdf2[1] ?? "sha1", iterations: Number(hashIterations), ...parts });
  // The usual extension for bcrypt stores a whole hash.
  if (algorithm === "bcrypt") return textOf(value) || UNKNOWN_HASH;

  const given = (name: string): string => textOf(listOf(objectOf(additionalParameters)[name])[0]);
  if (algorithm !== "argon2" || (given("version") || "1.3") !== "1.3") return UNKNOWN_HASH;
  const cost = `m=${given("memory") || 7168},t=${textOf(hashIterations)},p=${given("parallelism") || 1}`;
  return `$argon2${given("type") || "id"}$v=19$${cost}$${toBase64(parts.salt)}$${toBase64(parts.key)}`;
}

/** The secret is the bytes of its text, unless the credential names an encoding. */
function totpSecretOf({ type, subType, digits, period, algorithm, secretEncoding, value }: Json): string | undefined {
  const isTotp = type === "totp" || (type === "otp" && subType === "totp");
  if (!isTotp || Number(digits) !== 6 || Number(period) !== 30 || algorithm !== "HmacSHA1") return undefined;
  return isEmpty(secretEncoding) ? toBase32(Buffer.from(textOf(value))) : textOf(value);
}

/** A realm's export, or the files of users that come with it. */
export const keycloak: Source = {
  title: "Keycloak's users",
  recognises: (record, { document }) =>
    document?.realm !== undefined ||
    isRealm(record) ||
    Array.isArray(record.realmRoles) ||
    listOf(record.credentials).some((credential) => "secretData" in objectOf(credential)) ||
    ("createdTimestamp" in record && "enabled" in record && isUuid(record.id)),
  rulesOut: (record) => hasNumberAsId(record) || hasColumn(record, "password_hash", "is_admin", "disabled"),
  open({ file, notes }) {
    if (!isEmpty(file.document?.federatedUsers))
      notes.add("Users of a federation, such as LDAP, are not in a realm's list.");

    return ({ id, credentials, totp, realmRoles, clientRoles, serviceAccountClientId, ...rest }) => {
      if (isRealm(rest)) throw new UnreadableFile("holds a list of realms; export one of them with --realm");
      if (!isEmpty(serviceAccountClientId)) return "they are service accounts";
      const all = listOf(credentials).map(objectOf).map(unpack);
      const password = all.find(({ type }) => textOf(type) === "password");
      // Recovery codes stand in for another factor, and are not counted as one.
      const factors = all.filter(
        ({ type }) => !/^(password|password-history|recovery-authn-codes)$/.test(textOf(type)),
      );
      const secret = factors.map(totpSecretOf).find(Boolean);
      return {
        external_id: id,
        // Keycloak's own import takes both for false when they are missing.
        enabled: false,
        emailVerified: false,
        ...without(rest, BOOKKEEPING),
        password_hash: password && spellHash(password),
        totp_secret: secret,
        other_factors: factors.length > (secret ? 1 : 0) || (totp === true && !secret),
        roles: [...listOf(realmRoles), ...listOf(objectOf(clientRoles)["realm-management"])],
      };
    };
  },
};
