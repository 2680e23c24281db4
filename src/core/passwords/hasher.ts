import { availableParallelism } from "node:os";
import { boundedQueue } from "../../platform/bounded-queue.ts";
import { InvalidValue, ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";

export interface Hasher {
  hash(password: string): Promise<string>;
  /** With no hash the answer is false, after the same work. */
  verify(password: string, hash: string | null): Promise<boolean>;
}

const MIN_LENGTH = 8;
const MAX_LENGTH = 256;
const ARGON2 = { algorithm: "argon2id", memoryCost: 19 * 1024, timeCost: 2 } as const;
const CURRENT_PREFIX = `$argon2id$v=19$m=${ARGON2.memoryCost},t=${ARGON2.timeCost},p=1$`;
const NO_PASSWORD = `${CURRENT_PREFIX}${"A".repeat(43)}$${"A".repeat(43)}`;
const BCRYPT_BYTES = 72;
const MAX_WAITING = 64;

export function parseNewPassword(password: string): string {
  const length = [...password.normalize("NFC")].length;
  if (length < MIN_LENGTH || length > MAX_LENGTH)
    throw new InvalidValue(message("must-be-length", { min: MIN_LENGTH, max: MAX_LENGTH }));
  return password;
}

/** Systems compose accents differently, and some keyboards type full-width letters. */
export const normalisePassword = (password: string): string => password.normalize("NFKC");

export const isOutdated = (hash: string): boolean => !hash.startsWith(CURRENT_PREFIX);

/** A hash from another program. Its cost is capped, or one login could hold the queue for hours. */
export function parseForeignHash(hash: string): string {
  const [, cost] = /^\$2[aby]\$(\d\d)\$[./A-Za-z0-9]{53}$/.exec(hash) ?? [];
  const [, kib, passes, ...parts] =
    /^\$argon2id\$v=19\$m=(\d+),t=([1-9]\d*),p=[1-8]\$([+/A-Za-z0-9]{11,86})\$([+/A-Za-z0-9]{22,86})$/.exec(hash) ?? [];
  const isBase64 = (part: string): boolean => Buffer.from(part, "base64").toString("base64").startsWith(part);
  if (Number(cost) >= 4 && Number(cost) <= 16) return hash;
  if (Number(kib) >= 64 && Number(kib) <= 256 * 1024 && Number(passes) <= 10 && parts.every(isBase64)) return hash;
  throw new InvalidValue(
    "must be a whole bcrypt hash of cost 4 to 16, or an Argon2id hash of at most 256 MiB and 10 passes",
  );
}

/** Another program took the password as it came from whatever keyboard was in use, and for bcrypt only 72 bytes of it. */
async function verifyForeign(password: string, hash: string): Promise<boolean> {
  const isBcrypt = hash.startsWith("$2");
  for (const spelling of new Set([
    password,
    password.normalize("NFC"),
    password.normalize("NFD"),
    normalisePassword(password),
  ])) {
    const bytes = Buffer.from(spelling).subarray(0, isBcrypt ? BCRYPT_BYTES : undefined);
    if (await Bun.password.verify(bytes, isBcrypt ? `$2b$${hash.slice(4)}` : hash)) return true;
  }
  return false;
}

export function createHasher(): Hasher {
  // Signature checks share the thread pool, so one core stays theirs. Each hash holds 19 MiB.
  const concurrency = Math.min(Math.max(availableParallelism() - 1, 1), 4);
  const enqueue = boundedQueue(concurrency, {
    waiting: MAX_WAITING,
    refusal: () => new ServiceError("unavailable", message("too-many-hashes")),
  });

  return {
    hash: (password) => enqueue(() => Bun.password.hash(normalisePassword(password), ARGON2)),
    verify: (password, hash) =>
      enqueue(() =>
        hash && isOutdated(hash)
          ? verifyForeign(password, hash)
          : Bun.password.verify(normalisePassword(password), hash ?? NO_PASSWORD),
      ),
  };
}
