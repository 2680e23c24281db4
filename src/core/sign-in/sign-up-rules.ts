import type { Settings } from "../../platform/config/schema.ts";
import { domainOf } from "../../platform/email-address.ts";
import { ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";

/** Whether someone new may create an account, having proven `email` or no address at all. */
export function maySignUp(auth: Settings["auth"], email: string | null): boolean {
  return auth.signup_enabled && isInSignUpDomains(auth, email);
}

export function isInSignUpDomains({ signup_domains }: Settings["auth"], email: string | null): boolean {
  return signup_domains.length === 0 || (email !== null && signup_domains.includes(domainOf(email)));
}

export function signupDisabled(): ServiceError {
  return new ServiceError("signup_disabled", message("sign-up-closed"));
}
