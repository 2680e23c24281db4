import type { Transaction } from "../../platform/db/database.ts";
import { type Paged, type PageQuery, parseId, readPage } from "../../platform/db/paging.ts";
import { onlyRow, type RowOf } from "../../platform/db/statement.ts";
import { Duration } from "../../platform/duration.ts";
import { parseEmailAddress } from "../../platform/email-address.ts";
import { InvalidValue, parseFields, ServiceError } from "../../platform/errors.ts";
import type { Json } from "../../platform/json.ts";
import type { Mail } from "../../platform/mail/sender.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Accounts } from "../accounts/accounts.ts";
import { findAccount } from "../accounts/find-accounts.ts";
import { parseGroups } from "../accounts/groups.ts";
import { lockAdmins, updateUser } from "../accounts/statements.ts";
import type { User } from "../accounts/user.ts";
import type { Actor, Audit } from "../audit/audit.ts";
import { invalidLink, type PendingCredentials } from "../pending/pending-credentials.ts";
import { INVITATION } from "../pending/shared-kinds.ts";
import { assertNotApiKey, type Caller } from "../sessions/identity.ts";
import * as statements from "./statements.ts";

export type Invitation = RowOf<typeof statements.listInvitations>;

/** An invitation changes no account until it is accepted. */
export interface Invitations {
  /** Replaces any earlier invitation to that address. */
  send(
    admin: Caller,
    given: { email: string; admin?: boolean; groups?: readonly string[]; language?: string },
  ): Promise<{ id: number; address: string; expiresAt: Date }>;
  list(query: PageQuery): Promise<Paged<Invitation>>;
  cancel(admin: Caller, id: string): Promise<Invitation>;
  /** Gives an accepting user what the invitation's `detail` promises. */
  grant(tx: Transaction, actor: Actor, user: User, detail: Json): Promise<User>;
}

export const ACCEPT_PATH = "/api/v1/auth/invitation/accept";

const LIFETIME = Duration.parse("7d");

export function createInvitations(
  {
    settings,
    db,
    clock,
    outbox,
    languages,
    composeMail,
  }: Pick<Platform, "settings" | "db" | "clock" | "outbox" | "languages" | "composeMail">,
  { audit, accounts, pending }: { audit: Audit; accounts: Accounts; pending: PendingCredentials },
): Invitations {
  const now = (): Date => new Date(clock.now());

  function parseLanguage(tag: string): string {
    const language = languages.match([tag]);
    if (language) return language.tag;
    throw new InvalidValue(
      message("must-be-language", {
        tags: languages
          .all()
          .map(({ tag }) => tag)
          .join(", "),
      }),
    );
  }

  async function invitationMail(
    admin: Caller,
    to: string,
    token: string,
    chosenLanguage: string | null,
  ): Promise<Mail> {
    const account = await accounts.find(admin.userId);
    const name = account?.email ?? admin.username;
    const inviter = account?.display_name ? `${account.display_name} (${name})` : name;
    return composeMail({
      to,
      // A newcomer has used no language yet, and the sender's is the best guess.
      language: chosenLanguage ?? admin.language,
      subject: message("mail-invitation-subject"),
      lead: message("mail-invitation-lead", { inviter, lifetime: LIFETIME }),
      action: message("mail-invitation-action"),
      link: `${settings().server.public_url}${ACCEPT_PATH}?token=${token}`,
      closing: message("mail-invitation-closing"),
    });
  }

  return {
    async send(admin, given) {
      if (given.admin) assertNotApiKey(admin);
      const {
        email: address,
        groups,
        language,
      } = parseFields({
        email: () => parseEmailAddress(given.email),
        groups: () => parseGroups(given.groups ?? []),
        language: () => (given.language ? parseLanguage(given.language) : null),
      });
      const isAdmin = given.admin ?? false;
      const detail = { isAdmin, groups, inviterId: admin.userId };
      const draft = pending.draft({ kind: INVITATION, lifetimeMs: LIFETIME.ms, address, issuer: admin, detail });
      const { tokenHash, expiresAt } = draft;
      const mail = await invitationMail(admin, address, draft.token, language);

      return db.transaction(async (tx) => {
        // Two invitations to one address must take turns, and so must this and the demotion of an earlier one's sender.
        await lockAdmins(tx, {});
        if ((await statements.hasSignedIn(tx, { address })).length > 0)
          throw new ServiceError("user_exists", message("has-signed-in"));
        await pending.voidSome(tx, { address, kind: INVITATION });
        await pending.store(tx, draft);
        const { id } = await onlyRow(
          statements.insertInvitation(tx, { tokenHash, isAdmin, groups, language, now: now() }),
        );
        await outbox.enqueue(tx, { mail, expiresAt, tag: tokenHash });
        await audit(tx, admin, "invitation_sent", null, { invitation_id: id, admin: isAdmin, groups });
        return { id, address, expiresAt };
      });
    },

    list: (query) =>
      readPage(db, query, (tx, range) => statements.listInvitations(tx, { ...range, now: now(), id: null })),

    cancel: (admin, given) =>
      db.transaction(async (tx) => {
        const id = parseId(given) ?? 0;
        const [open] = await statements.listInvitations(tx, { id, now: now(), cursor: null, limit: 1 });
        // Spending it decides a race with its acceptance, so that an admin is never wrongly told that it is cancelled.
        if (!open || !(await pending.spend(tx, open)))
          throw new ServiceError("not_found", message("no-such-invitation"));
        await outbox.withdraw(tx, [open.tokenHash]);
        await audit(tx, admin, "invitation_cancelled", null, { invitation_id: id });
        return open;
      }),

    async grant(tx, actor, user, { isAdmin, groups: promised, inviterId }) {
      const makesAdmin = isAdmin === true && !user.isAdmin;
      const added = Array.isArray(promised) ? promised.map(String) : [];
      if (!makesAdmin && added.length === 0) return user;
      // The invitation may have been spent some minutes ago, and have waited for a second factor since.
      const inviter = await findAccount(tx, Number(inviterId));
      if (!inviter?.admin || inviter.disabled) throw invalidLink();

      const { groups } = parseFields({ groups: () => parseGroups([...user.groups, ...added]) });
      await accounts.setGroups(tx, { userId: inviter.user_id, ip: null }, user, groups);
      if (!makesAdmin) return { ...user, groups };
      await updateUser(tx, { userId: user.id, isAdmin: true, isDisabled: user.isDisabled });
      await accounts.recordChange(tx, actor, user.id, { admin: true, by: INVITATION, inviter_id: inviterId });
      return { ...user, groups, isAdmin: true };
    },
  };
}
