import { isJsonObject, type Json, parseJsonObject } from "../../../platform/json.ts";
import type { Columns } from "../columns.ts";
import { isCalled } from "../fields.ts";
import type { UserFile } from "../files/user-file.ts";
import type { Notes } from "../notes.ts";
import { isEmpty } from "../values.ts";

/**
 * Gives a record the usual column names. What it passes on untouched is checked like any table's columns.
 * A text says why this user is left out, and undefined that the record is no user.
 */
export type Mapping = (record: Json) => Json | string | undefined;

export interface SourceContext {
  file: UserFile;
  columns: Columns;
  notes: Notes;
  now: number;
  /** The path that `--firebase-hash-config` gives. */
  firebaseHashConfig?: string;
}

/** A program whose exports we know. */
export interface Source {
  /** Completes "Read the file as …". */
  title: string;
  /** What such an export cannot tell us, and the operator must see to. */
  caveat?: string;
  /** The program does not record whether an address was proven. */
  keepsNoProof?: boolean;
  /** It is asked about each of the file's first records. */
  recognises(record: Json, file: UserFile): boolean;
  /** A record that the program would never write. One among the first outweighs all that `recognises` finds. */
  rulesOut?(record: Json): boolean;
  open(context: SourceContext): Mapping | Promise<Mapping>;
}

/** For a password whose hash we cannot put into any spelling that we verify. */
export const UNKNOWN_HASH = "unknown";
export const NO_WAY_IN = "they have neither a name nor an address, such as anonymous and phone-only users";

export const textOf = (value: unknown): string =>
  isEmpty(value) || typeof value === "object" ? "" : String(value).trim();

/** A CSV file holds as text what JSON holds as an object. */
export const objectOf = (value: unknown): Json =>
  isJsonObject(value) ? value : (parseJsonObject(textOf(value)) ?? {});

export const listOf = (value: unknown): unknown[] => (isEmpty(value) ? [] : [value].flat());

export const isUuid = (value: unknown): boolean => /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(textOf(value));

export const hasNumberAsId = (record: Json): boolean =>
  Object.entries(record).some(([name, value]) => /^\d+([.,]0+)?$/.test(textOf(value)) && isCalled(name, "id"));

export const hasNameOrAddress = (record: Json, { fieldOf }: Columns): boolean =>
  !isEmpty(record.email) ||
  Object.entries(record).some(([name, value]) => /^(username|email)$/.test(fieldOf(name) ?? "") && !isEmpty(value));

/** Leaves out the columns that we know to say nothing about who may sign in. */
export function without(record: Json, pattern: RegExp): Json {
  const kept: Json = {};
  for (const name in record) if (!pattern.test(name)) kept[name] = record[name];
  return kept;
}
