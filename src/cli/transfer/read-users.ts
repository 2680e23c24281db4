import type { Json } from "../../platform/json.ts";
import type { Columns, Plan } from "./columns.ts";
import { type Faults, quoteName } from "./faults.ts";
import type { Field } from "./fields.ts";
import type { UserFile } from "./files/user-file.ts";
import { flatten } from "./flatten.ts";
import type { Notes, Sentence } from "./notes.ts";
import { type IncomingUser, parseUser, type UserRules } from "./parse-user.ts";
import type { Places } from "./places.ts";
import { hasAdminRole } from "./roles.ts";
import { Row } from "./row.ts";
import type { Mapping } from "./sources/source.ts";
import { isEmpty, isSet, itemsOf } from "./values.ts";

export type PlacedUser = { place: number; user: IncomingUser };

export interface Report {
  places: Places;
  faults: Faults;
  notes: Notes;
}

const IS_BARRED = "its user is barred";
/** In JSON, a user may lack a key that others have. For these fields, that could stand for either answer. */
const ASKED_OF_ALL: [field: Field, question: string][] = [
  ["email_verified", "its address is verified"],
  ["enabled", IS_BARRED],
  ["enabled_at", IS_BARRED],
  ["status", IS_BARRED],
];

const textsIn = (value: unknown): string[] =>
  itemsOf(value).map((item) => {
    if (isEmpty(item)) return "";
    return typeof item === "object" ? JSON.stringify(item) : String(item).trim();
  });

const asFlag = (column: string): string => (/^[\p{L}\p{N}_.-]{1,60}$/u.test(column) ? column : quoteName(column));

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
    isOrdinaryTable: !rules.isForeign,
    complain: (fault: string) => faults.add(place, fault),
    note: (sentence: Sentence) => notes.add(sentence, place),
  };

  function stopAtRiskyColumns(values: Json, { risky }: Plan): void {
    for (const [column, { looksAsIf, fields, stopsAt }] of risky) {
      if (stoppedAt.has(column) || !textsIn(values[column]).some(stopsAt)) continue;
      stoppedAt.add(column);
      const remedy = `--map ${asFlag(column)}=FIELD (${fields.join(", ")}), or pass it over with --ignore ${asFlag(column)}`;
      context.complain(`the column ${quoteName(column)} looks as if ${looksAsIf}; say what it means with ${remedy}`);
    }
  }

  function noteUnmappedAdmin(values: Json, { adminHints }: Plan): boolean {
    const hints = adminHints.filter(([column, field]) =>
      textsIn(values[column]).some((text) => text !== "" && (field === "is_admin" ? isSet(text) : hasAdminRole(text))),
    );
    for (const [column, field] of hints)
      context.note(`${quoteName(column)} makes no admin here, unless you add --map ${asFlag(column)}=${field}`);
    return hints.length > 0;
  }

  function noteUnmappedName(values: Json, { nameHint: column }: Plan, row: Row): void {
    if (column === undefined || isEmpty(values[column])) return;
    const hint = `${quoteName(column)} is not taken for the name, unless you add --map ${asFlag(column)}=username`;
    context.note(hint);
    if (!row.isValid) faults.hint ??= `${hint}.`;
  }

  const [firstWith, firstWithout] = [new Map<Field, number>(), new Map<Field, number>()];
  function trackAnswers(row: Row, user: IncomingUser): void {
    for (const [field] of ASKED_OF_ALL) {
      const matters = field === "email_verified" ? user.email !== null && !rules.trustAddresses : !user.isDisabled;
      if (!row.has(field) && !matters) continue;
      const first = row.has(field) ? firstWith : firstWithout;
      if (!first.has(field)) first.set(field, place);
    }
  }

  function toUser(given: Json): IncomingUser | undefined {
    const mapped = mapping(given);
    if (typeof mapped === "string") return void context.note(`Left out, as ${mapped}`);
    if (mapped === undefined) return undefined;
    const values = flatten(mapped, columns);
    const plan = columns.planFor(Object.keys(values));
    if (plan !== lastPlan) for (const column of plan.ignored) notes.ignore(quoteName(column));
    lastPlan = plan;
    if (plan.givenTwice) return void context.complain(`gives ${plan.givenTwice} twice`);

    stopAtRiskyColumns(values, plan);
    const row = new Row(values, plan, context);
    const user = parseUser(row, rules, noteUnmappedAdmin(values, plan));
    if (user) trackAnswers(row, user);
    noteUnmappedName(values, plan, row);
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

  for (const [field, question] of ASKED_OF_ALL) {
    const [says, lacks] = [firstWith.get(field), firstWithout.get(field)];
    if (says !== undefined && lacks !== undefined)
      faults.add(lacks, `does not say whether ${question}, though ${places.name(says)} does`);
  }
}
