import type { Field } from "./fields.ts";
import { hasBannedRole } from "./roles.ts";

/** What an unknown column might decide, and the fields that it could be mapped to. */
export interface Risk {
  looksAsIf: string;
  fields: Field[];
  /** Whether a value, which may be empty, stops the import. */
  stopsAt(text: string): boolean;
}

export const BAN_FIELDS: Field[] = ["disabled", "enabled", "enabled_at", "disabled_until", "status"];

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"));

// The patterns are matched against the words of a name, in lower case and without accents, with spaces between.
// The look-behinds spare ordinary words, such as "footprint", "interactive" and "clocked".
const FACTOR = anyOf(
  /(?<!\bfo)otp|mfa|2 ?fa|\btfa\b|\bfactors\b|(^|auth\w* |has )factor\b|(two|second|multi|2) ?(factor|step)/,
  /webauthn|passkey|fido|u2f|authenticator|yubi|security keys?/,
);
const FACTOR_SECRET = /(backup|recovery) codes?|\bsecret\b/;
const PASSWORD = anyOf(
  /passw|passphrase|passcode|\b(pass|pwd|pw|hash|hashed|digest|salt|crypt|bcrypt|credentials?)\b/,
  /kennwort|mot de passe|contrase|\bsenha\b|wachtwoord|пароль|密码|パスワ/,
);
const BAN = anyOf(
  /\b(is ?)?(ban|bans|(un)?block|(un)?lock|spam(mer)?|closed|state|denied)\b/,
  /banned|barred|(?<!c)locked|lockout|frozen|suspen|disabl|enabl|(?<!inter|attr|pro)activ(e|ated)\b|deactiv|restricted|quarantin|allowed/,
  /delet|remov|discard|trashed|destroyed|archiv|revok|expir|terminat|approv|reject|status/,
  /(black|block|deny) ?list|no ?login|valid (until|to)|account ?(control|lock)/,
  /sperr|geloscht|\bbloqu|bloccat|blokk|zablok|\bban(ni|ead|id|nat)[eao]?\b|desa(c?tiv|bilit)|deaktiv|inaktiv/,
  /\bina(ctif|[ct]?tiv[oa])\b|eliminad|borrad|supprim|excluid|\b(statut|estado|stato)\b/,
  /блок|актив|статус|禁用|封禁|停用|無効|停止|状态|状態/,
);
// In a column of approval or of proof, an empty value means no.
const ADMISSION = anyOf(
  /\b(is)?(approved|approval|activated|active|enabled|allowed)( (at|on|by|date|time|since|status|flag|user)\b|$)/,
  /activation (date|time)|can (log|sign) ?in/,
  /\b(actif|a[ct]?tiv[oa]|aktiv(iert)?|actief|habilitad[oa])\b|有効/,
);
const PROOF = /verif|confirm(ed|e|ad[oa])\b|confirmation (date|time)|validated|proven|bestatigt/;
const EMPTY_SAYS_NOTHING = /\b(until|code|key|hash|link|expir\w*|un(verif|confirm|proven)\w*)\b/;

// Such a column only keeps a record, or is about something other than signing in.
const HARMLESS = anyOf(
  /\b(last|reason|reset|changed?|updated|sent|attempts?|count|token|newsletter|marketing|notifications?|marital|avatar)\b/,
  /^(is )?(phone|mobile)( number)? (verified|confirmed)|^password (set|created)|^has password$/,
  /\b(terms|tos|privacy|consent|age) (verif|confirm)|\b(address(es)?|billing|shipping) state$/,
);
// These look like mere records, but may be the file's only sign of a ban.
const SIGN_OF_BAN = /\b(ban|banned|block|blocked|lock|locked|suspended|suspension|disabled|deactivated|deactivation)\b/;
// Any other record of a factor, such as its last use, shows that there is one.
const NO_SIGN_OF_FACTOR = /\b(attempts?|sent|failed|failures?)\b/;
const POSTAL_STATE = /^[A-Z]{2}$/;

const ADMIN_FLAG = /^(is |has )?((super|site|realm|sys) ?)?(admin(istrator)?|user|staff|root|owner)$/;
const ROLES = /\b(roles?|capabilities)( name)?$/;
const TYPE = /^(user |account )?type$/;
const LABELS =
  /\b(type|flags?|tags?|labels?|level|rank|access|standing|permissions?|groups?|category|attributes?|claims?|meta)( name| key)?$/;

const isFilled = (text: string): boolean => text !== "";
const always = (): boolean => true;

const FACTOR_RISK: Risk = {
  looksAsIf: "it holds a second factor",
  fields: ["totp_secret", "second_factor", "other_factors"],
  stopsAt: isFilled,
};
const PASSWORD_RISK: Risk = { looksAsIf: "it holds a password", fields: ["password_hash"], stopsAt: isFilled };
const BAN_RISK: Risk = { looksAsIf: "it bars users", fields: BAN_FIELDS, stopsAt: isFilled };
const ROLE_RISK: Risk = { looksAsIf: "it bars users", fields: ["banned_role"], stopsAt: hasBannedRole };
const PROOF_RISK: Risk = {
  looksAsIf: "it says whether an address is proven",
  fields: ["email_verified"],
  stopsAt: isFilled,
};

const wordsOf = (name: string): string =>
  name
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();

export const namesFactor = (name: string): boolean => FACTOR.test(wordsOf(name));

function riskOfWords(words: string, knowsBans: boolean): Risk | undefined {
  if (FACTOR.test(words) && !NO_SIGN_OF_FACTOR.test(words))
    return /\bcount\b/.test(words) ? { ...FACTOR_RISK, stopsAt: (text) => Number(text) !== 0 } : FACTOR_RISK;
  if (HARMLESS.test(words) && (knowsBans || !SIGN_OF_BAN.test(words))) return undefined;
  if (FACTOR_SECRET.test(words)) return FACTOR_RISK;
  if (PASSWORD.test(words)) return PASSWORD_RISK;
  const stopsAt = EMPTY_SAYS_NOTHING.test(words) ? isFilled : always;
  if (ADMISSION.test(words)) return { ...BAN_RISK, fields: ["enabled", "enabled_at", "status"], stopsAt };
  if (/\bstate$/.test(words)) return { ...BAN_RISK, stopsAt: (text) => isFilled(text) && !POSTAL_STATE.test(text) };
  if (BAN.test(words)) return BAN_RISK;
  return PROOF.test(words) ? { ...PROOF_RISK, stopsAt } : undefined;
}

/** `a`, `a.b` and `a.b.c`, for the column `a.b.c`. */
export const pathsTo = (name: string): string[] =>
  name.split(".").map((_, index, parts) => parts.slice(0, index + 1).join("."));

/** `knowsBans` is whether another column of the record says who is barred. */
export function riskOf(name: string, knowsBans: boolean): Risk | undefined {
  const risks = pathsTo(name).map((path) => riskOfWords(wordsOf(path), knowsBans));
  const words = wordsOf(name);
  return risks.findLast(Boolean) ?? (ROLES.test(words) || LABELS.test(words) ? ROLE_RISK : undefined);
}

/** The field to which the operator could map a column such as `is_superuser` or `role`, to carry its admins over. */
export function adminFieldFor(name: string): "is_admin" | "admin_role" | undefined {
  const words = wordsOf(name.slice(name.lastIndexOf(".") + 1));
  if (ADMIN_FLAG.test(words) && !/^(is |has )?user$/.test(words)) return "is_admin";
  return ROLES.test(wordsOf(name)) || TYPE.test(words) ? "admin_role" : undefined;
}
