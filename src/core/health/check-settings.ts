import type { LoadedSettings } from "../../platform/config/load.ts";
import type { Settings } from "../../platform/config/schema.ts";
import { settingsWarnings } from "../../platform/config/warnings.ts";
import { warning } from "../../platform/finding.ts";
import type { Check } from "./check.ts";

export const SETTINGS = "Settings";

/** It judges by the rules for production even without `NODE_ENV`, which an operator's shell seldom has. */
export function checkSettings({ settings, warnings, file }: LoadedSettings): Check {
  const all = new Set([...warnings, ...settingsWarnings(settings, { isProduction: true })]);
  return {
    subject: SETTINGS,
    notes: [file ? `Read ${file.path}.` : "There is no settings file.", describeSignUp(settings.auth)],
    // Each of these texts names its own remedy.
    findings: [...all].map((text) => warning(text, "")),
  };
}

/** An address that may not sign up gets no mail, which looks like a fault of the mail server. */
function describeSignUp({ signup_enabled, signup_domains }: Settings["auth"]): string {
  if (!signup_enabled) return "auth.signup_enabled is false, so an address with no account gets no mail.";
  if (signup_domains.length === 0) return "Anyone may sign up.";
  return `Outside auth.signup_domains (${signup_domains.join(", ")}), an address with no account gets no mail.`;
}
