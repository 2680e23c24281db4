import { randomBytes } from "node:crypto";
import { arePasskeysOn } from "../../platform/config/rules.ts";
import type { Settings } from "../../platform/config/schema.ts";
import { onlyRow, type Queryable, type RowOf } from "../../platform/db/statement.ts";
import { fieldFault, ServiceError, validationFailed } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import { randomToken } from "../../platform/secrets.ts";
import type { User } from "../accounts/user.ts";
import type { Keyring } from "../keys/keyring.ts";
import type { PendingCredentials } from "../pending/pending-credentials.ts";
import { MULTI_FACTOR } from "../second-factor-rule.ts";
import * as statements from "./statements.ts";
import {
  CHALLENGE_MS,
  creationOptions,
  type PasskeyAnswer,
  requestOptions,
  verifyAssertion,
  verifyCreation,
} from "./webauthn.ts";

export type Passkey = RowOf<typeof statements.listPasskeys>;

/** A passkey's answer whose signature is good. */
export interface Assertion {
  userId: number;
  amr: readonly string[];
  /** Spends its challenge and records the use, with the user's row locked. False if it must be refused after all. */
  spend(tx: Queryable): Promise<boolean>;
}

/** `owner` names the session or challenge that is enrolling. Whatever takes a `User` needs that user's row locked. */
export interface Passkeys {
  list(userId: number): Promise<Passkey[]>;
  creationOptions(tx: Queryable, user: User, owner: string): Promise<object>;
  register(
    tx: Queryable,
    user: User,
    given: { owner: string; answer: PasskeyAnswer; name: string },
  ): Promise<{ id: string; amr: readonly string[] }>;
  /** Stores nothing. */
  requestOptions(): object;
  verify(db: Queryable, answer: PasskeyAnswer): Promise<Assertion | undefined>;
}

const MAX_PASSKEYS = 20;

export function assertPasskeysEnabled(settings: Settings): void {
  if (!arePasskeysOn(settings)) throw new ServiceError("not_found", message("passkeys-off"));
}

export function noSuchPasskey(): ServiceError {
  return new ServiceError("not_found", message("no-such-passkey"));
}

/** The user was verified on the device, which makes this two factors. A key that can be synced is not held by hardware. */
const amrOf = ({ isBackupEligible }: { isBackupEligible: boolean }): string[] => [
  isBackupEligible ? "swk" : "hwk",
  "user",
  MULTI_FACTOR,
];

export function createPasskeys(
  { settings, db, clock, vault, log }: Pick<Platform, "settings" | "db" | "clock" | "vault" | "log">,
  { keyring, pending }: { keyring: Keyring; pending: PendingCredentials },
): Passkeys {
  // A challenge carries its own expiry and a stamp. An emergency rotation, which forgets the spent ones, changes the stamp.
  const purposeOf = (use: string): string => `webauthn ${keyring.epoch()} ${use}`;
  const newChallenge = (use: string): string =>
    vault.stamp(purposeOf(use), `${clock.now() + CHALLENGE_MS}.${randomToken(128)}`);
  const isOursFor = (use: string) => (challenge: string) =>
    vault.isStamped(purposeOf(use), challenge) && Number(challenge.split(".")[0]) > clock.now();
  // It is remembered for longer than it lasts, since another instance's clock may lag.
  const spendChallenge = (tx: Queryable, token: string) =>
    pending.spendUnstored(tx, { kind: "webauthn_challenge", token, rememberMs: CHALLENGE_MS * 2 });

  async function listWithRoom(tx: Queryable, userId: number): Promise<Passkey[]> {
    const existing = await statements.listPasskeys(tx, { userId });
    if (existing.length >= MAX_PASSKEYS)
      throw new ServiceError("conflict", message("too-many-passkeys", { max: MAX_PASSKEYS }));
    return existing;
  }

  return {
    list: (userId) => statements.listPasskeys(db, { userId }),
    requestOptions: () => requestOptions(settings(), newChallenge("sign in")),

    async creationOptions(tx, { id: userId, username, email, displayName }, owner) {
      const existing = await listWithRoom(tx, userId);
      const fresh = randomBytes(32);
      const { webauthnId } = await onlyRow(statements.ensureWebauthnId(tx, { userId, fresh }));
      const name = email ?? username;
      const challenge = newChallenge(`register ${owner}`);
      return creationOptions(settings(), {
        challenge,
        webauthnId: webauthnId ?? fresh,
        name,
        displayName: displayName ?? name,
        existing,
      });
    },

    async register(tx, { id: userId }, { owner, answer, name }) {
      await listWithRoom(tx, userId);
      const key = await verifyCreation(settings(), answer, isOursFor(`register ${owner}`));
      if (!key || !(await spendChallenge(tx, key.challenge)))
        throw validationFailed([fieldFault("credential", message("passkey-not-registered"))]);
      const [stored] = await statements.insertPasskey(tx, {
        ...key,
        id: Bun.randomUUIDv7(),
        userId,
        name,
        now: new Date(clock.now()),
      });
      if (!stored) throw new ServiceError("conflict", message("passkey-exists"));
      return { id: stored.id, amr: amrOf(key) };
    },

    async verify(db, answer) {
      const [passkey] = await statements.findPasskey(db, { credentialId: Buffer.from(answer.id, "base64url") });
      if (!passkey) return undefined;
      // WebAuthn 7.2, step 6, which the library leaves to us.
      const { userHandle } = answer.response;
      if (userHandle && !passkey.webauthnId?.equals(Buffer.from(userHandle, "base64url"))) return undefined;
      const key = await verifyAssertion(settings(), answer, passkey.publicKey, isOursFor("sign in"));
      if (!key) return undefined;

      const { id, userId } = passkey;
      async function spend(tx: Queryable): Promise<boolean> {
        const [stored] = await statements.findCounter(tx, { id });
        if (!key || !stored || !(await spendChallenge(tx, key.challenge))) return false;
        // WebAuthn 6.1.1: a counter that does not rise may mean a cloned key. Copies are normal only for a synced one.
        if (stored.counter > 0 && key.counter <= stored.counter) {
          log.warn({ passkey_id: id, is_refused: !key.isBackupEligible }, "a passkey's counter has gone back");
          if (!key.isBackupEligible) return false;
        }
        await statements.recordPasskeyUse(tx, { ...key, id, now: new Date(clock.now()) });
        return true;
      }
      return { userId, amr: amrOf(key), spend };
    },
  };
}
