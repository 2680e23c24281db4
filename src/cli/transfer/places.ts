/** `a, b and 3 more`, where `total` counts those that are not shown too. */
export const listSome = (shown: string[], total: number): string =>
  shown.join(", ") + (total > shown.length ? ` and ${total - shown.length} more` : "");

/** Numbers the rows of all files in one run, so that a single integer says where a user came from. */
export class Places {
  private readonly offsets: number[] = [];
  last = 0;

  constructor(readonly paths: readonly string[]) {}

  startNextFile(): void {
    this.offsets.push(this.last);
  }

  /** For a row of the file that is being read. */
  of(row: number): number {
    this.last = (this.offsets.at(-1) ?? 0) + row;
    return this.last;
  }

  name(place: number): string {
    const file = this.offsets.findLastIndex((offset) => offset < place);
    const row = `row ${place - (this.offsets[file] ?? 0)}`;
    return this.paths.length > 1 ? `${row} of ${this.paths[file]}` : row;
  }

  list(first: number[], total: number): string {
    return listSome(
      first.map((place) => this.name(place)),
      total,
    );
  }
}
