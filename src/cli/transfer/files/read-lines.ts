import type { Json } from "../../../platform/json.ts";
import { parseJsonObject } from "../../../platform/json.ts";
import { UnreadableFile } from "../faults.ts";
import type { TextFile } from "./open-text.ts";
import { type Contents, type FileRecord, MAX_RECORD_BYTES } from "./user-file.ts";

/** The records of a line that is not blank, or what is wrong with it. */
type ParseLine = (line: string) => Json[] | string;

const HTPASSWD_LINE = /^([^:]+):([^:]*)(?::.*)?$/;
// A bare address, or one after a name, as mail programs write it.
const RECIPIENT = /\s*(?:(?:"([^"]*)"|([^<>,;"@]*))\s*<([^<>\s]+)>|"?(?:mailto:)?([^\s<>,;"]+@[^\s<>,;"]+)"?)[\s,;]*/gy;

export const isComment = (line: string): boolean => /^(#|```)/.test(line);

function byLine({ chunks }: TextFile, parse: ParseLine): Contents {
  async function* batches(): AsyncGenerator<FileRecord[]> {
    let rest = "";
    let row = 0;
    function toRecords(line: string): FileRecord[] {
      row++;
      if (Buffer.byteLength(line) > MAX_RECORD_BYTES)
        throw new UnreadableFile(`has a record larger than 64 KiB, in row ${row}`);
      const parsed = line.trim() === "" ? [] : parse(line.trim());
      return typeof parsed === "string" ? [{ row, fault: parsed }] : parsed.map((values) => ({ row, values }));
    }
    for await (const chunk of chunks()) {
      const lines = (rest + chunk).split("\n");
      rest = lines.pop() ?? "";
      yield (rest.length > MAX_RECORD_BYTES ? [...lines, rest] : lines).flatMap(toRecords);
    }
    yield toRecords(rest);
  }
  return { batches };
}

export const readJsonLines = (file: TextFile): Contents =>
  byLine(file, (line) => {
    const values = parseJsonObject(line);
    return values ? [values] : "is not a JSON object";
  });

export const readHtpasswd = (file: TextFile): Contents =>
  byLine(file, (line) => {
    if (isComment(line)) return [];
    const [, username, password_hash] = HTPASSWD_LINE.exec(line) ?? [];
    return username ? [{ username, password_hash }] : "must be a name, a colon and a hash";
  });

/** Undefined unless the line holds addresses and nothing else. */
export function recipientsIn(line: string): Json[] | undefined {
  const found = [...line.matchAll(RECIPIENT)];
  if (found.length === 0 || found.reduce((length, [text]) => length + text.length, 0) < line.length) return undefined;
  return found.map(([, quoted, name, bracketed, bare]) => ({ email: bracketed ?? bare, display_name: quoted ?? name }));
}

export const readAddresses = (file: TextFile): Contents =>
  byLine(file, (line) =>
    isComment(line) ? [] : (recipientsIn(line) ?? "must hold only addresses; a table needs a header row"),
  );
