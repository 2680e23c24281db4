import { languageOfUser } from "../../core/accounts/language.ts";
import type { Caller } from "../../core/sessions/identity.ts";
import { isInSignUpDomains } from "../../core/sign-in/sign-up-rules.ts";
import type { Settings } from "../../platform/config/schema.ts";
import type { Transaction } from "../../platform/db/database.ts";
import { ServiceError } from "../../platform/errors.ts";
import type { LinkMail } from "../../platform/mail/compose.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Services } from "../../web/web.ts";

export const ADDRESS_LINK = "address_link";
export const CONFIRM_PATH = "/api/v1/auth/me/email/confirm";

export type AddressLinkServices = Pick<Services, "settings" | "db" | "limits" | "outbox" | "pending" | "composeMail">;

export function assertChangesEnabled({ auth }: Settings): void {
  if (!auth.email_change_enabled) throw new ServiceError("not_found", message("address-changes-off"));
}

export function assertMayChangeTo(settings: Settings, address: string): void {
  assertChangesEnabled(settings);
  if (!isInSignUpDomains(settings.auth, address))
    throw new ServiceError("signup_disabled", message("domain-not-allowed"));
}

/** It does not name the account: a stranger chooses that name, and could write to anyone through it. */
function addressMail({ auth, server }: Settings, token: string, isChange: boolean): Omit<LinkMail, "to" | "language"> {
  const lifetime = auth.magic_link.ttl;
  return {
    subject: message("mail-address-subject"),
    lead: isChange ? message("mail-address-change-lead", { lifetime }) : message("mail-address-add-lead", { lifetime }),
    action: message("mail-address-action"),
    link: `${server.public_url}${CONFIRM_PATH}?token=${token}`,
    closing: message("mail-address-closing"),
  };
}

/**
 * Whether another account has the address is told only to someone who has proven it.
 * `lockUser` checks once more that the caller may ask, because a change to the account since then could not void this link.
 */
export async function mailAddressLink(
  { settings, db, limits, outbox, pending, composeMail }: AddressLinkServices,
  caller: Caller,
  { address, isChange }: { address: string; isChange: boolean },
  lockUser: (tx: Transaction) => Promise<void>,
): Promise<void> {
  const lifetimeMs = settings().auth.magic_link.ttl.ms;
  const link = pending.draft({ kind: ADDRESS_LINK, lifetimeMs, userId: caller.userId, address, detail: { isChange } });
  const language = caller.language ?? (await languageOfUser(db, caller.userId));
  const mail = composeMail({ to: address, language, ...addressMail(settings(), link.token, isChange) });
  return limits.mail(caller, { kind: ADDRESS_LINK, to: address }, () =>
    db.transaction(async (tx) => {
      await lockUser(tx);
      await pending.store(tx, link);
      await outbox.enqueue(tx, { mail, expiresAt: link.expiresAt, tag: link.tokenHash });
    }),
  );
}
