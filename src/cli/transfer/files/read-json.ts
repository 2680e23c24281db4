import { isJsonObject, type Json } from "../../../platform/json.ts";
import { UnreadableFile } from "../faults.ts";
import { isCalled } from "../fields.ts";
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

/** Keycloak may keep a realm's users in other files than the realm's own. */
const isBareRealm = (top: Json): boolean =>
  "realm" in top && !Object.keys(top).some((key) => isCalled(key, "username") || isCalled(key, "email"));

/** An array, an object with the array in `users`, or one user. */
export async function readJson({ chunks }: TextFile): Promise<Contents> {
  const top = parse((await Array.fromAsync(chunks())).join(""));
  const isWrapper = isJsonObject(top) && (Array.isArray(top.users) || isBareRealm(top));
  const list = [isWrapper ? (top.users ?? []) : top].flat();
  return { document: isWrapper ? top : undefined, batches: () => inBatches(list, toRecord) };
}
