import { isJsonObject, type Json } from "../../platform/json.ts";
import type { Columns } from "./columns.ts";
import { isProfile } from "./fields.ts";

const MAX_DEPTH = 16;
const HOLDS_OBJECT = /^\s*(\[\s*)?\{\s*"/;

const mayNest = (value: unknown): boolean =>
  typeof value === "string" ? HOLDS_OBJECT.test(value) : typeof value === "object" && value !== null;

/** A cell of CSV holds as text what JSON holds as an object. */
function unpack(value: unknown): unknown {
  try {
    return typeof value === "string" && HOLDS_OBJECT.test(value) ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

/**
 * `{a: {b: 1}}` becomes the column `a.b`, so that what is nested can be checked and mapped like the rest.
 * `{a: [{b: 1}, {b: 2}]}` gives that column a list.
 */
export function flatten(record: Json, { fieldOf }: Columns): Json {
  if (!Object.values(record).some(mayNest)) return record;
  const found = new Map<string, unknown[]>();

  function keep(name: string, value: unknown): void {
    if (!found.get(name)?.push(value)) found.set(name, [value]);
  }

  function visit(name: string, given: unknown, depth: number): void {
    const field = fieldOf(name);
    // MongoDB's way to write an id or a time.
    if (isJsonObject(given) && ("$oid" in given || "$date" in given)) keep(name, given.$oid ?? given.$date);
    else if (depth === MAX_DEPTH || (field && (!isProfile(field) || typeof given === "string"))) keep(name, given);
    else open(name, unpack(given), depth + 1);
  }

  function open(name: string, value: unknown, depth: number): void {
    if (isJsonObject(value)) for (const key in value) visit(`${name}.${key}`, value[key], depth);
    else if (Array.isArray(value) && value.some(mayNest)) for (const item of value) visit(name, item, depth);
    else keep(name, value);
  }

  for (const name in record) visit(name, record[name], 0);
  return Object.fromEntries([...found].map(([name, all]) => [name, all.length === 1 ? all[0] : all.flat()]));
}
