import type { Places } from "./places.ts";

const MAX_ROWS = 5;
const MAX_IGNORED = 50;
const MAX_NOTES = 200;

/** A note, or a function that writes the note once the number of its rows is known. */
export type Sentence = string | ((count: number) => string);

/** What the operator is told besides the outcome. Each note is given once, however many rows or files it is about. */
export class Notes {
  private readonly notes = new Map<Sentence, { first: number[]; count: number }>();
  private readonly ignored = new Set<string>();

  /** With a place, the sentence has no full stop, since the rows that it is about will follow. */
  add(sentence: Sentence, place?: number): void {
    const rows = this.notes.get(sentence) ?? { first: [], count: 0 };
    this.notes.set(sentence, rows);
    if (place !== undefined && rows.count++ < MAX_ROWS) rows.first.push(place);
  }

  /** For a note whose words come from the file, of which there could be any number. */
  addIfRoom(sentence: string): void {
    if (this.notes.size < MAX_NOTES) this.add(sentence);
  }

  ignore(what: string): void {
    if (this.ignored.size < MAX_IGNORED) this.ignored.add(what);
  }

  toLines(places: Places): string[] {
    const lines = [...this.notes].map(([note, { first, count }]) => {
      const sentence = typeof note === "string" ? note : note(count);
      return count === 0 ? sentence : `${sentence}: ${places.list(first, count)}.`;
    });
    return this.ignored.size > 0 ? [...lines, `Ignored: ${[...this.ignored].join(", ")}.`] : lines;
  }
}
