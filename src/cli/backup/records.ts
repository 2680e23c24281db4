// The outer layer of a backup: a list of compressed records, each sealed together with all that comes before it.
// docs/reference/backup-format.md describes the format. Released files must stay readable, so a change needs a new FORMAT.
import { createHash } from "node:crypto";
import type { Vault } from "../../platform/secrets.ts";

/** Reads the next `length` bytes. It gives fewer only at the end of the file. */
export type ReadBytes = (length: number) => Promise<Buffer>;

export interface RecordReader {
  /** Gives the next record, and only after checking it. */
  next(): Promise<Buffer>;
  assertEnd(): Promise<void>;
}

/** Its message completes a sentence that starts with the file's name. */
export class RefusedBackup extends Error {}

const FORMAT = 1;
const firstLine = (format: number): Buffer =>
  Buffer.from(`dance-lessons-coach backup ${String(format).padStart(4, "0")}\n`);
const SEAL_PURPOSE = "backup";
export const RECORD_BYTES = 2 ** 20;
// Compression can make a record a little longer.
const MAX_BLOCK_BYTES = 2 * RECORD_BYTES;

const truncated = () => new RefusedBackup("is truncated. Copy it again, or use another backup");
const altered = () => new RefusedBackup("has been altered or damaged. Copy it again, or use another backup");

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

// The checksums need no key, so they tell damage from a wrong key, and a damaged length from a short file.
function toBlock(bytes: Uint8Array): Buffer {
  const length = uint32(bytes.length);
  return Buffer.concat([length, uint32(Bun.hash.crc32(length)), bytes, uint32(Bun.hash.crc32(bytes))]);
}

/** Turns records of up to `RECORD_BYTES` into the bytes of a file. */
export async function* writeRecords(records: AsyncIterable<Uint8Array>, vault: Vault): AsyncGenerator<Buffer> {
  const digest = createHash("sha256");
  function digested(bytes: Buffer): Buffer {
    digest.update(bytes);
    return bytes;
  }
  yield digested(firstLine(FORMAT));
  for await (const record of records) {
    yield digested(toBlock(Bun.zstdCompressSync(record, { level: 1 })));
    yield digested(toBlock(vault.seal(SEAL_PURPOSE, digest.copy().digest("hex"))));
  }
}

/** Refuses what is not a backup in a format that this version reads. It needs no key for that. */
export async function readFirstLine(read: ReadBytes): Promise<void> {
  const expected = firstLine(FORMAT);
  const found = await read(expected.length);
  if (found.equals(expected)) return;
  if (found.equals(expected.subarray(0, found.length))) throw truncated();
  const format = Number(/\d+/.exec(found.toString())?.[0]);
  if (format > FORMAT && found.equals(firstLine(format))) {
    throw new RefusedBackup(`was written by a newer version, in format ${format}. Upgrade this program`);
  }
  throw new RefusedBackup("is not a backup, or its start is damaged. Name a file that the backup command wrote");
}

/** Goes on where `readFirstLine` stopped. */
export function readRecords(read: ReadBytes, vault: Vault): RecordReader {
  const digest = createHash("sha256").update(firstLine(FORMAT));
  let isKeyProven = false;

  async function readChecked(length: number): Promise<Buffer> {
    const bytes = await read(length + 4);
    if (bytes.length < length + 4) throw truncated();
    if (Bun.hash.crc32(bytes.subarray(0, length)) !== bytes.readUInt32BE(length)) throw altered();
    digest.update(bytes);
    return bytes.subarray(0, length);
  }

  async function readBlock(): Promise<Buffer> {
    const length = (await readChecked(4)).readUInt32BE();
    if (length > MAX_BLOCK_BYTES) throw altered();
    return readChecked(length);
  }

  function open(seal: Buffer): string {
    try {
      return vault.open(SEAL_PURPOSE, seal);
    } catch {
      if (isKeyProven) throw altered();
      throw new RefusedBackup(
        "was made with another encryption key. Set auth.encryption_key to that key, or list it in auth.previous_encryption_keys; " +
          "with the embedded Postgres, it is the file encryption_key in the old data_dir",
      );
    }
  }

  return {
    async next() {
      const compressed = await readBlock();
      const expected = digest.copy().digest("hex");
      if (open(await readBlock()) !== expected) throw altered();
      isKeyProven = true;
      return Bun.zstdDecompressSync(compressed);
    },
    async assertEnd() {
      if ((await read(1)).length > 0) throw altered();
    },
  };
}
