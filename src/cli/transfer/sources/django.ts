import { fromHex } from "../../../core/passwords/foreign/scheme.ts";
import { isJsonObject, type Json } from "../../../platform/json.ts";
import { quoteName, UnreadableFile } from "../faults.ts";
import { namesFactor } from "../unknown-columns.ts";
import { isSet, toBase32 } from "../values.ts";
import { listOf, objectOf, type Source, type SourceContext, textOf, without } from "./source.ts";

/** What the other models of a dump say about users, each of whom goes by a key from `keyOf`. */
interface Related {
  usernames: Set<string>;
  groupNames: Map<string, string>;
  /** `user address`, from django-allauth. */
  verified: Set<string>;
  /** For each user, a TOTP secret for each factor, or undefined for one that we cannot carry over. */
  factors: Map<string, (string | undefined)[]>;
}

// Recovery codes, and what the packages for second factors keep about users who may have none.
const NO_FACTOR = /static|recovery|backup|userhandle|challenge/;
const BOOKKEEPING = /^(last_login|date_joined|user_permissions)$/;
const TABLE_COLUMNS = ["password", "is_superuser", "is_staff", "date_joined"];

/** A reference is a primary key, or a list with a natural key. They are kept apart, since a name may be a number. */
const keyOf = (reference: unknown): string =>
  Array.isArray(reference) ? `name ${textOf(reference[0])}` : `pk ${textOf(reference)}`;
const isDumped = ({ model, fields }: Json): boolean => /^\w+\.\w+$/.test(textOf(model)) && isJsonObject(fields);
const isTrue = (value: unknown): boolean => isSet(textOf(value) || "false");
// A project may have a user model of its own, which gets these two fields from Django.
const isUser = (model: unknown, fields: Json): boolean =>
  model === "auth.user" || ("password" in fields && ("last_login" in fields || "is_active" in fields));

function totpSecretOf(model: string, { key, step = 30, digits = 6, t0 = 0 }: Json): string | undefined {
  const isUsual = Number(step) === 30 && Number(digits) === 6 && Number(t0) === 0;
  const isHex = /^([0-9a-f]{2})+$/i.test(textOf(key));
  return model === "otp_totp.totpdevice" && isUsual && isHex ? toBase32(fromHex(textOf(key))) : undefined;
}

function isFactor(model: string, { confirmed, is_active, enabled, type }: Json): boolean {
  const isDevice = namesFactor(model) || model === "phonenumber.phonedevice";
  return isDevice && !NO_FACTOR.test(`${model} ${textOf(type)}`) && isTrue(confirmed ?? is_active ?? enabled ?? true);
}

async function readRelated({ file, notes }: SourceContext): Promise<Related> {
  const related: Related = { usernames: new Set(), groupNames: new Map(), verified: new Set(), factors: new Map() };
  let lacksPrimaryKeys = false;
  for await (const batch of file.batches()) {
    for (const record of batch) {
      if (!("values" in record)) continue;
      const [model, fields] = [textOf(record.values.model), objectOf(record.values.fields)];
      if (model === "") return related;
      const user = keyOf(fields.user ?? [fields.username]);
      if (isUser(model, fields)) {
        related.usernames.add(textOf(fields.username));
        lacksPrimaryKeys ||= record.values.pk === undefined;
      } else if (model === "auth.group") {
        related.groupNames.set(textOf(record.values.pk), textOf(fields.name));
      } else if (model === "account.emailaddress") {
        if (isTrue(fields.verified)) related.verified.add(`${user} ${textOf(fields.email).toLowerCase()}`);
      } else if (isFactor(model, fields)) {
        related.factors.set(user, [...(related.factors.get(user) ?? []), totpSecretOf(model, fields)]);
      } else if ("user" in fields) notes.ignore(`the model ${quoteName(model)}`);
    }
  }
  if (related.usernames.size === 0)
    throw new UnreadableFile("holds none of Django's users; add the user model to dumpdata");
  if (lacksPrimaryKeys && [...related.factors.keys()].some((key) => key.startsWith("pk ")))
    throw new UnreadableFile("does not show whose second factors it holds; run dumpdata without --natural-primary");
  return related;
}

/** The output of `dumpdata`, or the table `auth_user`. */
export const django: Source = {
  title: "Django's users",
  caveat: "Django keeps second factors in models of their own. Users come without any that the file leaves out.",
  keepsNoProof: true,
  recognises: (record) => isDumped(record) || TABLE_COLUMNS.every((column) => column in record),
  async open(context) {
    const { usernames, groupNames, verified, factors } = await readRelated(context);
    const recordsProof = (fields: Json): boolean =>
      Object.keys(fields).some((name) => context.columns.fieldOf(name) === "email_verified");

    function groupName(reference: unknown): string {
      const name = Array.isArray(reference) ? textOf(reference[0]) : groupNames.get(textOf(reference));
      if (name) return name;
      throw new UnreadableFile("has groups by number only; add auth.group or --natural-foreign to dumpdata");
    }

    /** A user model's natural key is its name, or else its address. */
    function keysOf(pk: unknown, { username, email }: Json): string[] {
      const names = [textOf(username), usernames.has(textOf(email)) ? "" : textOf(email)];
      return [keyOf(pk), ...names.filter(Boolean).map((name) => keyOf([name]))];
    }

    return (record) => {
      if (!("model" in record))
        return { ...(!recordsProof(record) && { email_verified: false }), ...without(record, BOOKKEEPING) };
      const fields = objectOf(record.fields);
      if (!isUser(record.model, fields)) return undefined;
      const keys = keysOf(record.pk, fields);
      const own = keys.flatMap((key) => factors.get(key) ?? []);
      const secret = own.find(Boolean);
      return {
        id: record.pk,
        ...(!recordsProof(fields) && {
          email_verified: keys.some((key) => verified.has(`${key} ${textOf(fields.email).toLowerCase()}`)),
        }),
        ...without(fields, BOOKKEEPING),
        groups: listOf(fields.groups).map(groupName),
        ...(own.length > 0 && { totp_secret: secret, other_factors: own.length > (secret ? 1 : 0) }),
      };
    };
  },
};
