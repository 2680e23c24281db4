import type { Account } from "../../core/accounts/find-accounts.ts";
import type { Content, Html } from "../../platform/html.ts";
import type { Message, Phrase } from "../../platform/messages/messages.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import { adviceForRefused } from "../../web/refusal-advice.ts";
import { views } from "../../web/views.ts";
import type { Asked } from "./approval.ts";
import type { OAuthError } from "./errors.ts";
import { isLoopbackUri } from "./redirect-uri.ts";
import type { Scope } from "./scopes.ts";
import consentSource from "./views/consent.eta" with { type: "text" };
import refusalSource from "./views/refusal.eta" with { type: "text" };

interface Link {
  href: string;
  label: Phrase;
}

interface ConsentForm {
  action: string;
  fields: Record<string, string>;
  /** Where to come back to with another account. */
  returnTo: string;
  redirectUri?: string;
  userCode?: string;
}

const consent = view<
  ConsentForm & { app: string; account: string; shared: Phrase[]; otherAccount: Html; returnsTo?: Content }
>(consentSource);
const refusal = view<{ reason: Content; advice: Phrase; otherAccount?: Html; back: Link }>(refusalSource);

const SHARED: Record<Exclude<Scope, "openid">, Message> = {
  email: message("shares-email"),
  profile: message("shares-profile"),
  groups: message("shares-groups"),
  offline_access: message("shares-offline"),
};

export const ACCOUNT_LINK: Link = { href: "/account", label: message("your-account") };

export function describeShared(scopes: readonly Scope[], resources: string[]): Phrase[] {
  // An access token says who signed in, even without the scope openid.
  const lines = [message("shares-identity"), ...scopes.flatMap((scope) => (scope === "openid" ? [] : SHARED[scope]))];
  for (const resource of resources) lines.push(message("shares-resource", { resource }));
  return lines;
}

function placeOf(redirectUri: string): Content {
  const { protocol, host } = new URL(redirectUri);
  return /^https?:$/.test(protocol) && !isLoopbackUri(redirectUri) ? host : message("program-on-device");
}

export function consentPage(asked: Asked, { user_id, username }: Account, form: ConsentForm): Page {
  const { name: app } = asked.client;
  const body = consent({
    ...form,
    // Another tab may change the account while this page is open.
    fields: { ...form.fields, user_id: String(user_id) },
    app,
    account: username,
    shared: describeShared(asked.scopes, asked.resource ? [asked.resource] : []),
    returnsTo: form.redirectUri && placeOf(form.redirectUri),
    otherAccount: views.otherAccount({ returnTo: form.returnTo, isQuiet: true }),
  });
  return { title: form.userCode ? message("device-consent-title", { app }) : message("consent-title", { app }), body };
}

export function refusalPage(
  { client: { name: app }, resource }: Asked,
  { username: account }: Account,
  { returnTo, back, isOtherExpected }: { returnTo: string; back: Link; isOtherExpected?: boolean },
): Page {
  const notAdmitted = resource
    ? message("resource-not-admitted", { app, account, resource })
    : message("not-admitted", { app, account });
  const [title, reason, advice] = isOtherExpected
    ? [
        message("other-account-title", { app }),
        message("other-account-expected", { app, account }),
        message("switch-account"),
      ]
    : [message("title-refused", { app }), notAdmitted, adviceForRefused(account)];
  const body = refusal({
    reason,
    advice,
    otherAccount: views.otherAccount({ returnTo }),
    back,
  });
  return { title, body, status: 403 };
}

/** For a fault that must not be sent to the app, because nothing shows that its address is the app's. */
export function faultPage({ reason, oauthCode: code }: OAuthError): Page {
  const advice = message("tell-the-operator");
  const body = refusal({
    reason: [reason, ` (${code})`],
    advice,
    back: ACCOUNT_LINK,
  });
  return { title: message("app-fault-title"), body, status: 400, hidesUrl: true };
}
