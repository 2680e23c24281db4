import type { Columns } from "../columns.ts";
import { UnreadableFile } from "../faults.ts";
import type { Format, SourceName } from "../formats.ts";
import type { Notes } from "../notes.ts";
import { hasHeader } from "./csv-layout.ts";
import { openText, peekText, type TextFile } from "./open-text.ts";
import { readCsv } from "./read-csv.ts";
import { readJson } from "./read-json.ts";
import { isComment, readAddresses, readHtpasswd, readJsonLines, recipientsIn } from "./read-lines.ts";
import { readYaml } from "./read-yaml.ts";
import type { Contents, FormatName, UserFile } from "./user-file.ts";

export interface FileOptions {
  from?: SourceName;
  format?: Format;
  encoding?: string;
  columns: Columns;
  notes: Notes;
}

const READERS: Record<FormatName, (file: TextFile, options: FileOptions) => Contents | Promise<Contents>> = {
  CSV: readCsv,
  JSON: readJson,
  "JSON Lines": readJsonLines,
  YAML: readYaml,
  htpasswd: readHtpasswd,
  "list of addresses": readAddresses,
};

/** These are read whole. The others are streamed, at any size. */
const LIMITS_IN_MIB: Partial<Record<FormatName, number>> = { JSON: 256, YAML: 4 };
const NAMED: Record<Format, FormatName> = { csv: "CSV", json: "JSON", jsonl: "JSON Lines" };

/** By what the file holds, since its name often says otherwise. */
function formatOf(head: string, { from, columns }: FileOptions): FormatName {
  const start = head.trimStart();
  if (from === "htpasswd") return "htpasswd";
  if (/^\[\s*[{\]"]/.test(start)) return "JSON";
  const isRealmOnOneLine = start.includes('"realm"') && !start.trimEnd().includes("\n");
  if (start.startsWith("{"))
    return isRealmOnOneLine || /^\{\s*\n|^[^\n]*"users"\s*:\s*\[/.test(start) ? "JSON" : "JSON Lines";

  const lines = start.split("\n", 200).map((line) => line.trim());
  const first = lines.find((line) => line !== "" && !isComment(line)) ?? "";
  // A table's title may look like the start of YAML, in which every line has a colon or a dash.
  if (from !== "authelia" && hasHeader(lines.filter((line) => !/^[-#]|:/.test(line)).join("\n"), columns)) return "CSV";
  if (/^(---(\s|$)|%YAML|["']?users["']?\s*:(\s|$)|- \w+:\s)/.test(first) || from === "authelia") return "YAML";
  if (/^[^\s:,;|"]+:(!*[${*]|[./\w]{13}$)/.test(first)) return "htpasswd";
  return !hasHeader(head, columns) && recipientsIn(first) ? "list of addresses" : "CSV";
}

export async function openFile(path: string, options: FileOptions): Promise<UserFile> {
  const { bytes, head } = await peekText(path, options.encoding);
  const formatName = options.format ? NAMED[options.format] : formatOf(head, options);
  const limit = LIMITS_IN_MIB[formatName];
  if (limit !== undefined && bytes > limit * 1024 * 1024)
    throw new UnreadableFile(
      `is larger than ${limit} MiB, the limit for ${formatName}; split it, or use JSON Lines or CSV`,
    );

  const text = await openText(path, options.encoding);
  return { ...(await READERS[formatName](text, options)), formatName, isGuessed: text.isGuessed };
}
