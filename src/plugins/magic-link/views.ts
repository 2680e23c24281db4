import type { PendingCredential } from "../../core/pending/pending-credentials.ts";
import { CONSUME_PATH } from "../../core/sign-in/links.ts";
import { arePasskeysOn } from "../../platform/config/rules.ts";
import type { Settings } from "../../platform/config/schema.ts";
import type { Html } from "../../platform/html.ts";
import { withReturnTo } from "../../platform/http/return-to.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Typed } from "../../web/shared-pages.ts";
import addressFormSource from "./views/address-form.eta" with { type: "text" };
import checkMailSource from "./views/check-mail.eta" with { type: "text" };
import confirmSource from "./views/confirm.eta" with { type: "text" };
import spentSource from "./views/spent.eta" with { type: "text" };

const addressForm = view<{ email: string; returnTo: string; offersPasskeys: boolean; hasFocus: boolean }>(
  addressFormSource,
);
const checkMail = view<{ email: string; returnTo: string; login: string }>(checkMailSource);
const confirm = view<{ email: string | null; token: string; action: string }>(confirmSource);
const spent = view<{ link: PendingCredential | undefined }>(spentSource);

export function loginSection(settings: Settings, { email = "", username, return_to: returnTo = "" }: Typed): Html {
  // With a username, the password form is open and has the focus.
  return addressForm({ email, returnTo, hasFocus: !username, offersPasskeys: arePasskeysOn(settings) });
}

export function checkMailPage({ email = "", return_to: returnTo = "" }: Typed): Page {
  return {
    title: message("check-mail"),
    body: checkMail({ email, returnTo, login: withReturnTo("/login", returnTo) }),
  };
}

/** What opening a link shows: one button that signs in, or one that asks for a new link. */
export function linkPage(link: PendingCredential | undefined, token: string): Page {
  if (!link?.isLive) return { title: message("link-spent-title"), body: spent({ link }), status: 401 };
  return { title: message("confirm-sign-in"), body: confirm({ email: link.address, token, action: CONSUME_PATH }) };
}
