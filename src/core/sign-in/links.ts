import { randomInt } from "node:crypto";
import type { Client } from "../../platform/client.ts";
import type { Transaction } from "../../platform/db/database.ts";
import { message } from "../../platform/messages/messages.ts";
import type { OutgoingMail } from "../../platform/outbox/outbox.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Accounts } from "../accounts/accounts.ts";
import { languageOfAddress } from "../accounts/language.ts";
import type { Audit } from "../audit/audit.ts";
import type { Draft, PendingCredentials } from "../pending/pending-credentials.ts";
import { maySignUp } from "./sign-up-rules.ts";

/** Issues sign-in links, for the plugins and commands that need one. The magic-link plugin takes them back. */
export interface SignInLinks {
  /** Mails a link, unless its address could not sign in with it. The client cannot tell which. */
  request(client: Client, address: string, returnTo: string | null): Promise<void>;
  /** Returns a link for the operator to open, and mails nothing. */
  issue(tx: Transaction, address: string, returnTo: string): Promise<string>;
}

export const SIGN_IN_LINK = "sign_in_link";
export const CONSUME_PATH = "/api/v1/auth/magic-link/consume";
export const CODE_DIGITS = 8;

export function createSignInLinks(
  {
    settings,
    db,
    log,
    outbox,
    limits,
    composeMail,
  }: Pick<Platform, "settings" | "db" | "log" | "outbox" | "limits" | "composeMail">,
  { audit, accounts, pending }: { audit: Audit; accounts: Accounts; pending: PendingCredentials },
): SignInLinks {
  const urlOf = ({ token }: Draft): string => `${settings().server.public_url}${CONSUME_PATH}?token=${token}&confirm=1`;
  const common = () => ({ kind: SIGN_IN_LINK, lifetimeMs: settings().auth.magic_link.ttl.ms });

  function draftWithMail(
    given: { address: string; returnTo: string | null },
    language: string | undefined,
  ): [Draft, OutgoingMail] {
    const code = String(randomInt(10 ** CODE_DIGITS)).padStart(CODE_DIGITS, "0");
    const draft = pending.draft({ ...common(), ...given, code });
    const mail = composeMail({
      to: given.address,
      language,
      subject: message("mail-link-subject"),
      lead: message("mail-link-lead", { lifetime: settings().auth.magic_link.ttl }),
      action: message("sign-in"),
      link: urlOf(draft),
      code,
      closing: message("mail-link-closing"),
    });
    return [draft, { mail, expiresAt: draft.expiresAt, tag: draft.tokenHash }];
  }

  /** The audit event is also a commit, which makes this answer take as long as the other. */
  async function recordWithheld({ ip }: Client): Promise<void> {
    const setting = settings().auth.signup_enabled ? "auth.signup_domains" : "auth.signup_enabled";
    await audit(db, { userId: null, ip }, "link_not_sent", null, { reason: "signup_disabled", setting });
    log.info(`no link was mailed: the address has no account, and ${setting} does not let it sign up`);
  }

  return {
    request: (client, address, returnTo) =>
      limits.mail(client, { kind: SIGN_IN_LINK, to: address }, async () => {
        // An app's server may ask on the person's behalf, and names no language.
        const language = client.language ?? (await languageOfAddress(db.shared, address));
        const [draft, outgoing] = draftWithMail({ address, returnTo }, language);
        const canSignIn = maySignUp(settings().auth, address) || (await accounts.hasAddress(address));
        await (canSignIn ? outbox.commitWith(draft.insert, outgoing) : recordWithheld(client));
      }),

    async issue(tx, address, returnTo) {
      const draft = pending.draft({ ...common(), address, returnTo });
      await pending.store(tx, draft);
      return urlOf(draft);
    },
  };
}
