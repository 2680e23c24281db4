import type { Content } from "../platform/html.ts";
import type { Phrase } from "../platform/messages/messages.ts";
import { view } from "../platform/pages/view.ts";
import confirm from "./views/confirm.eta" with { type: "text" };
import copyable from "./views/copyable.eta" with { type: "text" };
import failure from "./views/failure.eta" with { type: "text" };
import otherAccount from "./views/other-account.eta" with { type: "text" };
import signOut from "./views/sign-out.eta" with { type: "text" };

export const views = {
  /** Asks before a harmful action. The form posts the field `confirmed`. */
  confirm: view<{ warning: Phrase; action: string; label: Phrase; back: string }>(confirm),
  /** A value with a button that copies it. */
  copyable: view<{ id: string; label: Phrase; value: string }>(copyable),
  failure: view<{ reason: Phrase; advice: Phrase; login: string; otherAccount: Content; requestId: string }>(failure),
  /** A button that signs out first, since /login sends someone who is signed in straight back. */
  otherAccount: view<{ returnTo: string; isQuiet?: boolean }>(otherAccount),
  /** Asks, and then goes to `next`. */
  signOut: view<{ next: string }>(signOut),
};
