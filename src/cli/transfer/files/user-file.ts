import type { Json } from "../../../platform/json.ts";

export const MAX_RECORD_BYTES = 64 * 1024;
export const BATCH_ROWS = 2000;

/** `row` is as a spreadsheet or an editor counts them, or a position in a JSON array. */
export type FileRecord = { row: number } & ({ values: Json } | { fault: string });

export interface Contents {
  /** The top of a JSON or YAML file, if that is an object with the users inside. */
  document?: Json;
  /** From the start, each time. */
  batches(): AsyncIterable<FileRecord[]> | Iterable<FileRecord[]>;
}

export type FormatName = "CSV" | "JSON" | "JSON Lines" | "YAML" | "htpasswd" | "list of addresses";

export interface UserFile extends Contents {
  formatName: FormatName;
  /** It is not Unicode, and nobody has said which code page it is. */
  isGuessed: boolean;
}

/** For a file that is read whole. */
export function* inBatches<Item>(
  items: Item[],
  toRecord: (item: Item, row: number) => FileRecord,
): Generator<FileRecord[]> {
  for (let start = 0; start < items.length; start += BATCH_ROWS)
    yield items.slice(start, start + BATCH_ROWS).map((item, index) => toRecord(item, start + index + 1));
}
