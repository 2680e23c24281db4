import { closeSync, openSync, readSync } from "node:fs";
import { closest } from "fastest-levenshtein";
import { type DecodedText, decodeText } from "../decode-text.ts";
import { codeOf, InvalidValue, messageOf } from "../errors.ts";
import type { Written } from "./setting.ts";

/** One value found in the file, the environment or the flags. */
export interface Entry {
  key: string;
  written: Written;
  /** For messages: `config.yaml:12`, `DLC_SERVER_PORT` or `--port`. */
  where: string;
  /** Found under an older name, which gives way to the key's own. */
  isAlias: boolean;
}

/** Collects what is wrong, so that all of it is reported at once. */
export interface Findings {
  faults: string[];
  warnings: string[];
}

/** The value of a setting that names a file or folder, with what was read from it. A reload so notices new content. */
export class LoadedPath {
  constructor(readonly path: string) {}

  toString(): string {
    return this.path;
  }

  toJSON(): string {
    return this.path;
  }
}

const MAX_TEXT_KIB = 1024;

const UNREADABLE: Record<string, string> = {
  ENOENT: "does not exist",
  EACCES: "cannot be read (EACCES); let this user read it",
  EISDIR: "cannot be read (EISDIR): it is a folder, which Docker makes when the file to mount is missing",
  ENOTDIR: "is not a folder",
};

export function whyUnreadable(error: unknown): string {
  if (error instanceof InvalidValue) return messageOf(error);
  return UNREADABLE[codeOf(error) ?? ""] ?? `cannot be read (${codeOf(error)})`;
}

// Reads one byte past the limit instead of asking for the size, which a pipe or device does not have.
function readBounded(path: string, maxKib: number): Uint8Array {
  const buffer = Buffer.allocUnsafe(maxKib * 1024 + 1);
  const file = openSync(path, "r");
  try {
    let length = 0;
    for (;;) {
      const count = readSync(file, buffer, length, buffer.length - length, null);
      if (count === 0) return buffer.subarray(0, length);
      length += count;
      if (length === buffer.length)
        throw new InvalidValue(`is larger than ${maxKib % 1024 ? `${maxKib} KiB` : `${maxKib / 1024} MiB`}`);
    }
  } finally {
    closeSync(file);
  }
}

export function readSmallFile(path: string, maxKib: number): Uint8Array {
  try {
    return readBounded(path, maxKib);
  } catch (error) {
    throw new InvalidValue(whyUnreadable(error));
  }
}

/** The file's text, or undefined with a fault recorded under `label`. */
export function readTextFile(path: string, label: string, findings: Findings): DecodedText | undefined {
  try {
    return decodeText(readBounded(path, MAX_TEXT_KIB));
  } catch (error) {
    findings.faults.push(`${label} ${whyUnreadable(error)}.`);
    return undefined;
  }
}

export function nearest(name: string, known: string[]): string {
  // A right name in the wrong block is a likelier slip than a spelling that happens to be close.
  const misplaced = known.filter((candidate) => candidate.endsWith(`.${name}`));
  return closest(name.slice(0, 200), misplaced.length > 0 ? misplaced : known);
}
