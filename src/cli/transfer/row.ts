import { InvalidValue } from "../../platform/errors.ts";
import type { Json } from "../../platform/json.ts";
import type { Plan } from "./columns.ts";
import { type Field, isCalled, isProfile } from "./fields.ts";
import type { Sentence } from "./notes.ts";
import { isEmpty, itemsOf, splitList } from "./values.ts";

export interface RowContext {
  /** The file is not Unicode, and nobody has said which code page it is. */
  isGuessed: boolean;
  /** In an ordinary table, a column such as `group` or `handle` may mean something else than it does here. */
  isOrdinaryTable: boolean;
  complain(fault: string): void;
  /** The sentence has no full stop, since the rows that it is about will follow. */
  note(sentence: Sentence): void;
}

// Read as Windows-1252, other code pages give symbols, or long runs of accented letters. UTF-8 gives Ã amid a word.
const NOT_WESTERN = /\P{ASCII}{3}|\p{Ll}Ã|Ã\u00a0|[^\p{ASCII}À-ÖØ-öø-ÿ’\u00a0]/u;

/** One record, read by field. A value that is wrong is complained of, and then counts as empty. */
export class Row {
  isValid = true;

  constructor(
    private readonly values: Json,
    private readonly plan: Plan,
    private readonly context: RowContext,
  ) {}

  /** Whether the record has a column for the field, even an empty one. */
  has(field: Field): boolean {
    return field in this.plan.columns;
  }

  note(sentence: Sentence): void {
    this.context.note(sentence);
  }

  /** Names the column as the file does, unless that is just a spelling of the field. */
  refuse(field: Field, reason: string, column = this.plan.columns[field]?.[0] ?? field): null {
    this.isValid = false;
    this.context.complain(`${isCalled(column, field) ? field : column} ${reason}`);
    return null;
  }

  /** Null if it is empty. */
  read<Value>(field: Field, parse: (text: string) => Value): Value | null {
    const column = this.plan.columns[field]?.[0];
    return column === undefined ? null : this.readValue(field, column, this.values[column], parse);
  }

  /** A value for each column that the field has, and for each item if that holds a list. */
  readEach<Value>(field: Field, parse: (text: string) => Value): (Value | null)[] {
    const read = (column: string) =>
      itemsOf(this.values[column]).map((item) => this.readValue(field, column, item, parse));
    return this.plan.columns[field]?.flatMap(read) ?? [];
  }

  readList<Value>(field: Field, parse: (items: string[]) => Value): Value | null {
    return this.read(field, (text) => {
      const given = this.values[this.plan.columns[field]?.[0] ?? ""];
      return parse(Array.isArray(given) ? given.map(String) : splitList(text));
    });
  }

  /** Complains of each empty column, for a field where empty could mean either. */
  require(field: Field, reason: string): void {
    for (const column of this.plan.columns[field] ?? [])
      if (itemsOf(this.values[column]).some(isEmpty)) this.refuse(field, reason, column);
  }

  /** Null if `work` finds a value wrong. */
  check<Value>(field: Field, work: () => Value, column?: string): Value | null {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      if (!this.context.isOrdinaryTable || !isProfile(field)) return this.refuse(field, error.message, column);
      this.note(`Imported without a value for ${field} that is not allowed here`);
      return null;
    }
  }

  private readValue<Value>(field: Field, column: string, given: unknown, parse: (text: string) => Value): Value | null {
    return isEmpty(given) ? null : this.check(field, () => parse(this.textOf(field, given)), column);
  }

  private textOf(field: Field, given: unknown): string {
    const isList = field === "groups" && Array.isArray(given) && given.every((item) => typeof item !== "object");
    if (typeof given === "object" && !isList) throw new InvalidValue("must be one plain value");
    if (typeof given === "number" && Math.abs(given) > Number.MAX_SAFE_INTEGER)
      throw new InvalidValue("must be a whole number of at most 15 digits, or else text");
    const text = String(given).trim();
    if (this.context.isGuessed && NOT_WESTERN.test(text))
      throw new InvalidValue("is neither UTF-8 nor, it seems, Windows-1252; name the code page with --encoding");
    return text;
  }
}
