import { pipeline, Readable } from "node:stream";
import { CsvError, parse } from "csv-parse";
import { UnreadableFile } from "./faults.ts";
import { type Field, type FileRecord, fieldNamed, type Ignored, MAX_RECORD_BYTES, unguardCell } from "./fields.ts";
import type { TextFile } from "./open-text.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const MAX_TITLE_LINES = 50;
// What psql draws around a table, and the fence of a table pasted from a chat.
const DECORATION = /^(?:[-+]{5,}|\(\d+ rows?\)|```\w*)$/;

interface Header {
  delimiter: string;
  /** The lines above it. */
  title: string[];
}

/** The line and separator that name the most fields. A title, or Excel's `sep=;`, names none. */
function findHeader(head: string): Header {
  const lines = head.split("\n", MAX_TITLE_LINES);
  let best = { known: 0, line: 0, delimiter: "," };
  for (const [line, text] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const fields = new Set(text.split(delimiter).flatMap((cell) => fieldNamed(cell) ?? []));
      if ((fields.has("username") || fields.has("email")) && fields.size > best.known)
        best = { known: fields.size, line, delimiter };
    }
  }
  if (best.known === 0)
    throw new UnreadableFile(
      "has no header row with a column username or email; if it is JSON, nothing may come before its [ or {",
    );
  const title = lines.slice(0, best.line);
  // Or the users of a file whose first part has no header would be dropped without a word.
  const dataLine = title.findIndex((text) => /\$2[aby]\$|\$argon2/.test(text));
  if (dataLine >= 0) throw new UnreadableFile(`has a user in row ${dataLine + 1}, above its header`);
  return { delimiter: best.delimiter, title };
}

async function* after(skipped: number, chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let left = skipped;
  for await (const chunk of chunks) {
    if (chunk.length > left) yield chunk.slice(left);
    left = Math.max(0, left - chunk.length);
  }
}

function columnsOf(names: string[], ignored: Ignored): (Field | undefined)[] {
  const columns = names.map(fieldNamed);
  for (const [index, field] of columns.entries()) {
    if (!field && names[index]) ignored.add(names[index]);
    if (field && columns.indexOf(field) < index) throw new UnreadableFile(`has two columns ${field}; keep one`);
  }
  return columns;
}

function toRecord(place: number, columns: (Field | undefined)[], cells: string[]): FileRecord {
  const isShort = cells.length <= columns.findLastIndex(Boolean);
  if (isShort || cells.slice(columns.length).some(Boolean)) {
    return {
      place,
      fault: `has ${cells.length} cells, and the header ${columns.length}${isShort ? "" : "; a value that holds the separator needs quotes"}`,
    };
  }
  // psql writes a missing value as \N, and other tools as NULL, which could however be someone's name.
  const isMissing = (field: Field, cell: string): boolean =>
    cell === "\\N" || (field !== "username" && /^null$/i.test(cell));
  const entries = columns.flatMap((field, index) =>
    field && !isMissing(field, cells[index] ?? "") ? [[field, unguardCell(cells[index] ?? "")]] : [],
  );
  return { place, values: Object.fromEntries(entries) };
}

export async function* readCsv({ head, chunks }: TextFile, ignored: Ignored): AsyncGenerator<FileRecord> {
  const { delimiter, title } = findHeader(head);
  const parser = parse({
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== "\t",
    max_record_size: MAX_RECORD_BYTES,
  });
  // An error on the way reaches the loop below.
  pipeline(
    Readable.from(after(title.join("").length + title.length, chunks()), { highWaterMark: 1 }),
    parser,
    () => undefined,
  );

  let header: { names: string; columns: (Field | undefined)[] } | undefined;
  let place = title.length;
  try {
    for await (const row of parser as AsyncIterable<string[]>) {
      place++;
      const cells = row.map((cell) => cell.trim());
      header ??= { names: cells.join(), columns: columnsOf(cells, ignored) };
      const isDecoration = cells.length === 1 && DECORATION.test(cells[0] ?? "");
      if (Buffer.byteLength(row.join()) > MAX_RECORD_BYTES) yield { place, fault: "is larger than 64 KiB" };
      else if (cells.some(Boolean) && !isDecoration && cells.join() !== header.names)
        yield toRecord(place, header.columns, cells);
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // Our own words, because the library's quote the cell, which may be a password hash.
    const reason =
      error.code === "CSV_MAX_RECORD_SIZE"
        ? "a record larger than 64 KiB, or a quote that is never closed"
        : "a quote that is out of place or never closed";
    throw new UnreadableFile(`has ${reason}, in row ${title.length + parser.info.records + 1}`);
  }
}
