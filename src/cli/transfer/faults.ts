import type { Places } from "./places.ts";

export const MAX_LISTED = 100;

/** Stops the reading of a file. The message completes a sentence that starts with the file's name. */
export class UnreadableFile extends Error {}

export interface Fault {
  place: number;
  text: string;
}

export const quoteName = (name: string): string => JSON.stringify(name.slice(0, 60));

/** Counts every fault, and keeps the first few. */
export class Faults {
  private readonly listed: Fault[] = [];
  count = 0;
  /** A last line, for what could explain many faults at once. */
  hint?: string;

  /** In the order of the file. */
  add(place: number, text: string): void {
    if (this.count++ < MAX_LISTED) this.listed.push({ place, text });
  }

  /** The first few of another kind of fault, and how many of that kind there are. */
  merge(first: Fault[], total: number): void {
    this.listed.push(...first);
    this.count += total;
  }

  toError(places: Places): Error {
    const shown = this.listed.toSorted((one, other) => one.place - other.place).slice(0, MAX_LISTED);
    const lines = shown.map(({ place, text }) => `  ${places.name(place)}: ${text}`);
    if (this.count > shown.length) lines.push(`  and ${this.count - shown.length} more`);
    if (this.hint) lines.push(this.hint);
    const [path, ...others] = places.paths;
    const subject = others.length === 0 ? `${path} has` : "The files have";
    return new Error(
      `Nothing was imported. ${subject} ${this.count} fault${this.count === 1 ? "" : "s"}:\n${lines.join("\n")}`,
    );
  }
}
