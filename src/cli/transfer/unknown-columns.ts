import type { Field } from "./fields.ts";

/** What an unknown column might decide, and the fields that it could be mapped to. */
export interface Risk {
  looksAsIf: string;
  fields: Field[];
}

/** The patterns are matched against the words of a name, in lower case with spaces between. */
const RISKS: [words: RegExp, risk: Risk][] = [
  [
    /otp|mfa|2 ?fa|\btfa\b|(two|second|multi|2) ?(factor|step)|webauthn|passkey|fido|u2f|authenticator|yubi|(backup|recovery) codes?|\bsecret\b/,
    { looksAsIf: "it holds a second factor", fields: ["totp_secret", "second_factor"] },
  ],
  [
    /passw|passphrase|passcode|\b(pass|pwd|pw|hash|hashed|digest|salt|crypt|bcrypt|credentials?|kennwort)\b|mot de passe|contrase/,
    { looksAsIf: "it holds a password", fields: ["password_hash"] },
  ],
  [
    /\b(is ?)?(ban|bans|banned|barred|(un)?block(ed)?|(un)?lock(ed|out)?|spam(mer)?|frozen|closed|state|allowed|denied)\b|suspen|disabl|enabl|activ(e|ated)\b|deactiv|delet|remov|archiv|revok|expir|terminat|approv|status|(black|block|deny) ?list|can (log|sign) ?in|no ?login|valid (until|to)|gesperrt/,
    { looksAsIf: "it bars users", fields: ["disabled", "enabled", "disabled_until", "status"] },
  ],
  [
    /verif|confirmed|validated|proven/,
    { looksAsIf: "it says whether an address is proven", fields: ["email_verified"] },
  ],
];

// Such a column only keeps a record, or is about something other than signing in.
const HARMLESS =
  /\b(last|reason|reset|changed?|updated|sent|attempts?|count|token|newsletter|marketing|notifications?|marital|avatar)\b|^(is )?(phone|mobile)( number)? (verified|confirmed)|^password (set|created)|^has password$/;

const ADMIN_FLAG = /^(is |has )?((super|site|realm|sys) ?)?(admin(istrator)?|user|staff|root|owner)$/;
const ROLES = /\b(roles?|capabilities)$|^(user |account )?type$/;

const wordsOf = (name: string): string =>
  name
    .normalize("NFKC")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();

export function riskOf(name: string): Risk | undefined {
  const words = wordsOf(name);
  return HARMLESS.test(words) ? undefined : RISKS.find(([pattern]) => pattern.test(words))?.[1];
}

/** The field to which the operator could map a column such as `is_superuser` or `role`, to carry its admins over. */
export function adminFieldFor(name: string): "is_admin" | "admin_role" | undefined {
  const words = wordsOf(name.slice(name.lastIndexOf(".") + 1));
  if (ADMIN_FLAG.test(words) && !/^(is |has )?user$/.test(words)) return "is_admin";
  return ROLES.test(words) ? "admin_role" : undefined;
}
