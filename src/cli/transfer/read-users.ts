import { isJsonObject, type Json } from "../../platform/json.ts";
import type { Columns, Plan } from "./columns.ts";
import { type Faults, quoteName } from "./faults.ts";
import { usualMeaningOf } from "./fields.ts";
import type { UserFile } from "./files/user-file.ts";
import type { Notes, Sentence } from "./notes.ts";
import { type IncomingUser, parseUser, type UserRules } from "./parse-user.ts";
import type { Places } from "./places.ts";
import { Row } from "./row.ts";
import type { Mapping } from "./sources/source.ts";
import { hasAdminRole, isEmpty, isSet } from "./values.ts";

export type PlacedUser = { place: number; user: IncomingUser };

export interface Report {
  places: Places;
  faults: Faults;
  notes: Notes;
}

const MAX_DEPTH = 3;

/** `{a: {b: 1}}` becomes the column `a.b`, so that what is nested can be checked and mapped like the rest. */
function flatten(values: Json, prefix = "", depth = 1): Json {
  if (depth === 1 && !Object.values(values).some(isJsonObject)) return values;
  const entries = Object.entries(values).flatMap(([key, value]): [string, unknown][] => {
    const name = prefix + key;
    if (!isJsonObject(value)) return [[name, value]];
    // MongoDB's way to write an id or a time.
    if ("$oid" in value || "$date" in value) return [[name, value.$oid ?? value.$date]];
    if (depth === MAX_DEPTH || usualMeaningOf(name)) return [[name, value]];
    return Object.entries(flatten(value, `${name}.`, depth + 1));
  });
  return Object.fromEntries(entries);
}

const asFlag = (column: string): string => (/^[\w.-]{1,60}$/.test(column) ? column : quoteName(column));

/** The one reader of users. Every format comes to it as records, which its source's mapping has given usual names. */
export async function* readUsers(
  file: UserFile,
  { mapping, columns, rules }: { mapping: Mapping; columns: Columns; rules: UserRules },
  { places, faults, notes }: Report,
): AsyncGenerator<PlacedUser[]> {
  const stoppedAt = new Set<string>();
  let place = 0;
  let lastPlan: Plan | undefined;
  const context = {
    isGuessed: file.isGuessed,
    complain: (fault: string) => faults.add(place, fault),
    note: (sentence: Sentence) => notes.add(sentence, place),
  };

  function stopAtRiskyColumns(values: Json, { risky }: Plan): void {
    for (const [column, { looksAsIf, fields }] of risky) {
      if (stoppedAt.has(column) || isEmpty(values[column])) continue;
      stoppedAt.add(column);
      const remedy = `--map ${asFlag(column)}=FIELD (${fields.join(", ")}), or pass it over with --ignore ${asFlag(column)}`;
      context.complain(`the column ${quoteName(column)} looks as if ${looksAsIf}; say what it means with ${remedy}`);
    }
  }

  function noteUnmappedAdmin(values: Json, { adminHints }: Plan): boolean {
    const hints = adminHints.filter(([column, field]) => {
      const value = values[column];
      if (isEmpty(value)) return false;
      const text = typeof value === "object" ? JSON.stringify(value) : String(value).trim();
      return field === "is_admin" ? isSet(text) : hasAdminRole(text);
    });
    for (const [column, field] of hints)
      context.note(`${quoteName(column)} makes no admin here, unless you add --map ${asFlag(column)}=${field}`);
    return hints.length > 0;
  }

  // In JSON, a user may lack a key that others have. That could stand for either answer.
  const firstPlaces: { withProof?: number; withoutProof?: number } = {};
  function trackProof(row: Row, user: IncomingUser): void {
    if (row.has("email_verified")) firstPlaces.withProof ??= place;
    else if (user.email !== null && !rules.trustAddresses) firstPlaces.withoutProof ??= place;
  }

  function toUser(given: Json): IncomingUser | undefined {
    const mapped = mapping(given);
    if (typeof mapped === "string") return void context.note(`Left out, as ${mapped}`);
    if (mapped === undefined) return undefined;
    const values = flatten(mapped);
    const plan = columns.planFor(Object.keys(values));
    if (plan !== lastPlan) for (const column of plan.ignored) notes.ignore(quoteName(column));
    lastPlan = plan;
    if (plan.givenTwice) return void context.complain(`gives ${plan.givenTwice} twice`);

    stopAtRiskyColumns(values, plan);
    const row = new Row(values, plan, context);
    const user = parseUser(row, rules, noteUnmappedAdmin(values, plan));
    if (user) trackProof(row, user);
    return user;
  }

  places.startNextFile();
  for await (const records of file.batches()) {
    const batch: PlacedUser[] = [];
    for (const record of records) {
      place = places.of(record.row);
      const user = "fault" in record ? context.complain(record.fault) : toUser(record.values);
      if (user) batch.push({ place, user });
    }
    yield batch;
  }

  const { withProof, withoutProof } = firstPlaces;
  if (withProof !== undefined && withoutProof !== undefined)
    faults.add(withoutProof, `does not say whether its address is verified, though ${places.name(withProof)} does`);
}
