import type { Columns } from "../columns.ts";
import { UnreadableFile } from "../faults.ts";
import { type Field, isCalled } from "../fields.ts";

export interface Layout {
  delimiter: string;
  /** The lines above the header. */
  title: string[];
  /** The columns of a file that has no header. Its last cell may hold separators without quotes. */
  fixedNames?: string[];
  /** It is a table as psql draws it, where a quotation mark is only text. */
  isDrawn: boolean;
  /** Whether a record runs over lines that are users by themselves, as when a stray quotation mark has opened it. */
  hidesRows(record: string): boolean;
}

const DELIMITERS = [",", ";", "\t", "|"];
const MAX_TITLE_LINES = 50;
const RULE = /^[-+]{5,}$/;
const ADDRESS = /^\S+@\S+$/;
const FLAG = /^(t|f|true|false)$/i;
const LOOKS: Partial<Record<Field, RegExp>> = {
  id: /^\d+$/,
  username: ADDRESS,
  email: ADDRESS,
  password_hash: /^\$/,
  is_admin: FLAG,
  disabled: FLAG,
};

// Firebase writes no header. The columns that are left unnamed are about providers, and the last holds custom claims.
const FIREBASE_START = /^[^,;\t]+([,;\t])[^,;\t]*\1 *"?(true|false)"? *\1/i;
const FIREBASE_NAMES = [
  ...["localId", "email", "emailVerified", "passwordHash", "salt", "displayName"],
  ...Array<string>(17).fill(""),
  ...["createdAt", "lastSignedInAt", "phoneNumber", "disabled"],
];

/** What psql draws around a table, in any language, and the fence of a table pasted from a chat. */
export const isDecoration = (line: string): boolean => RULE.test(line) || /^(\(\d+ ?\p{L}+\)|```\w*)$/u.test(line);

/** The line and separator that name the most fields. A title, or Excel's `sep=;`, names none. */
function findHeader(lines: string[], { fieldOf }: Columns): { line: number; delimiter: string } | undefined {
  let best = { known: 0, line: 0, delimiter: "," };
  for (const [line, text] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = text.split(delimiter);
      const fields = new Set(cells.flatMap((cell) => fieldOf(cell) ?? []));
      // A title such as `Emails` names a field too, so the field's own name breaks a tie.
      const known =
        fields.size + (cells.some((cell) => isCalled(cell, "username") || isCalled(cell, "email")) ? 0.5 : 0);
      if ((fields.has("username") || fields.has("email")) && known > best.known) best = { known, line, delimiter };
    }
  }
  return best.known > 0 ? best : undefined;
}

export const hasHeader = (head: string, columns: Columns): boolean =>
  findHeader(head.split("\n", MAX_TITLE_LINES), columns) !== undefined;

/** Goes by the id if that is a number, and else by any cell that could hardly be prose. */
function looksLikeUser(fields: (Field | undefined)[], cells: string[]): boolean {
  const id = cells[fields.indexOf("id")];
  if (id && !/^[\w|-]*\d[\w|-]*$/.test(id)) return false;
  return cells.some((cell, index) => fields[index] && LOOKS[fields[index]]?.test(cell));
}

/** Firebase's layout, if its users start at this line. */
function firebaseLayout(lines: string[], line: number): Layout | undefined {
  const first = lines[line]?.trim() ?? "";
  const delimiter = FIREBASE_START.exec(first)?.[1];
  if (!delimiter || first.split(delimiter).length < FIREBASE_NAMES.length - 3) return undefined;
  const title = lines.slice(0, line);
  return { delimiter, title, fixedNames: FIREBASE_NAMES, isDrawn: false, hidesRows: (text) => text.includes("\n") };
}

export function layoutOf(head: string, columns: Columns): Layout {
  const lines = head.split("\n", MAX_TITLE_LINES + 1);
  const header = findHeader(lines.slice(0, MAX_TITLE_LINES), columns);
  // Without a header, a title may come first. A line with an address or a flag in it is no title.
  const firebase = firebaseLayout(
    lines,
    lines.findIndex((text) => (header ? /\S/ : /@|true|false/i).test(text)),
  );
  if (firebase) return firebase;
  if (!header) {
    throw new UnreadableFile(
      "has no header row with a column username or email; --map COLUMN=email names one. If it is JSON, nothing may come before its [ or {",
    );
  }

  const { line, delimiter } = header;
  const fields = (lines[line] ?? "").split(delimiter).map(columns.fieldOf);
  const cellsOf = (text: string): string[] => text.split(delimiter).map((cell) => cell.replaceAll('"', "").trim());
  const isFull = (text: string): boolean => cellsOf(text).length >= fields.length;
  const isUser = (text: string): boolean => isFull(text) && looksLikeUser(fields, cellsOf(text));

  // A sheet sorted with its header, or two files joined: the first part would be dropped as a title.
  const title = lines.slice(0, line);
  const lost = title.findIndex((text) => isUser(text) || ADDRESS.test(text.trim()) || /\$2[aby]\$|\$argon2/.test(text));
  if (lost >= 0) throw new UnreadableFile(`has a user in row ${lost + 1}, above its header in row ${line + 1}`);

  // Prose is full of commas, but seldom holds a tab or a bar.
  const isRow = ",;".includes(delimiter) ? isUser : isFull;
  return {
    delimiter,
    title,
    isDrawn: RULE.test(lines[line + 1]?.trim() ?? ""),
    hidesRows: (record) => record.includes("\n") && record.split("\n").filter(isRow).length > 1,
  };
}
