import { InvalidValue } from "./errors.ts";
import { ENGLISH } from "./messages/messages.ts";

export const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;

const UNITS = [
  { symbol: "d", word: "day", ms: DAY_MS },
  { symbol: "h", word: "hour", ms: HOUR_MS },
  { symbol: "m", word: "minute", ms: 60_000 },
  { symbol: "s", word: "second", ms: 1000 },
  { symbol: "ms", word: "millisecond", ms: 1 },
] as const;

const PART = /(\d+(?:\.\d+)?) ?(ms|d|h|m|s) ?/gy;

export class Duration {
  constructor(readonly ms: number) {}

  /** Reads `500ms`, `15m`, `1h30m`, `1.5h` or `30d`. Only zero may go without a unit. */
  static parse(text: string): Duration {
    if (text === "0") return new Duration(0);
    let ms = 0;
    let length = 0;
    for (const [part, amount, symbol] of text.toLowerCase().matchAll(PART)) {
      ms += Number(amount) * (UNITS.find((unit) => unit.symbol === symbol)?.ms ?? 0);
      length += part.length;
    }
    if (length === 0 || length < text.length) {
      throw new InvalidValue("must be a duration with a unit, such as 500ms, 15m, 1h30m or 30d");
    }
    return new Duration(Math.round(ms));
  }

  get seconds(): number {
    return Math.floor(this.ms / 1000);
  }

  /** "1 hour 30 minutes" */
  inWords(language = ENGLISH): string {
    const words = this.parts().map(({ count, word }) => language.quantity(count, word));
    return words.join(" ") || language.quantity(0, "second");
  }

  /** "1h30m" */
  toString(): string {
    return this.parts().reduce((text, { count, symbol }) => text + count + symbol, "") || "0";
  }

  toJSON(): string {
    return this.toString();
  }

  private parts(): { count: number; symbol: string; word: string }[] {
    return UNITS.map(({ symbol, word, ms }, index) => {
      const rest = this.ms % (UNITS[index - 1]?.ms ?? Infinity);
      return { count: Math.floor(rest / ms), symbol, word };
    }).filter(({ count }) => count > 0);
  }
}
