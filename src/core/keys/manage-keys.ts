import { coalesce } from "../../platform/async.ts";
import { sharedSecret, WEAK_SECRET_LENGTH } from "../../platform/config/values.ts";
import { HOUR_MS } from "../../platform/duration.ts";
import { InvalidValue, parseFields, ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import { type Actor, SYSTEM } from "../audit/audit.ts";
import type { EditKeys, KeyEditor } from "./edit-keys.ts";
import type { Keyring } from "./keyring.ts";
import { hasExpired, type StoredKey } from "./keyring.ts";
import { hashesOfSecret, hashSecret, holdsSecret, keyFromSecret, type NewKey, secretOf } from "./signing-key.ts";
import { rehashSecret, rememberSecret, wasSecretUsed } from "./statements.ts";

export interface KeyChange {
  kid: string;
  /** False when the secret was the primary key already. */
  hasChanged: boolean;
}

export interface KeyManager {
  /** Adding a secret that is there already only changes its role or expiry. */
  addSecret(actor: Actor, given: { secret: string; isPrimary: boolean; expiresInHours?: number }): Promise<KeyChange>;
  rotate(actor: Actor, given: { newSecret?: string; isEmergency: boolean }): Promise<KeyChange>;
  remove(actor: Actor, kid: string): Promise<void>;
  /** Returns how many were removed. */
  removeExpired(actor: Actor): Promise<number>;
  /** For start-up: makes the first key, or rotates to an `auth.jwt_secret` that was never used before. */
  adoptSettings(): Promise<void>;
  /** Makes the provider's keys if it has none. That waits for their first use, because RSA keys are slow to make. */
  provideProviderKeys(): Promise<void>;
}

const MAX_EXPIRES_IN_HOURS = 87_600;

function parseHours(hours: number | undefined): number | undefined {
  if (hours === undefined) return undefined;
  if (hours > 0 && hours <= MAX_EXPIRES_IN_HOURS) return Math.round(hours * HOUR_MS);
  throw new InvalidValue(message("must-be-hours", { max: MAX_EXPIRES_IN_HOURS }));
}

export async function nextKey(editor: KeyEditor): Promise<NewKey> {
  return editor.keys.find(({ role }) => role === "successor") ?? editor.generate();
}

export function createKeyManager(
  { settings, vault, log }: Pick<Platform, "settings" | "vault" | "log">,
  { keyring, editKeys }: { keyring: Keyring; editKeys: EditKeys },
): KeyManager {
  const hasProviderKeys = (): boolean => keyring.provider.all().length > 0;
  const makeProviderKeys = coalesce(async () => {
    if (hasProviderKeys()) return;
    const make = async (editor: KeyEditor): Promise<void> => {
      // Another instance may have been first.
      if (editor.providerKeys.length === 0) await editor.rotateProviderKeys("start-up");
    };
    await editKeys(SYSTEM, make, { newProviderKeys: 2 });
  });

  const findSecret = ({ keys }: KeyEditor, secret: string): StoredKey | undefined =>
    keys.find((key) => holdsSecret(vault, key, secret));

  /** The live key with this secret, or a new one: an expired key never comes back under its old `kid`. */
  async function keyWithSecret(editor: KeyEditor, secret: string): Promise<NewKey> {
    const known = findSecret(editor, secret);
    if (known && !hasExpired(known, editor.now)) return known;
    if (known) await editor.remove([known], "expired");
    const key = keyFromSecret(vault, secret);
    if (secret.length < WEAK_SECRET_LENGTH)
      log.warn({ kid: key.kid }, `a shared secret under ${WEAK_SECRET_LENGTH} characters is weak`);
    return editor.add(key);
  }

  async function keyToRotateTo(editor: KeyEditor, secret: string | undefined, isEmergency: boolean): Promise<NewKey> {
    if (secret === undefined) return isEmergency ? editor.generate() : nextKey(editor);
    if (isEmergency && findSecret(editor, secret)) throw new ServiceError("conflict", message("secret-being-revoked"));
    return keyWithSecret(editor, secret);
  }

  /** A shared secret is known by a keyed hash, which must follow a change of the encryption key. */
  async function rehashSecrets({ tx, keys }: KeyEditor): Promise<void> {
    for (const key of keys) {
      const secretHash = key.secretHash && hashSecret(vault, secretOf(vault, key));
      if (!secretHash || key.secretHash?.equals(secretHash)) continue;
      await rehashSecret(tx, { kid: key.kid, secretHash });
      await rememberSecret(tx, { secretHash });
    }
  }

  return {
    provideProviderKeys: async () => (hasProviderKeys() ? undefined : makeProviderKeys()),

    addSecret(actor, given) {
      const { secret, expires_in: lifeMs } = parseFields({
        secret: () => sharedSecret(given.secret),
        expires_in: () => parseHours(given.expiresInHours),
      });
      return editKeys(actor, async (editor) => {
        const key = await keyWithSecret(editor, secret);
        const hasChanged = key !== editor.keys[0];
        if (hasChanged) await (given.isPrimary ? editor.promote(key, "manual") : editor.keep(key, lifeMs));
        return { kid: key.kid, hasChanged };
      });
    },

    rotate(actor, { newSecret, isEmergency }) {
      if (newSecret !== undefined) parseFields({ new_secret: () => sharedSecret(newSecret) });
      const rotate = async (editor: KeyEditor): Promise<KeyChange> => {
        const key = await keyToRotateTo(editor, newSecret, isEmergency);
        const hasChanged = key !== editor.keys[0];
        if (hasChanged) await editor.promote(key, isEmergency ? "emergency" : "manual");
        return { kid: key.kid, hasChanged };
      };
      return editKeys(actor, rotate, { newProviderKeys: hasProviderKeys() && !isEmergency ? 1 : 0 });
    },

    remove: (actor, kid) =>
      editKeys(actor, (editor) => {
        const key = [...editor.keys, ...editor.providerKeys].find((candidate) => candidate.kid === kid);
        if (!key) throw new ServiceError("not_found", message("no-such-key"));
        if (key.role === "primary") throw new ServiceError("conflict", message("primary-key-stays"));
        return editor.remove([key], "manual");
      }),

    removeExpired: (actor) =>
      editKeys(actor, async (editor) => {
        const expired = [...editor.keys, ...editor.providerKeys].filter((key) => hasExpired(key, editor.now));
        await editor.remove(expired, "expired");
        return expired.length;
      }),

    adoptSettings: () =>
      editKeys(SYSTEM, async (editor) => {
        await rehashSecrets(editor);
        const secret = settings().auth.jwt_secret;
        const [primary] = editor.keys;
        if (secret !== undefined) {
          const isNew = (await wasSecretUsed(editor.tx, { secretHashes: hashesOfSecret(vault, secret) })).length === 0;
          if (isNew) return editor.promote(await keyWithSecret(editor, secret), "start-up");
          // It may be known only under a previous encryption key, and must not look new once that key is gone.
          await rememberSecret(editor.tx, { secretHash: hashSecret(vault, secret) });
          if (!primary || !holdsSecret(vault, primary, secret))
            log.warn("auth.jwt_secret has been used before and is not the primary key; it is ignored");
        }
        if (!primary) await editor.promote(await editor.generate(), "start-up");
      }),
  };
}
