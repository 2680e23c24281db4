import type { DayCount } from "../audit/count-sign-ins.ts";
import type { RecordedEvent } from "../audit/list-events.ts";
import type { describeKey } from "../keyring/manage-keys.ts";
import type { MailStatus } from "../platform/mail/mail-status.ts";
import type { Readiness } from "../platform/readiness.ts";
import { template } from "../platform/template.ts";
import type { ListedSession } from "../sessions/list-sessions.ts";
import type { Account } from "../users/accounts.ts";
import account from "./views/account.eta" with { type: "text" };
import audit from "./views/audit.eta" with { type: "text" };
import checkMail from "./views/check-mail.eta" with { type: "text" };
import confirm from "./views/confirm.eta" with { type: "text" };
import keys from "./views/keys.eta" with { type: "text" };
import login from "./views/login.eta" with { type: "text" };
import loop from "./views/loop.eta" with { type: "text" };
import overview from "./views/overview.eta" with { type: "text" };
import register from "./views/register.eta" with { type: "text" };
import reset from "./views/reset.eta" with { type: "text" };
import resetToken from "./views/reset-token.eta" with { type: "text" };
import settings from "./views/settings.eta" with { type: "text" };
import users from "./views/users.eta" with { type: "text" };
import { words } from "./words.ts";

function view<Data extends object>(source: string): (data: Data) => string {
  const render = template(source);
  return (data) => render({ ...data, words });
}

/** Each template with what it takes. */
export const views = {
  login: view<{
    email: string;
    username: string;
    returnTo: string;
    providers: { label: string; href: string }[];
    hasPasswordForm: boolean;
    links: { label: string; href: string }[];
  }>(login),
  checkMail: view<{ email: string; returnTo: string; login: string }>(checkMail),
  loop: view<{ returnTo: string }>(loop),
  register: view<{ username: string; returnTo: string; login: string }>(register),
  reset: view<{ username: string; token: string; returnTo: string; login: string }>(reset),
  confirm: view<{ warning: string; action: string; label: string; back: string }>(confirm),
  account: view<{
    account: Account;
    sessions: (ListedSession & { device: string })[];
    mayAttach: boolean;
    mayChangePassword: boolean;
    email: string;
  }>(account),
  overview: view<{ readiness: Readiness; version: string; since: Date; mail: MailStatus; days: DayCount[] }>(overview),
  users: view<{
    users: Account[];
    query: string;
    passwordOnly: boolean;
    search: string;
    next: string | null;
    invite: { email: string; admin: string };
    mayReset: boolean;
  }>(users),
  resetToken: view<{ username: string; token: string; expiresAt: Date; url: string }>(resetToken),
  keys: view<{ keys: ReturnType<typeof describeKey>[]; nextRotation: Date | null; now: number }>(keys),
  audit: view<{
    events: RecordedEvent[];
    kinds: readonly string[];
    event: string;
    userId: string;
    next: string | null;
  }>(audit),
  settings: view<{ rows: { key: string; value: string; isLive: boolean }[] }>(settings),
};
