import { isUtf8 } from "node:buffer";
import { InvalidValue } from "./errors.ts";

export interface DecodedText {
  /** Without a byte-order mark, and with `\n` line ends. */
  text: string;
  /** The bytes were not Unicode, and a legacy code page does not say which one it is. */
  guessedWindows1252: boolean;
}

/** By the byte-order mark, or else by where the zero byte of an ASCII first character falls (YAML 1.2, 5.2). */
export function detectUtf16(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    throw new InvalidValue("is UTF-32 or not text; save it as UTF-8");
  }
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return (first === 0xff && second === 0xfe) || second === 0 ? "utf-16le" : undefined;
}

function detectEncoding(bytes: Uint8Array): string {
  const [first, second, third] = bytes;
  const hasUtf8Mark = first === 0xef && second === 0xbb && third === 0xbf;
  return detectUtf16(bytes) ?? (hasUtf8Mark || isUtf8(bytes) ? "utf-8" : "windows-1252");
}

/** Line by line, so that one stray byte in a comment does not garble the UTF-8 elsewhere. */
function decodeLegacy(bytes: Uint8Array): string {
  const lines = Buffer.from(bytes)
    .toString("latin1")
    .split("\n")
    .map((line) => Buffer.from(line, "latin1"));
  return lines.map((line) => new TextDecoder(isUtf8(line) ? "utf-8" : "windows-1252").decode(line)).join("\n");
}

/** Decodes a text file however an editor saved it. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const encoding = detectEncoding(bytes);
  try {
    const text =
      encoding === "windows-1252"
        ? decodeLegacy(bytes)
        : new TextDecoder(encoding as Bun.Encoding, { fatal: true }).decode(bytes);
    return { text: text.replace(/\r+\n?/g, lineEnds), guessedWindows1252: encoding === "windows-1252" };
  } catch {
    throw new InvalidValue(`is not valid ${encoding.toUpperCase()}; save it as UTF-8`);
  }
}

// "\r\r\n" is one line end converted twice; "\r\r" is two.
const lineEnds = (run: string): string => (run.endsWith("\n") ? "\n" : "\n".repeat(run.length));
