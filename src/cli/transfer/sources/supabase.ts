import { isEmpty } from "../values.ts";
import {
  hasNameOrAddress,
  hasNumberAsId,
  isUuid,
  NO_WAY_IN,
  objectOf,
  type Source,
  textOf,
  without,
} from "./source.ts";

// `confirmed_at` is among these because a confirmed phone number sets it too.
const BOOKKEEPING =
  /^(instance_id|aud|confirmed_at|invited_at|is_sso_user|is_anonymous|(created|updated|last_sign_in)_at|(phone|email_change|confirmation_|recovery_|reauthentication_).*)$/;

/** The table `auth.users`. */
export const supabase: Source = {
  title: "Supabase's users",
  caveat:
    "Supabase keeps second factors in another table. Join it in as totp_secret, or these users come without them.",
  recognises: (record) =>
    "raw_app_meta_data" in record ||
    "raw_user_meta_data" in record ||
    ("encrypted_password" in record && "email_confirmed_at" in record && isUuid(record.id)),
  rulesOut: hasNumberAsId,
  open:
    ({ columns, notes }) =>
    ({ raw_app_meta_data, raw_user_meta_data, ...rest }) => {
      if (!("banned_until" in rest))
        notes.add("Without the column banned_until, the file does not say who is banned. Export all columns.");
      // Deleting a user softly replaces the address with a digest.
      if (!isEmpty(rest.deleted_at) && isEmpty(rest.username) && !textOf(rest.email).includes("@"))
        return "they were deleted";
      if (!hasNameOrAddress(rest, columns)) return NO_WAY_IN;
      // Users can write anything into their own metadata, so nothing but a name is taken from it.
      const { full_name, name, display_name } = objectOf(raw_user_meta_data);
      return {
        email_confirmed_at: null,
        display_name: textOf(full_name) || textOf(name) || textOf(display_name),
        raw_app_meta_data: without(objectOf(raw_app_meta_data), /^providers?$/),
        ...without(rest, BOOKKEEPING),
      };
    },
};
