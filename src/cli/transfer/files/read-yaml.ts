import { isMap, isNode, isSeq, LineCounter, parseDocument } from "yaml";
import { isJsonObject } from "../../../platform/json.ts";
import { UnreadableFile } from "../faults.ts";
import type { TextFile } from "./open-text.ts";
import { toRecord } from "./read-json.ts";
import { type Contents, type FileRecord, inBatches } from "./user-file.ts";

/** A list of users, or under `users` a list or a block that is keyed by name. A user's row is the line that it starts on. */
export async function readYaml({ chunks }: TextFile): Promise<Contents> {
  const text = (await Array.fromAsync(chunks())).join("");
  const lineCounter = new LineCounter();
  // Values stay text, so that the name 007 keeps its zeros. The library's check for repeated keys takes quadratic time.
  const options = { schema: "failsafe", merge: true, uniqueKeys: false, prettyErrors: false, lineCounter };
  const document = parseDocument(text, { ...options, customTags: ["null"] });
  const [error] = document.errors;
  // The library's own words would quote the line, which may hold a password hash.
  if (error) throw new UnreadableFile(`is not valid YAML, in line ${lineCounter.linePos(error.pos[0]).line}`);

  const lineOf = (node: unknown): number => lineCounter.linePos((isNode(node) && node.range?.[0]) || 0).line;
  function toUser(node: unknown, key?: unknown): FileRecord {
    const row = lineOf(key ?? node);
    if (isMap(node) && new Set(node.items.map((pair) => String(pair.key))).size < node.items.length)
      return { row, fault: "has a key twice" };
    try {
      const value: unknown = isNode(node) ? node.toJS(document) : undefined;
      return toRecord(key && isJsonObject(value) ? { ...value, username: String(key) } : value, row);
    } catch {
      return { row, fault: "has an alias that cannot be resolved" };
    }
  }

  const users = isMap(document.contents) ? document.contents.get("users", true) : document.contents;
  if (isSeq(users)) return { batches: () => inBatches(users.items, (item) => toUser(item)) };
  if (isMap(users)) return { batches: () => inBatches(users.items, ({ key, value }) => toUser(value, key)) };
  throw new UnreadableFile("has no block `users:`");
}
