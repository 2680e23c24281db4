import type { Transaction } from "../../platform/db/database.ts";
import { deviceName } from "../../platform/device-name.ts";
import { DAY_MS } from "../../platform/duration.ts";
import { hasCode } from "../../platform/errors.ts";
import { type Message, message, paragraph } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import { sha256 } from "../../platform/secrets.ts";
import type { Actor } from "../audit/audit.ts";
import { languageOfUser } from "./language.ts";

/** Each has the texts `mail-<name>-subject` and `mail-<name>-lead`. */
type Notice =
  | "password_set"
  | "password_removed"
  | "address_changed"
  | "passkey_added"
  | "passkey_removed"
  | "totp_added"
  | "totp_removed"
  | "factors_removed"
  | "recovery_codes_replaced"
  | "recovery_code_used"
  | "api_key_added"
  | "api_key_removed"
  | "too_many_codes";

export interface Notices {
  /** Tells the user of a change, in the transaction that makes it. A user with no address is not told. */
  send(tx: Transaction, actor: Actor, user: { id: number; email: string | null }, notice: Notice): Promise<void>;
  withdraw(tx: Transaction, userId: number): Promise<void>;
}

const TRY_FOR_MS = DAY_MS;

const tagOf = (userId: number): Buffer => sha256(`notices for ${userId}`);

async function whoDidIt({ userId, ip, userAgent = null }: Actor, subjectId: number, time: Date): Promise<Message> {
  if (userId !== subjectId) return message("mail-done-by-admin", { time });
  const device = (await deviceName(userAgent)) ?? message("mail-unknown-device");
  return message("mail-done-from", { time, device, ip: String(ip) });
}

export function createNotices({
  settings,
  clock,
  limits,
  outbox,
  composeMail,
}: Pick<Platform, "settings" | "clock" | "limits" | "outbox" | "composeMail">): Notices {
  return {
    async send(tx, actor, { id, email }, notice) {
      if (email === null) return;
      const mail = composeMail({
        to: email,
        // The actor's language may be an admin's, or an intruder's.
        language: await languageOfUser(tx, id),
        subject: message(`mail-${notice}-subject`),
        lead: paragraph(message(`mail-${notice}-lead`), await whoDidIt(actor, id, new Date(clock.now()))),
        action: message("mail-notice-action"),
        link: `${settings().server.public_url}/account`,
        closing: message("mail-notice-closing"),
      });
      const store = () => outbox.enqueue(tx, { mail, expiresAt: new Date(clock.now() + TRY_FOR_MS), tag: tagOf(id) });
      // Each notice has its own bucket, so that a flood of one cannot hide another. An empty one never holds back the change.
      await limits
        .mail({ ip: actor.ip ?? "" }, { kind: `notice ${notice}`, to: email }, store)
        .catch((error: unknown) => {
          if (!hasCode(error, "rate_limit_exceeded")) throw error;
        });
    },
    withdraw: (tx, userId) => outbox.withdraw(tx, [tagOf(userId)]),
  };
}
