import type { TotpSetup } from "../../core/factors/totp.ts";
import type { Factor } from "../../core/second-factor-rule.ts";
import type { Settings } from "../../platform/config/schema.ts";
import type { Content } from "../../platform/html.ts";
import { withReturnTo } from "../../platform/http/return-to.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import { CHALLENGE_PAGE } from "../../web/challenge-cookie.ts";
import { passkeyForm } from "../../web/passkey-form.ts";
import askSource from "./views/ask.eta" with { type: "text" };
import enrolSource from "./views/enrol.eta" with { type: "text" };
import totpSetupSource from "./views/totp-setup.eta" with { type: "text" };

export const ENROL_TOTP_PATH = `${CHALLENGE_PAGE}/totp`;
export const ENROL_PASSKEY_PATH = `${CHALLENGE_PAGE}/passkey`;

interface Question {
  username: string;
  factors: readonly Factor[];
  /** The forms post `code`, `recovery_code` or `credential` here, and `return_to`. */
  action: string;
  returnTo?: string;
  /** Where someone goes who would rather not. */
  back: string;
  /** Keeps the part for recovery codes open after a wrong one. */
  triedRecovery: boolean;
}

const ask = view<Question & { hasTotp: boolean; passkey: Content }>(askSource);
const enrol = view<{ back: string; passkey: Content; totpPath: string | false }>(enrolSource);
const totpSetup = view<{ qrCode: string; uri: string; key: string; action: string; back: string }>(totpSetupSource);

/** Asks for one of the factors that the account has. */
export function askPage(settings: Settings, question: Question): Page {
  const { factors, action, returnTo } = question;
  const hasTotp = factors.includes("totp");
  const passkey = factors.includes("passkey")
    ? passkeyForm(settings, { action, returnTo, label: message("use-passkey"), isMain: !hasTotp })
    : "";
  return { title: message("ask-factor-title"), body: ask({ ...question, hasTotp, passkey }) };
}

/** Offers the factors that can be added to someone who must have one. */
export function enrolPage(settings: Settings, returnTo: string | null): Page {
  const passkey = passkeyForm(settings, {
    action: ENROL_PASSKEY_PATH,
    creationOptionsPath: `${ENROL_PASSKEY_PATH}/options`,
    label: message("add-passkey"),
    isMain: true,
  });
  const totpPath = settings.auth.second_factor.totp_enabled && ENROL_TOTP_PATH;
  return { title: message("enrol-title"), body: enrol({ passkey, totpPath, back: withReturnTo("/login", returnTo) }) };
}

export async function totpSetupPage({ secret, uri }: TotpSetup, form: { action: string; back: string }): Promise<Page> {
  const { renderSVG } = await import("uqr");
  const qrCode = `data:image/svg+xml;base64,${btoa(renderSVG(uri, { ecc: "M", border: 4 }))}`;
  const key = secret.replace(/.{4}(?!$)/g, "$& ");
  return { title: message("add-totp"), body: totpSetup({ ...form, qrCode, uri, key }) };
}
