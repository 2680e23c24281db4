import { createReadStream, statSync } from "node:fs";
import { detectUtf16 } from "../../../platform/decode-text.ts";
import { codeOf, messageOf } from "../../../platform/errors.ts";
import { UnreadableFile } from "../faults.ts";

export interface TextFile {
  /** It is not Unicode, and nobody has said which code page it is. */
  isGuessed: boolean;
  /** Its first part. */
  head: string;
  /** From the start, each time, with `\n` line ends. */
  chunks(): AsyncGenerator<string>;
}

const HEAD_CHARACTERS = 256 * 1024;
const LINE_END = /\r{1,2}\n|\r/g;

async function* decode(path: string, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding as Bun.Encoding, { fatal: true });
  let held = "";
  try {
    for await (const bytes of createReadStream(path)) {
      const text = held + decoder.decode(bytes, { stream: true });
      // A line end may be split between two chunks.
      held = /\r{1,2}$/.exec(text.slice(-2))?.[0] ?? "";
      yield text.slice(0, text.length - held.length).replace(LINE_END, "\n");
    }
    yield decoder.decode() + (held && "\n");
  } catch (error) {
    throw error instanceof TypeError
      ? new UnreadableFile(`is not valid ${encoding}; save it as UTF-8, or give --encoding`)
      : error;
  }
}

async function isUtf8File(path: string): Promise<boolean> {
  try {
    for await (const _ of decode(path, "utf-8"));
    return true;
  } catch {
    return false;
  }
}

function sizeOf(path: string): number {
  try {
    const stats = statSync(path);
    if (stats.isFile()) return stats.size;
  } catch (error) {
    throw new UnreadableFile(codeOf(error) === "ENOENT" ? "does not exist" : `cannot be read (${codeOf(error)})`);
  }
  throw new UnreadableFile("is not a file; a pipe will not do, since it is read more than once");
}

/** The encoding that the first bytes tell, if they tell one. */
function markedEncoding(start: Uint8Array): string | undefined {
  const hex = Buffer.from(start.subarray(0, 4)).toString("hex");
  if (["504b0304", "d0cf11e0"].includes(hex)) throw new UnreadableFile("is a workbook or an archive; save it as CSV");
  if (hex.startsWith("1f8b")) throw new UnreadableFile("is compressed; unpack it first");
  try {
    return detectUtf16(start) ?? (hex.startsWith("efbbbf") ? "utf-8" : undefined);
  } catch (error) {
    throw new UnreadableFile(messageOf(error));
  }
}

/** Enough to tell the format by, without the pass over the whole file that finding its encoding may take. */
export async function peekText(path: string, givenEncoding?: string): Promise<{ bytes: number; head: string }> {
  const bytes = sizeOf(path);
  const start = await Bun.file(path).slice(0, HEAD_CHARACTERS).bytes();
  const decoder = new TextDecoder((givenEncoding ?? markedEncoding(start)) as Bun.Encoding | undefined);
  return { bytes, head: decoder.decode(start).replace(LINE_END, "\n") };
}

export async function openText(path: string, givenEncoding?: string): Promise<TextFile> {
  const marked = givenEncoding ?? markedEncoding(await Bun.file(path).slice(0, 4).bytes());
  const encoding = marked ?? ((await isUtf8File(path)) ? "utf-8" : undefined);
  const chunks = (): AsyncGenerator<string> => decode(path, encoding ?? "windows-1252");
  let head = "";
  for await (const chunk of chunks()) {
    head += chunk;
    if (head.length >= HEAD_CHARACTERS) break;
  }
  if (head.trim() === "") throw new UnreadableFile("is empty");
  return { isGuessed: encoding === undefined, head, chunks };
}
