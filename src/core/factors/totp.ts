import { Secret, TOTP } from "otpauth";
import type { Settings } from "../../platform/config/schema.ts";
import type { Transaction } from "../../platform/db/database.ts";
import { Duration, HOUR_MS } from "../../platform/duration.ts";
import { ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Notices } from "../accounts/notices.ts";
import type { User } from "../accounts/user.ts";
import type { Actor } from "../audit/audit.ts";
import type { PendingCredentials } from "../pending/pending-credentials.ts";
import { cleanCode } from "../typed-code.ts";
import * as statements from "./statements.ts";

/** What an authenticator app is given. */
export interface TotpSetup {
  secret: string;
  uri: string;
}

/** Each of these needs the user's row locked. `owner` names the session or challenge that is enrolling. */
export interface Totp {
  /** Switches nothing on. It replaces any set-up that the user has under way. */
  begin(tx: Transaction, user: User, owner: string): Promise<TotpSetup>;
  underWay(tx: Transaction, user: User, owner: string): Promise<TotpSetup | undefined>;
  /** Switches it on, if the code is from the set-up under way. */
  confirm(tx: Transaction, user: User, enrolment: { owner: string; code: string }): Promise<boolean>;
  /** A code works once. A wrong one is counted, so the transaction must commit even then. */
  check(tx: Transaction, actor: Actor, user: User, code: string): Promise<boolean>;
}

const ENROLMENT = "totp_enrolment";
const ENROLMENT_MS = 900_000;
const STEP_MS = 30_000;
const MAX_WRONG_CODES = 10;

/** What a user's secret is sealed for. */
export const purposeOf = (userId: number): string => `totp secret ${userId}`;
const tokenOf = (owner: string): string => `${ENROLMENT} ${owner}`;

export function assertTotpEnabled({ auth }: Settings): void {
  if (!auth.second_factor.totp_enabled) throw new ServiceError("not_found", message("totp-off"));
}

/** The step that the code belongs to, allowing for a clock that is one step off. Apps support only the default parameters. */
function stepOf(secret: string, typed: string, now: number): number | undefined {
  const token = cleanCode(typed);
  if (!/^\d{6}$/.test(token)) return undefined;
  const offset = TOTP.validate({ token, secret: Secret.fromBase32(secret), timestamp: now, window: 1 });
  return offset === null ? undefined : Math.floor(now / STEP_MS) + offset;
}

export function createTotp(
  { settings, clock, vault }: Pick<Platform, "settings" | "clock" | "vault">,
  { pending, notices }: { pending: PendingCredentials; notices: Notices },
): Totp {
  function setupFor({ username, email }: User, secret: string): TotpSetup {
    // A colon would be read as the end of the issuer.
    const [issuer, label] = [settings().branding.name, email ?? username].map((text) => text.replaceAll(":", " "));
    return { secret, uri: new TOTP({ issuer, label, secret }).toString() };
  }

  async function secretUnderWay(tx: Transaction, { id }: User, owner: string): Promise<string | undefined> {
    assertTotpEnabled(settings());
    const enrolment = await pending.find(ENROLMENT, tokenOf(owner), tx);
    return enrolment?.isLive && enrolment.sealed ? vault.tryOpen(purposeOf(id), enrolment.sealed) : undefined;
  }

  function tooManyCodes(oldest: Date): ServiceError {
    const seconds = Math.max(1, Math.ceil((oldest.getTime() + HOUR_MS - clock.now()) / 1000));
    const reason = message("too-many-codes", { wait: new Duration(seconds * 1000) });
    return new ServiceError("rate_limit_exceeded", reason, { headers: { "retry-after": String(seconds) } });
  }

  return {
    async underWay(tx, user, owner) {
      const secret = await secretUnderWay(tx, user, owner);
      return secret === undefined ? undefined : setupFor(user, secret);
    },

    async begin(tx, user, owner) {
      assertTotpEnabled(settings());
      const secret = new Secret({ size: 20 }).base32;
      const sealed = vault.seal(purposeOf(user.id), secret);
      await pending.voidSome(tx, { userId: user.id, kind: ENROLMENT });
      await pending.store(
        tx,
        pending.draft({ kind: ENROLMENT, lifetimeMs: ENROLMENT_MS, token: tokenOf(owner), userId: user.id, sealed }),
      );
      return setupFor(user, secret);
    },

    async confirm(tx, user, { owner, code }) {
      const secret = await secretUnderWay(tx, user, owner);
      if (!secret) throw new ServiceError("conflict", message("no-enrolment"));
      const step = stepOf(secret, code, clock.now());
      if (step === undefined) return false;
      await statements.storeTotp(tx, { userId: user.id, sealed: vault.seal(purposeOf(user.id), secret), step });
      return true;
    },

    async check(tx, actor, user, code) {
      const { id: userId } = user;
      const [stored] = await statements.findTotp(tx, { userId });
      if (!stored) return false;
      const now = clock.now();
      const wrongCodesAt = stored.wrongCodesAt.filter((at) => now - at.getTime() < HOUR_MS);
      const [oldest] = wrongCodesAt;
      if (oldest && wrongCodesAt.length >= MAX_WRONG_CODES) throw tooManyCodes(oldest);

      const step = stepOf(vault.open(purposeOf(userId), stored.sealed), code, now);
      if (step !== undefined && step > stored.lastStep) {
        await statements.recordTotpTry(tx, { userId, step, wrongCodesAt });
        return true;
      }
      // A right code that has been used already is no guess, and must not lock its owner out.
      if (step !== undefined) return false;
      await statements.recordTotpTry(tx, {
        userId,
        step: stored.lastStep,
        wrongCodesAt: [...wrongCodesAt, new Date(now)],
      });
      if (wrongCodesAt.length + 1 === MAX_WRONG_CODES) await notices.send(tx, actor, user, "too_many_codes");
      return false;
    },
  };
}
