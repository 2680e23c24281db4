import { isJsonObject, type Json } from "../../../platform/json.ts";
import { UnreadableFile } from "../faults.ts";
import { hasColumn } from "../fields.ts";
import type { TextFile } from "./open-text.ts";
import { type Contents, type FileRecord, inBatches, MAX_RECORD_BYTES } from "./user-file.ts";

function isTooLarge(value: unknown): boolean {
  try {
    return Buffer.byteLength(JSON.stringify(value)) > MAX_RECORD_BYTES;
  } catch {
    return true;
  }
}

export function toRecord(value: unknown, row: number): FileRecord {
  if (typeof value === "string" && value.includes("@")) return { row, values: { email: value } };
  if (!isJsonObject(value)) return { row, fault: "is not an object with fields" };
  return isTooLarge(value) ? { row, fault: "is larger than 64 KiB" } : { row, values: value };
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text.trim());
  } catch {
    throw new UnreadableFile(
      "is not valid JSON; look for a comment, a stray comma or curly quotes, or whether it was cut short",
    );
  }
}

/** A realm of Keycloak's, and not a user with a column `realm`. Its users may be in other files. */
export const isRealm = (record: Json): boolean => "realm" in record && !hasColumn(record, "username", "email");

/** An array, an object with the array in `users`, or one user. */
export async function readJson({ chunks }: TextFile): Promise<Contents> {
  const top = parse((await Array.fromAsync(chunks())).join(""));
  const isWrapper = isJsonObject(top) && (Array.isArray(top.users) || isRealm(top));
  const list = [isWrapper ? (top.users ?? []) : top].flat();
  return { document: isWrapper ? top : undefined, batches: () => inBatches(list, toRecord) };
}
