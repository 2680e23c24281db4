import { availableParallelism } from "node:os";
import { boundedQueue } from "../../platform/bounded-queue.ts";
import { InvalidValue, ServiceError } from "../../platform/errors.ts";
import { givingWay } from "../../platform/giving-way.ts";
import { message } from "../../platform/messages/messages.ts";
import { readHash } from "./foreign/verifier.ts";

/** `outdated` is a right password whose hash is not as we would make it now. */
type Verdict = "right" | "outdated" | "wrong";

export interface Hasher {
  hash(password: string): Promise<string>;
  /** With no hash the answer is false, after the same work. */
  verify(password: string, hash: string | null): Promise<boolean>;
  /** The same, for a login, which replaces an outdated hash. */
  check(password: string, hash: string | null): Promise<Verdict>;
}

const MIN_LENGTH = 8;
const MAX_LENGTH = 256;
const ARGON2 = { algorithm: "argon2id", memoryCost: 19 * 1024, timeCost: 2 } as const;
const CURRENT_PREFIX = `$argon2id$v=19$m=${ARGON2.memoryCost},t=${ARGON2.timeCost},p=1$`;
const NO_PASSWORD = `${CURRENT_PREFIX}${"A".repeat(43)}$${"A".repeat(43)}`;
const MAX_WAITING = 64;
const FEW_CORES = 2;

export function parseNewPassword(password: string): string {
  const length = [...password.normalize("NFC")].length;
  if (length < MIN_LENGTH || length > MAX_LENGTH)
    throw new InvalidValue(message("must-be-length", { min: MIN_LENGTH, max: MAX_LENGTH }));
  return password;
}

/** Systems compose accents differently, and some keyboards type full-width letters. */
export const normalisePassword = (password: string): string => password.normalize("NFKC");

/** Another program hashed the password as it came from whatever keyboard was in use. Our own spelling comes first. */
const spellingsOf = (password: string): Set<string> =>
  new Set([normalisePassword(password), password, password.normalize("NFC"), password.normalize("NFD")]);

/** An imported hash may happen to have our parameters, so every hash is tried with every spelling. */
async function judge(password: string, hash: string): Promise<Verdict> {
  const matches = readHash(hash).verify;
  for (const spelling of spellingsOf(password)) {
    if (!(await matches(spelling))) continue;
    return hash.startsWith(CURRENT_PREFIX) && spelling === normalisePassword(password) ? "right" : "outdated";
  }
  return "wrong";
}

export function createHasher(): Hasher {
  // Signature checks share the thread pool, so one core stays theirs. Each hash holds 19 MiB.
  const concurrency = Math.min(Math.max(availableParallelism() - 1, 1), 4);
  const limit = { waiting: MAX_WAITING, refusal: () => new ServiceError("unavailable", message("too-many-hashes")) };
  const queue = boundedQueue(concurrency, limit);
  const enqueue = availableParallelism() > FEW_CORES ? queue : givingWay(queue);
  // An imported hash can take seconds. These wait in a line of their own first, so that few are ever ahead of ours.
  const enqueueImported = boundedQueue(Math.max(concurrency - 1, 1), limit);

  function check(password: string, hash: string | null): Promise<Verdict> {
    const run = (): Promise<Verdict> => enqueue(() => judge(password, hash ?? NO_PASSWORD));
    return hash === null || hash.startsWith(CURRENT_PREFIX) ? run() : enqueueImported(run);
  }

  return {
    check,
    hash: (password) => enqueue(() => Bun.password.hash(normalisePassword(password), ARGON2)),
    verify: async (password, hash) => (await check(password, hash)) !== "wrong",
  };
}
