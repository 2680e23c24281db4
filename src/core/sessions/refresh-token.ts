import { randomToken, sha256, type Vault } from "../../platform/secrets.ts";

// A refresh token has three parts. The family lasts as long as the session. The secret changes at each use.
// The stamp tells a replayed token, which ends the session, from a mangled one, which must not.
const PURPOSE = "refresh token";
const FAMILY_BITS = 128;
const SECRET_BITS = 256;

const familyOf = (token: string): string => token.slice(0, FAMILY_BITS / 4);

export function firstRefreshToken(vault: Vault): string {
  return vault.stamp(PURPOSE, randomToken(FAMILY_BITS + SECRET_BITS));
}

/**
 * The successor is derived rather than drawn, so that any instance can give a repeat the same answer with nothing usable
 * stored. There is one for each encryption key, and the current key's comes first.
 */
function successorsOf(vault: Vault, token: string): string[] {
  return vault.eachKey.map(({ stamp, keyedHash }) =>
    stamp(PURPOSE, familyOf(token) + keyedHash("next refresh token", token).toString("hex")),
  );
}

/** What a use of `token` gives, or nothing if it is neither the current token nor, within the grace, the one before. */
export function rotate(
  vault: Vault,
  token: string,
  { refreshHash, lastUsedAt }: { refreshHash: Buffer; lastUsedAt: Date },
  { now, graceMs }: { now: number; graceMs: number },
): { refreshToken: string; usedAt: Date } | undefined {
  // The current token needs no stamp, so that a session outlives the encryption key that stamped it.
  const isCurrent = refreshHash.equals(sha256(token));
  const isInGrace = now - lastUsedAt.getTime() < graceMs;
  // Two tabs, or a retry after a lost answer, repeat the token before the current one.
  const refreshToken = successorsOf(vault, token).find(
    (next) => isCurrent || (isInGrace && refreshHash.equals(sha256(next))),
  );
  // A repeat does not count as a use, or repeating would stretch the grace without end.
  return refreshToken === undefined ? undefined : { refreshToken, usedAt: isCurrent ? new Date(now) : lastUsedAt };
}

export const looksLikeRefreshToken = (token: string): boolean => /^[0-9a-f]{112}$/.test(token);

/** Whether we issued it, under an encryption key that we still have. This needs no query. */
export function isGenuine(vault: Vault, token: string): boolean {
  return vault.isStamped(PURPOSE, token);
}

export function familyHash(token: string): Buffer {
  return sha256(familyOf(token));
}
