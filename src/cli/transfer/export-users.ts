import { type Options, stringify } from "csv-stringify/sync";
import type { TransactionSql } from "postgres";
import type { RowOf } from "../../platform/db/statement.ts";
import type { Format } from "./formats.ts";
import { guardCell, guardNull } from "./guard-cell.ts";
import * as statements from "./statements.ts";

// Programs may read the first six by position, so new fields go at the end.
const COLUMNS = [
  "id",
  "username",
  "email",
  "password_hash",
  "is_admin",
  "disabled",
  "external_id",
  "unproven_email",
  "display_name",
  "handle",
  "groups",
] as const;

type Exported = Record<(typeof COLUMNS)[number], unknown>;

interface Writer {
  start: string;
  write(users: Exported[], isFirst: boolean): string;
  end: string;
}

const BATCH_ROWS = 2000;

const CSV_CELLS: Options["cast"] = {
  boolean: String,
  string: (text, { column }) => guardCell(column === "username" ? text : guardNull(text)),
  object: (groups) => guardCell(guardNull(Object.values(groups).join())),
};

const WRITERS: Record<Format, Writer> = {
  csv: {
    start: `${COLUMNS.join()}\n`,
    // Quoted also for the separators of other locales, where a spreadsheet would start a new cell, unguarded.
    write: (users) => stringify(users, { columns: COLUMNS, quoted_match: /[;|]/, cast: CSV_CELLS }),
    end: "",
  },
  json: {
    start: "[",
    write: (users, isFirst) => (isFirst ? "" : ",") + users.map((user) => `\n${JSON.stringify(user)}`).join(),
    end: "\n]\n",
  },
  jsonl: { start: "", write: (users) => users.map((user) => `${JSON.stringify(user)}\n`).join(""), end: "" },
};

function toExported(row: RowOf<typeof statements.exportUsers>): Exported {
  return {
    id: row.id,
    username: row.username,
    email: row.email,
    password_hash: row.passwordHash,
    is_admin: row.isAdmin,
    disabled: row.isDisabled,
    external_id: row.externalId,
    unproven_email: row.unprovenEmail,
    display_name: row.displayName,
    handle: row.handle,
    groups: row.groups,
  };
}

function warnOfFactors(count: number): void {
  if (count === 0) return;
  const who = count === 1 ? "1 user has" : `${count} users have`;
  console.warn(`${who} a passkey or an authenticator app, which an export leaves out. To keep those, use \`backup\`.`);
}

/** One snapshot of all users, a batch at a time. */
export async function* exportUsers(tx: TransactionSql, format: Format): AsyncGenerator<string> {
  const { start, write, end } = WRITERS[format];
  let isFirst = true;
  let withFactors = 0;
  yield start;
  for await (const rows of tx
    .unsafe<RowOf<typeof statements.exportUsers>[]>(statements.exportUsers.text, [], { simple: false })
    .cursor(BATCH_ROWS)) {
    if (rows.length > 0) yield write(rows.map(toExported), isFirst);
    isFirst = false;
    withFactors += rows.filter(({ hasSecondFactor }) => hasSecondFactor).length;
  }
  yield end;
  warnOfFactors(withFactors);
}
