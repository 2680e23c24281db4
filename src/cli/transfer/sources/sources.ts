import type { Json } from "../../../platform/json.ts";
import type { UserFile } from "../files/user-file.ts";
import { SOURCE_NAMES, type SourceName } from "../formats.ts";
import { auth0 } from "./auth0.ts";
import { clerk } from "./clerk.ts";
import { django } from "./django.ts";
import { firebase } from "./firebase.ts";
import { keycloak } from "./keycloak.ts";
import type { Source } from "./source.ts";
import { supabase } from "./supabase.ts";
import { authelia, betterAuth, htpasswd, table, wordpress } from "./tables.ts";

export const SOURCES: Record<SourceName, Source> = {
  supabase,
  auth0,
  clerk,
  firebase,
  keycloak,
  django,
  authelia,
  htpasswd,
  wordpress,
  "better-auth": betterAuth,
  table,
};

const respell = (name: string): string => name.toLowerCase().replace(/\s+/g, "_");
const RETYPED = /^[A-Z]|\s/;

/** A spreadsheet may have turned a service's `banned_until` into `BANNED_UNTIL` or `Banned Until`. */
export function asExported(record: Json, { formatName }: UserFile): Json {
  if (formatName !== "CSV" || !Object.keys(record).some((name) => RETYPED.test(name))) return record;
  const respelled: Json = {};
  for (const name in record)
    respelled[RETYPED.test(name) && !(respell(name) in record) ? respell(name) : name] = record[name];
  return respelled;
}

/** Goes by the file's first records. */
export async function recognise(file: UserFile): Promise<SourceName> {
  for await (const batch of file.batches()) {
    const records = batch.flatMap((record) => ("values" in record ? [asExported(record.values, file)] : []));
    if (records.length === 0) continue;
    const fits = ({ recognises, rulesOut }: Source): boolean =>
      records.some((record) => recognises(record, file)) && !(rulesOut && records.some(rulesOut));
    return SOURCE_NAMES.find((name) => fits(SOURCES[name])) ?? "table";
  }
  return keycloak.recognises({}, file) ? "keycloak" : "table";
}
