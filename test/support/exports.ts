// Each service's export of the same three people: an ordinary one, a barred one, and one whose address was never verified.
import { createCipheriv, pbkdf2Sync, scryptSync } from "node:crypto";
import { stringify as toCsv } from "csv-stringify/sync";
import { stringify as toYaml } from "yaml";
import MADE from "./foreign-hashes.json";

/** Every hash in MADE was made from this password, by the program that its key names. */
export const TYPED = "my flat is 80m² big";
export { MADE };

export const BCRYPT = MADE["PHP, bcrypt"];
const SALT = Buffer.from("sixteen bytes ok");
const SIGNER_KEY = Buffer.alloc(64, "signer");

export const FIREBASE_CONFIG = `hash_config {
  algorithm: SCRYPT,
  base64_signer_key: ${SIGNER_KEY.toString("base64")},
  base64_salt_separator: Ag==,
  rounds: 4,
  mem_cost: 8,
}
`;
const firebaseKey = scryptSync(TYPED, Buffer.concat([SALT, Buffer.of(2)]), 32, { N: 256, r: 4, p: 1 });
const FIREBASE_HASH = createCipheriv("aes-256-ctr", firebaseKey, Buffer.alloc(16))
  .update(SIGNER_KEY)
  .toString("base64");

export const keycloakCredential = (type, secretData, credentialData) => ({
  type,
  secretData: JSON.stringify(secretData),
  credentialData: JSON.stringify(credentialData),
});
const KEYCLOAK_PASSWORD = keycloakCredential(
  "password",
  { value: pbkdf2Sync(TYPED, SALT, 900, 64, "sha512").toString("base64"), salt: SALT.toString("base64") },
  { hashIterations: 900, algorithm: "pbkdf2-sha512" },
);

export const csv = (rows) => toCsv(rows, { header: true, cast: { boolean: String } });
const json = (value) => JSON.stringify(value, null, 2);
const uuidOf = ({ id }) => `7d1e5c2a-41b6-4f0e-9a53-00000000000${id}`;

export const peopleAt = (addressOf) => [
  { id: 1, name: "ines", email: addressOf("ines"), isBarred: false, isVerified: true },
  { id: 2, name: "bruno", email: addressOf("bruno"), isBarred: true, isVerified: true },
  { id: 3, name: "una", email: addressOf("una"), isBarred: false, isVerified: false },
];

export const EXPORTS = {
  Supabase: (people) =>
    csv(
      people.map((person) => ({
        id: uuidOf(person),
        role: "authenticated",
        email: person.email,
        encrypted_password: BCRYPT,
        email_confirmed_at: person.isVerified ? "2024-03-09 18:30:00.12+00" : "",
        confirmation_token: "5c1f",
        raw_app_meta_data: '{"provider":"email"}',
        raw_user_meta_data: JSON.stringify({ full_name: person.name }),
        confirmed_at: "2024-03-09 18:30:00.12+00",
        banned_until: person.isBarred ? "2999-03-09 18:30:00+00" : "2001-03-09 18:30:00+00",
        deleted_at: "",
      })),
    ),
  Auth0: (people) =>
    json(
      people.map(({ id, name, email, isBarred, isVerified }) => ({
        user_id: `auth0|65f${id}`,
        email,
        name,
        email_verified: isVerified,
        blocked: isBarred,
        custom_password_hash: { algorithm: "argon2", hash: { value: MADE["PHP, Argon2i"] } },
      })),
    ),
  Clerk: (people) =>
    csv(
      people.map(({ id, name, email, isBarred, isVerified }) => ({
        id: `user_2x${id}`,
        first_name: name,
        username: name,
        primary_email_address: email,
        verified_email_addresses: isVerified ? email : `other.${email}`,
        unverified_email_addresses: isVerified ? "" : email,
        totp_secret: "",
        password_digest: MADE["Django, PBKDF2"],
        password_hasher: "pbkdf2_sha256_django",
        banned: isBarred,
      })),
    ),
  Firebase: (people) =>
    json({
      users: people.map(({ id, name, email, isBarred, isVerified }) => ({
        localId: `Xk3fQ${id}`,
        email,
        emailVerified: isVerified,
        passwordHash: FIREBASE_HASH,
        salt: SALT.toString("base64"),
        displayName: name,
        createdAt: "1710009000000",
        ...(isBarred && { disabled: true }),
      })),
    }),
  "Firebase as CSV": (people) =>
    people
      .map(({ id, name, email, isBarred, isVerified }) => {
        const start = [`Xk3fQ${id}`, email, isVerified, FIREBASE_HASH, SALT.toString("base64"), name];
        return `${[...start, ...Array(17).fill(""), 1710009000000, "", "", isBarred, '{"a":1,"b":2}']},\n`;
      })
      .join(""),
  Keycloak: (people) =>
    json({
      realm: "studio",
      users: people.map((person) => ({
        id: uuidOf(person),
        username: person.name,
        firstName: person.name,
        email: person.email,
        emailVerified: person.isVerified,
        enabled: !person.isBarred,
        totp: false,
        credentials: [KEYCLOAK_PASSWORD],
        realmRoles: ["default-roles-studio"],
      })),
    }),
  Django: (people) =>
    json(
      people.flatMap(({ id, name, email, isBarred, isVerified }) => [
        {
          model: "auth.user",
          pk: id,
          fields: { password: MADE["Django, scrypt"], username: name, first_name: name, email, is_active: !isBarred },
        },
        { model: "account.emailaddress", pk: id, fields: { user: id, email, verified: isVerified } },
      ]),
    ),
  Authelia: (people) =>
    toYaml({
      users: Object.fromEntries(
        people.map(({ name, email, isBarred }) => [
          name,
          { displayname: name, password: MADE["passlib, pbkdf2_sha512"], email, disabled: isBarred },
        ]),
      ),
    }),
  htpasswd: (people) =>
    people.map(({ name, isBarred }) => `${name}:${isBarred ? "!" : ""}${MADE["htpasswd -B"]}\n`).join(""),
  WordPress: (people) =>
    csv(
      people.map(({ id, name, email, isBarred }) => ({
        ID: id,
        user_login: name,
        user_pass: MADE["PHP, as WordPress calls it"],
        user_email: email,
        user_activation_key: "",
        user_status: Number(isBarred),
        display_name: name,
      })),
    ),
  "Better Auth": (people) =>
    csv(
      people.map(({ id, name, email, isBarred, isVerified }) => ({
        id: `bA7q${id}`,
        name,
        email,
        emailVerified: isVerified,
        banned: isBarred,
        banReason: isBarred ? "spam" : "",
        banExpires: "",
        password: MADE["Better Auth"],
      })),
    ),
  "a spreadsheet": (people) =>
    csv(
      people.map(({ name, email, isBarred, isVerified }) => ({
        "Full Name": name,
        "Email Address": email,
        "Email Verified": isVerified ? "Yes" : "No",
        Active: isBarred ? "No" : "Yes",
        "Password Hash": BCRYPT,
      })),
    ),
};
