import { CsvError, type Parser, parse } from "csv-parse";
import type { Json } from "../../../platform/json.ts";
import type { Columns } from "../columns.ts";
import { UnreadableFile } from "../faults.ts";
import { type Field, isProfile } from "../fields.ts";
import { unguardCell, unguardNull } from "../guard-cell.ts";
import type { Notes } from "../notes.ts";
import { isDecoration, type Layout, layoutOf } from "./csv-layout.ts";
import type { TextFile } from "./open-text.ts";
import { type Contents, type FileRecord, MAX_RECORD_BYTES } from "./user-file.ts";

interface Header {
  names: string[];
  fields: (Field | undefined)[];
  /** A row may end early, but not before a column that matters. */
  minCells: number;
}

async function* after(skipped: number, chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let left = skipped;
  for await (const chunk of chunks) {
    if (chunk.length > left) yield chunk.slice(left);
    left = Math.max(0, left - chunk.length);
  }
}

/** The rows that each chunk completes. Handing them on one by one, as a stream does, takes twice as long. */
async function* rowsOf(parser: Parser, chunks: AsyncIterable<string>): AsyncGenerator<string[][]> {
  const rows: string[][] = [];
  const ended = Promise.withResolvers<unknown>();
  parser
    .on("data", (row: string[]) => rows.push(row))
    .on("end", ended.resolve)
    .on("error", ended.resolve);
  for await (const chunk of chunks) {
    const error = await new Promise((resolve) => parser.write(chunk, resolve));
    if (error) throw error;
    yield rows.splice(0);
  }
  parser.end();
  const error = await ended.promise;
  if (error) throw error;
  yield rows;
}

function headerOf(given: string[], columns: Columns): Header {
  const names = given.map((name, index) => (name && given.indexOf(name) < index ? `${name} (${index + 1})` : name));
  const { givenTwice, risky } = columns.planFor(given.filter(Boolean));
  const fields = given.map(columns.fieldOf);
  const decides = fields.map((field) => field !== undefined && !isProfile(field));
  const twice = givenTwice ?? fields.find((_, index) => decides[index] && names[index] !== given[index]);
  if (twice) throw new UnreadableFile(`has two columns ${twice}; keep one`);
  const matters = (name: string, index: number): boolean =>
    decides[index] || risky.some(([column, { fields }]) => column === name && !fields.includes("banned_role"));
  return { names, fields, minCells: names.findLastIndex(matters) + 1 };
}

function toRecord(row: number, { names, fields, minCells }: Header, cells: string[], isOpenEnded: boolean): FileRecord {
  const isLong = !isOpenEnded && cells.length > names.length && cells.slice(names.length).some(Boolean);
  if (isLong || cells.length < minCells) {
    const remedy = isLong ? "; a value that holds the separator needs quotes" : "";
    return { row, fault: `has ${cells.length} cells, and the header ${names.length}${remedy}` };
  }
  const values: Json = {};
  for (const [index, name] of names.entries()) {
    const cell = unguardCell(cells[index] ?? "");
    // NULL could be someone's name.
    const isName = fields[index] === "username" && cell !== "\\N";
    if (name) values[name] = isName ? cell : unguardNull(cell);
  }
  return { row, values };
}

/** What is wrong with a record as a whole. psql quotes nothing unless told to write CSV, and doubles backslashes instead. */
function faultOf({ delimiter, hidesRows }: Layout, { fields }: Header, cells: string[]): string | undefined {
  const text = cells.join(delimiter);
  const remedy = "write the file as CSV with commas (in psql, `csv header`)";
  if (Buffer.byteLength(text) > MAX_RECORD_BYTES) return "is larger than 64 KiB";
  if (hidesRows(text))
    return `has a quote that runs on over lines that look like other users; ${remedy}, or leave that column out`;
  if (delimiter === "\t" && cells[fields.indexOf("username")]?.includes("\\\\"))
    return `username holds \\\\, which may mean one backslash or two; ${remedy}`;
  return undefined;
}

/** Our own words, because the library's quote the cell, which may be a password hash. */
function explain(error: CsvError, row: number): UnreadableFile {
  const reason =
    error.code === "CSV_MAX_RECORD_SIZE"
      ? "a record larger than 64 KiB, or a quote that is never closed"
      : "a quote that is out of place or never closed";
  return new UnreadableFile(`has ${reason}, in row ${row}`);
}

export function readCsv({ head, chunks }: TextFile, { columns, notes }: { columns: Columns; notes: Notes }): Contents {
  const layout = layoutOf(head, columns);
  const { delimiter, title, isDrawn, fixedNames } = layout;
  if (title.some((line) => line.trim() !== ""))
    notes.ignore(`everything above ${fixedNames ? "" : "the header in "}row ${title.length + 1}`);

  async function* batches(): AsyncGenerator<FileRecord[]> {
    const parser = parse({
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      quote: isDrawn ? null : '"',
      relax_quotes: true,
      ltrim: delimiter !== "\t",
      max_record_size: MAX_RECORD_BYTES,
    });
    let header = fixedNames && headerOf(fixedNames, columns);
    let headerLine: string | undefined;
    let row = title.length;

    function toRecords(untrimmed: string[]): FileRecord | [] {
      row++;
      const cells = untrimmed.map((cell) => cell.trim());
      const line = cells.join();
      if (!header) [header, headerLine] = [headerOf(cells, columns), line];
      const fault = faultOf(layout, header, untrimmed);
      if (fault) return { row, fault };
      const isUser = cells.some(Boolean) && !isDecoration(line) && line !== headerLine;
      return isUser ? toRecord(row, header, cells, fixedNames !== undefined) : [];
    }

    try {
      for await (const rows of rowsOf(parser, after(title.join("").length + title.length, chunks())))
        yield rows.flatMap(toRecords);
    } catch (error) {
      throw error instanceof CsvError ? explain(error, title.length + parser.info.records + 1) : error;
    }
  }
  return { batches };
}
