import type { Field } from "./fields.ts";

/** What an unknown column might decide, and the fields that it could be mapped to. */
export interface Risk {
  looksAsIf: string;
  fields: Field[];
}

export const BAN_FIELDS: Field[] = ["disabled", "enabled", "disabled_until", "status"];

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
    { looksAsIf: "it bars users", fields: BAN_FIELDS },
  ],
  [
    /verif|confirmed|validated|proven/,
    { looksAsIf: "it says whether an address is proven", fields: ["email_verified"] },
  ],
];

// Such a column only keeps a record, or is about something other than signing in.
const HARMLESS =
  /\b(last|reason|reset|changed?|updated|sent|attempts?|count|token|newsletter|marketing|notifications?|marital|avatar)\b|^(is )?(phone|mobile)( number)? (verified|confirmed)|^password (set|created)|^has password$/;

// These look like mere records, but may be the file's only sign of a ban or a second factor.
const SIGN_OF_BAN = /\b(ban|banned|block|blocked|lock|locked|suspended|suspension|disabled|deactivated|deactivation)\b/;
const SIGN_OF_FACTOR = /(otp|mfa|2 ?fa|factor) token$/;

const ADMIN_FLAG = /^(is |has )?((super|site|realm|sys) ?)?(admin(istrator)?|user|staff|root|owner)$/;
const ROLES = /\b(roles?|capabilities)$|^(user |account )?type$/;

const wordsOf = (name: string): string =>
  name
    .normalize("NFKC")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();

/** `knowsBans` is whether another column of the record says who is barred. */
export function riskOf(name: string, knowsBans: boolean): Risk | undefined {
  const words = wordsOf(name);
  const isOnlySign = SIGN_OF_FACTOR.test(words) || (!knowsBans && SIGN_OF_BAN.test(words));
  return HARMLESS.test(words) && !isOnlySign ? undefined : RISKS.find(([pattern]) => pattern.test(words))?.[1];
}

/** The field to which the operator could map a column such as `is_superuser` or `role`, to carry its admins over. */
export function adminFieldFor(name: string): "is_admin" | "admin_role" | undefined {
  const words = wordsOf(name.slice(name.lastIndexOf(".") + 1));
  if (ADMIN_FLAG.test(words) && !/^(is |has )?user$/.test(words)) return "is_admin";
  return ROLES.test(words) ? "admin_role" : undefined;
}
