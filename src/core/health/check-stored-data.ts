import type { Clock } from "../../platform/clock.ts";
import type { Settings } from "../../platform/config/schema.ts";
import type { Queryable } from "../../platform/db/statement.ts";
import { fatal, warning } from "../../platform/finding.ts";
import { readMailStatus } from "../../platform/outbox/status.ts";
import type { Vault } from "../../platform/secrets.ts";
import { listWorkingAdmins } from "../accounts/working-admins.ts";
import { readKeyChangeStatus } from "../encryption/change-key.ts";
import { type Check, found, passed } from "./check.ts";

const SLOW_MAIL_SECONDS = 60;

export async function checkAdmins(db: Queryable, settings: Settings): Promise<Check> {
  const subject = "Admin";
  if ((await listWorkingAdmins(db, settings)).length > 0) return passed(subject, "An admin can sign in.");
  if (settings.auth.admin_master_password !== undefined)
    return passed(subject, "The master password signs in as an admin.");
  return found(subject, warning("There is no admin.", "Make one with: dance-lessons-coach admin you@example.com"));
}

const byTable = (counts: Map<string, number>): string =>
  [...counts].map(([table, count]) => `${count} in ${table}`).join(", ");

export async function checkEncryptionKey(
  db: Queryable,
  vault: Vault,
  settings: Settings,
  clock: Clock,
): Promise<Check> {
  const subject = "Encryption key";
  const { stale, unreadable, safeFrom } = await readKeyChangeStatus(db, vault, settings);
  if (unreadable.size > 0) {
    const problem = `Some stored secrets open with none of the keys (${byTable(unreadable)}).`;
    return found(subject, fatal(problem, "Put the key that they were stored with in auth.previous_encryption_keys."));
  }
  if (settings.auth.previous_encryption_keys.length === 0) return passed(subject, "It opens every stored secret.");

  if (safeFrom === undefined) {
    const problem =
      stale.size > 0
        ? `Some stored secrets still need a previous key (${byTable(stale)}).`
        : "No instance has finished re-encrypting under this key.";
    const remedy = "Keep auth.previous_encryption_keys. Restart every instance with these settings, and ask again.";
    return found(subject, warning(problem, remedy));
  }
  const condition = "Provided that every instance has been restarted with this key";
  return found(
    subject,
    safeFrom.getTime() > clock.now()
      ? warning(
          "Stored secrets are under the current key, but codes and sign-ins under way may need a previous one.",
          `${condition}, remove auth.previous_encryption_keys after ${safeFrom.toISOString()}.`,
        )
      : warning("The previous keys are no longer needed.", `${condition}, remove auth.previous_encryption_keys now.`),
  );
}

/** A server can take our login and still refuse our mail, which only the outbox shows. */
export async function checkOutbox(db: Queryable, clock: Clock): Promise<Check> {
  const subject = "Outbox";
  const { failed, oldest_pending_seconds } = await readMailStatus({ db, clock });
  const problems = [
    ...(oldest_pending_seconds > SLOW_MAIL_SECONDS ? [`A mail has waited for ${oldest_pending_seconds} seconds.`] : []),
    ...(failed > 0 ? [`Mails given up in the last 7 days: ${failed}.`] : []),
  ];
  if (problems.length === 0) return passed(subject, "No mail is stuck.");
  const remedy = "The service's log has the mail server's answers, and doctor --mail-to shows its answer now.";
  return found(subject, warning(problems.join(" "), remedy));
}
