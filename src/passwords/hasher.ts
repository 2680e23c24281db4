import { availableParallelism } from "node:os";
import { boundedQueue } from "../platform/bounded-queue.ts";
import { InvalidValue, ServiceError } from "../platform/errors.ts";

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
    throw new InvalidValue(`must be ${MIN_LENGTH} to ${MAX_LENGTH} characters`);
  return password;
}

/** Systems compose accents differently, and some keyboards type full-width letters. */
export const normalisePassword = (password: string): string => password.normalize("NFKC");

export const isOutdated = (hash: string): boolean => !hash.startsWith(CURRENT_PREFIX);

/** Another program made it, from the first 72 bytes as they came from whatever keyboard was in use. */
async function verifyBcrypt(password: string, hash: string): Promise<boolean> {
  for (const spelling of new Set([password, password.normalize("NFC"), password.normalize("NFD")])) {
    if (await Bun.password.verify(Buffer.from(spelling).subarray(0, BCRYPT_BYTES), `$2b$${hash.slice(4)}`)) return true;
  }
  return false;
}

export function createHasher(): Hasher {
  // Signature checks share the thread pool, so one core stays theirs. Each hash holds 19 MiB.
  const concurrency = Math.min(Math.max(availableParallelism() - 1, 1), 4);
  const enqueue = boundedQueue(
    concurrency,
    MAX_WAITING,
    () => new ServiceError("unavailable", "Too many passwords are being checked. Try again in a moment."),
  );

  return {
    hash: (password) => enqueue(() => Bun.password.hash(normalisePassword(password), ARGON2)),
    verify: (password, hash) =>
      enqueue(() =>
        hash?.startsWith("$2")
          ? verifyBcrypt(password, hash)
          : Bun.password.verify(normalisePassword(password), hash ?? NO_PASSWORD),
      ),
  };
}
