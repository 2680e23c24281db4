import type { Client } from "../../platform/client.ts";
import type { Settings } from "../../platform/config/schema.ts";
import type { Transaction } from "../../platform/db/database.ts";
import { Duration } from "../../platform/duration.ts";
import { hasCode, parseFields, ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Accounts } from "../accounts/accounts.ts";
import { languageOfUser } from "../accounts/language.ts";
import type { Notices } from "../accounts/notices.ts";
import { lockAdmins } from "../accounts/statements.ts";
import { assertNotMaster, noSuchUser, type User } from "../accounts/user.ts";
import type { Audit } from "../audit/audit.ts";
import { type FactorAnswer, type Factors, wrongFactor } from "../factors/factors.ts";
import type { PendingCredential, PendingCredentials } from "../pending/pending-credentials.ts";
import type { Caller } from "../sessions/identity.ts";
import type { Sessions } from "../sessions/sessions.ts";
import { usernameKey } from "../username.ts";
import { type Credentials, findCredentials } from "./credentials.ts";
import { type Hasher, parseNewPassword } from "./hasher.ts";

interface Typed {
  username: string;
  reset_token: string;
}

interface Delivery {
  to: string;
  returnTo: string | null;
  language: string | undefined;
}

export interface PasswordResets {
  /** Makes a token for an admin to pass on. It replaces any earlier token of that user. */
  issue(admin: Caller, username: string): Promise<{ token: string; link: string; expiresAt: Date }>;
  /** Mails a link, if the account has a password and a proven address. The client cannot tell whether it has. */
  mail(client: Client, username: string, returnTo: string | null): Promise<void>;
  /** Spends nothing. Undefined unless the token is live and is for that user. */
  inspect(typed: Typed): Promise<{ needsCode: boolean } | undefined>;
  /** Ends all of the user's sessions, and starts none. */
  complete(client: Client, typed: Typed & { new_password: string }, answer?: FactorAnswer): Promise<void>;
}

const KIND = "password_reset";
const LIFETIME = Duration.parse("1h");

// Storing a mail takes a few milliseconds, which would otherwise tell a stranger that the account exists.
const ANSWER_AFTER_MS = 50;

const invalidReset = (): ServiceError => new ServiceError("invalid_token", message("reset-token-not-valid"));

function linkFor({ server }: Settings, { username }: User, token: string, returnTo?: string | null): string {
  const query = new URLSearchParams({ token, username, ...(returnTo && { return_to: returnTo }) });
  return `${server.public_url}/reset-password?${query}`;
}

const isMailed = (reset: PendingCredential): boolean => reset.address !== null;

/** An admin's reset needs no code, since the sign-in after it still does. */
const needsCode = (reset: PendingCredential, user: User): boolean =>
  isMailed(reset) && user.secondFactors.includes("totp");

export function createPasswordResets(
  {
    settings,
    db,
    limits,
    outbox,
    composeMail,
  }: Pick<Platform, "settings" | "db" | "limits" | "outbox" | "composeMail">,
  {
    audit,
    accounts,
    notices,
    pending,
    sessions,
    factors,
    hasher,
  }: {
    audit: Audit;
    accounts: Accounts;
    notices: Notices;
    pending: PendingCredentials;
    sessions: Sessions;
    factors: Factors;
    hasher: Hasher;
  },
): PasswordResets {
  async function findLive({ username, reset_token }: Typed): Promise<[PendingCredential, Credentials] | undefined> {
    const [reset, user] = await Promise.all([pending.find(KIND, reset_token.trim()), findCredentials(db, username)]);
    if (!reset?.isLive || !user || reset.userId !== user.id) return undefined;
    return isMailed(reset) && !settings().auth.password.reset_by_mail ? undefined : [reset, user];
  }

  async function sendLink(tx: Transaction, user: User, { to, returnTo, language }: Delivery): Promise<void> {
    const draft = pending.draft({ kind: KIND, lifetimeMs: LIFETIME.ms, userId: user.id, address: to });
    const mail = composeMail({
      to,
      language: language ?? (await languageOfUser(tx, user.id)),
      subject: message("mail-reset-subject"),
      lead: message("mail-reset-lead", { lifetime: LIFETIME }),
      action: message("mail-reset-action"),
      link: linkFor(settings(), user, draft.token, returnTo),
      closing: message("mail-reset-closing"),
    });
    await pending.store(tx, draft);
    await outbox.enqueue(tx, { mail, expiresAt: draft.expiresAt, tag: draft.tokenHash });
  }

  /** A refusal by this second bucket is kept from the client, whom it would tell that the name and the address are one account. */
  async function sendWithinLimit(tx: Transaction, client: Client, user: User, delivery: Delivery): Promise<boolean> {
    const { to } = delivery;
    // A change to the account since it was read could not have voided this link.
    const locked = await accounts.lock(tx, { userId: user.id });
    if (locked?.email !== to || locked.isDisabled) return false;
    try {
      await limits.mail(client, { kind: KIND, to }, () => sendLink(tx, user, delivery));
      return true;
    } catch (error) {
      if (hasCode(error, "rate_limit_exceeded")) return false;
      throw error;
    }
  }

  return {
    issue: (admin, username) =>
      db.transaction(async (tx) => {
        // This locks the user and then the admin, so two admins who reset each other must take turns.
        await lockAdmins(tx, {});
        const found = await findCredentials(tx, username);
        const user = found && (await accounts.lock(tx, { userId: found.id }));
        if (!user) throw noSuchUser();
        assertNotMaster(user.username);
        const draft = pending.draft({ kind: KIND, lifetimeMs: LIFETIME.ms, userId: user.id, issuer: admin });
        await pending.voidSome(tx, { userId: user.id, kind: KIND });
        await pending.store(tx, draft);
        await audit(tx, admin, "password_reset_requested", user.id);
        return { token: draft.token, link: linkFor(settings(), user, draft.token), expiresAt: draft.expiresAt };
      }),

    mail: (client, username, returnTo) =>
      limits.mail(client, { kind: `${KIND} request`, to: usernameKey(username) }, async () => {
        const soonest = Bun.sleep(ANSWER_AFTER_MS);
        const user = await findCredentials(db, username);
        const address = user?.passwordHash && !user.isDisabled ? user.email : null;
        await db.transaction(async (tx) => {
          const mailed =
            user !== undefined &&
            address !== null &&
            (await sendWithinLimit(tx, client, user, { to: address, returnTo, language: client.language }));
          await audit(tx, { userId: null, ip: client.ip }, "password_reset_requested", user?.id ?? null, {
            by: "mail",
            mailed,
          });
        });
        await soonest;
      }),

    async inspect(typed) {
      const found = await findLive(typed);
      return found && { needsCode: needsCode(...found) };
    },

    async complete(client, typed, answer) {
      parseFields({ new_password: () => parseNewPassword(typed.new_password) });
      // A wrong token should cost no hash, and no lock should be held during one.
      const [reset, named] = (await findLive(typed)) ?? [];
      if (!reset || !named) throw invalidReset();
      const hash = await hasher.hash(typed.new_password);
      const actor = { ...client, userId: named.id };

      // A wrong code returns rather than throws, because its count must be committed.
      const isDone = await db.transaction(async (tx) => {
        const user = await accounts.lock(tx, actor);
        if (!user) throw invalidReset();
        if (needsCode(reset, user)) {
          const fields = { methods: ["totp"] };
          if (!answer) throw new ServiceError("second_factor_required", message("reset-needs-code"), { fields });
          if (!(await factors.check(tx, actor, user, answer))) {
            const detail = { method: KIND, reason: "invalid_token" };
            await audit(tx, { userId: null, ip: client.ip }, "sign_in_failed", user.id, detail);
            return false;
          }
        }
        if (!(await pending.spend(tx, reset))) throw invalidReset();
        await accounts.setPassword(tx, user, hash);
        await sessions.removeApiKeys(tx, actor, user.id);
        await audit(tx, actor, "password_changed", user.id, { by: "reset" });
        await notices.send(tx, actor, user, "password_set");
        return true;
      });
      if (!isDone) throw wrongFactor();
    },
  };
}
