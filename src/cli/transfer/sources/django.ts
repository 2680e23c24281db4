import { fromHex } from "../../../core/passwords/foreign/scheme.ts";
import type { Json } from "../../../platform/json.ts";
import { UnreadableFile } from "../faults.ts";
import type { UserFile } from "../files/user-file.ts";
import { isSet, toBase32 } from "../values.ts";
import { listOf, objectOf, type Source, textOf, without } from "./source.ts";

/** What the other models of a dump say about users, who are named by their primary key or, with natural keys, their name. */
interface Related {
  groupNames: Map<string, string>;
  /** `user address`, from django-allauth. */
  verified: Set<string>;
  /** For each user, a TOTP secret for each factor, or undefined for one that we cannot carry over. */
  factors: Map<string, (string | undefined)[]>;
}

// The devices of django-otp and its plug-ins, and django-allauth's factors. Static devices are recovery codes.
const FACTOR_MODEL = /^(otp_(?!static)\w+|two_factor\w*|phonenumber)\.\w*device$|^mfa\.authenticator$/;
const BOOKKEEPING = /^(last_login|date_joined|user_permissions)$/;

const keyOf = (reference: unknown): string => textOf(listOf(reference)[0]);
const isTrue = (value: unknown): boolean => isSet(textOf(value) || "false");
// A project may have a user model of its own, which gets these two fields from Django.
const isUser = (model: unknown, fields: Json): boolean =>
  model === "auth.user" || ("password" in fields && ("last_login" in fields || "is_active" in fields));

function totpSecretOf(model: string, { key, step = 30, digits = 6, t0 = 0 }: Json): string | undefined {
  const isUsual = Number(step) === 30 && Number(digits) === 6 && Number(t0) === 0;
  const isHex = /^([0-9a-f]{2})+$/i.test(textOf(key));
  return model === "otp_totp.totpdevice" && isUsual && isHex ? toBase32(fromHex(textOf(key))) : undefined;
}

async function readRelated(file: UserFile): Promise<Related> {
  const related: Related = { groupNames: new Map(), verified: new Set(), factors: new Map() };
  let hasUsers = false;
  for await (const batch of file.batches()) {
    for (const record of batch) {
      if (!("values" in record)) continue;
      const [model, fields] = [textOf(record.values.model), objectOf(record.values.fields)];
      if (model === "") return related;
      const user = keyOf(fields.user);
      hasUsers ||= isUser(model, fields);
      if (model === "auth.group") related.groupNames.set(textOf(record.values.pk), textOf(fields.name));
      if (model === "account.emailaddress" && isTrue(fields.verified))
        related.verified.add(`${user} ${textOf(fields.email).toLowerCase()}`);
      if (FACTOR_MODEL.test(model) && isTrue(fields.confirmed ?? true) && fields.type !== "recovery_codes")
        related.factors.set(user, [...(related.factors.get(user) ?? []), totpSecretOf(model, fields)]);
    }
  }
  if (!hasUsers) throw new UnreadableFile("holds none of Django's users; add the user model to dumpdata");
  return related;
}

/** The output of `dumpdata`, or the table `auth_user`. */
export const django: Source = {
  title: "Django's users",
  keepsNoProof: true,
  recognises: (record) =>
    ("model" in record && "fields" in record) || ("is_staff" in record && "date_joined" in record),
  async open({ file }) {
    const { groupNames, verified, factors } = await readRelated(file);

    function groupName(reference: unknown): string {
      const name = Array.isArray(reference) ? keyOf(reference) : groupNames.get(textOf(reference));
      if (name) return name;
      throw new UnreadableFile("has groups by number only; add auth.group or --natural-foreign to dumpdata");
    }

    return (record) => {
      if (!("model" in record)) return { email_verified: false, ...without(record, BOOKKEEPING) };
      const fields = objectOf(record.fields);
      if (!isUser(record.model, fields)) return undefined;
      const keys = [...new Set([record.pk, fields.username ?? fields.email].map(textOf))];
      const own = keys.flatMap((key) => factors.get(key) ?? []);
      const secret = own.find(Boolean);
      const recordsProof = Object.keys(fields).some((name) => /verified|confirmed/.test(name) && !/phone/.test(name));
      return {
        id: record.pk,
        ...(!recordsProof && {
          email_verified: keys.some((key) => verified.has(`${key} ${textOf(fields.email).toLowerCase()}`)),
        }),
        ...without(fields, BOOKKEEPING),
        groups: listOf(fields.groups).map(groupName),
        ...(own.length > 0 && { totp_secret: secret, other_factors: own.length > (secret ? 1 : 0) }),
      };
    };
  },
};
