import type { Json } from "../../platform/json.ts";

/** What a column can mean, each with its usual names. Where a file has two for a single value, the earlier one counts. */
const USUAL_NAMES = {
  id: "id user_id uid uuid",
  external_id: "external_id",
  username: "username user_login login login_name user",
  email: "email email_address user_email primary_email primary_email_address mail mail_address emails email_addresses",
  unproven_email: "unproven_email",
  password_hash:
    "password_hash encrypted_password password_digest hashed_password user_pass pw_hash pwd_hash pass_hash password",
  totp_secret: "totp_secret otp_secret totp_key",
  display_name: "display_name full_name name",
  first_name: "first_name given_name name.first",
  last_name: "last_name family_name surname name.last",
  handle: "handle",
  groups: "groups group",

  // A file may have several columns for each of these.
  email_verified: `email_verified is_email_verified verified is_verified email_confirmed is_email_confirmed confirmed
    is_confirmed email_verified_at email_confirmed_at verified_at confirmed_at`,
  disabled: `disabled is_disabled blocked is_blocked banned is_banned suspended is_suspended locked is_locked deleted
    is_deleted deactivated is_deactivated inactive is_inactive disabled_at blocked_at banned_at suspended_at locked_at
    deleted_at deactivated_at`,
  disabled_until: "disabled_until banned_until blocked_until suspended_until locked_until lockout_end",
  enabled: "enabled is_enabled active is_active",
  enabled_at: "",
  status: "status account_status",
  banned_role: "",
  second_factor: `second_factor second_factors two_factor_enabled mfa_enabled totp_enabled otp_enabled 2fa_enabled
    otp_required_for_login multifactor`,
  other_factors: "other_factors",
  is_admin: "is_admin",
  admin_role: "",
} as const;

export type Field = keyof typeof USUAL_NAMES;

export const FIELDS = Object.keys(USUAL_NAMES) as Field[];
export const takesSeveral = (field: Field): boolean => FIELDS.indexOf(field) >= FIELDS.indexOf("email_verified");

const PROFILE: Field[] = ["display_name", "first_name", "last_name", "handle", "groups"];

/** Without such a field, a user signs in just the same and gains no right. */
export const isProfile = (field: Field): boolean => PROFILE.includes(field);

/** `Password Hash`, `passwordHash` and `E-Mail` are spellings of one name. */
export const lettersOf = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s\p{Cf}"'_-]/gu, "");

export interface Meaning {
  field: Field;
  /** The lowest wins among the columns for one field. */
  rank: number;
}

const MEANINGS = new Map<string, Meaning>(
  FIELDS.flatMap((field) =>
    (USUAL_NAMES[field].match(/\S+/g) ?? []).map((name, rank) => [lettersOf(name), { field, rank }] as const),
  ),
);

export const usualMeaningOf = (name: string): Meaning | undefined => MEANINGS.get(lettersOf(name));

/** The column bears the field's own name, in any spelling. */
export const isCalled = (name: string, field: Field): boolean => lettersOf(name) === lettersOf(field);

/** Whether the record has a column that bears one of these fields' own names. */
export const hasColumn = (record: Json, ...fields: Field[]): boolean =>
  Object.keys(record).some((name) => fields.some((field) => isCalled(name, field)));
