import { isIP } from "node:net";
import { bareHostOf } from "../ip-address.ts";
import { closestTag, tagsOf } from "../messages/languages.ts";
import { message } from "../messages/messages.ts";
import { isOnOrigin } from "./app-schema.ts";
import { emailFaults, emailWarnings } from "./email-rules.ts";
import { providerFaults, providerWarnings } from "./provider-rules.ts";
import type { Settings } from "./schema.ts";
import { WEAK_SECRET_LENGTH } from "./values.ts";

export function usesEmbeddedPostgres({ database }: Settings): boolean {
  return database.url === undefined && database.host === undefined;
}

/** A passkey belongs to a host name, and WebAuthn allows no IP address as one. */
export function arePasskeysOn({ auth, server }: Settings): boolean {
  return auth.passkeys.enabled && !isIP(bareHostOf(server.public_url));
}

/** Faults that no single value shows, each with the key to blame. */
export function* brokenRules(settings: Settings): Generator<[key: string, reason: string]> {
  const { auth, branding, database, server } = settings;

  if (server.tls_cert !== undefined && server.tls_key === undefined) yield ["server.tls_cert", "needs server.tls_key"];
  if (server.tls_key !== undefined && server.tls_cert === undefined) yield ["server.tls_key", "needs server.tls_cert"];

  if (usesEmbeddedPostgres(settings)) {
    // Starting an empty embedded database instead of the intended one would look like lost accounts.
    for (const part of ["port", "user", "password", "name"] as const) {
      if (database[part] !== undefined) yield [`database.${part}`, "needs database.host or database.url"];
    }
  } else if (auth.encryption_key === undefined) {
    yield [
      "auth.encryption_key",
      "is required with your own Postgres; set DLC_AUTH_ENCRYPTION_KEY to the output of `openssl rand -hex 32`, and keep it",
    ];
  }

  const { max_retention } = auth.jwt.secret_retention;
  if (auth.jwt.ttl.ms > max_retention.ms) {
    yield [
      "auth.jwt.ttl",
      `must not exceed auth.jwt.secret_retention.max_retention (${max_retention}), or tokens would outlive their key`,
    ];
  }

  if (auth.second_factor.required !== "none" && !auth.second_factor.totp_enabled && !arePasskeysOn(settings)) {
    yield ["auth.second_factor.required", "needs passkeys or auth.second_factor.totp_enabled, or nobody could enrol"];
  }

  for (const [id, { url }] of Object.entries(settings.apps)) {
    if (isOnOrigin(url, server.public_url)) yield [`apps.${id}.url`, message("must-be-other-origin").inWords()];
  }

  const tags = tagsOf(branding.translations_dir?.sources);
  if (!closestTag(branding.language, tags))
    yield ["branding.language", `must be one of ${tags.join(", ")}, or have a file in branding.translations_dir`];

  yield* providerFaults(settings);
  yield* emailFaults(settings);
}

/** Settings that are allowed but probably not meant. */
export function* likelyMistakes(settings: Settings): Generator<string> {
  const { auth, server } = settings;
  if (auth.jwt_secret !== undefined && auth.jwt_secret.length < WEAK_SECRET_LENGTH) {
    yield `auth.jwt_secret is under ${WEAK_SECRET_LENGTH} characters, which is weak; use the output of \`openssl rand -hex 32\`.`;
  }
  yield* providerWarnings(settings);
  if (server.tls_cert && server.public_url.startsWith("http:"))
    yield "The service speaks HTTPS, but server.public_url is http; change it to https.";
  yield* emailWarnings(settings);
  yield* settings.branding.translations_dir?.warnings ?? [];
}
