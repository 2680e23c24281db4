import { pbkdf2 as derive } from "node:crypto";
import { promisify } from "node:util";
import { InvalidValue } from "../../../platform/errors.ts";
import { assertWhole, fromBase64, fromHex, isSameKey, type SaltedKey, type Scheme, toBase64 } from "./scheme.ts";

export interface Pbkdf2 extends SaltedKey {
  digest: string;
  iterations: number;
}

const DIGEST_BYTES = new Map(Object.entries({ sha1: 20, sha224: 28, sha256: 32, sha384: 48, sha512: 64 }));
// A key longer than the digest takes all the iterations again for each further block. Keycloak's SHA-1 takes 5.2 million.
const MAX_ROUNDS = 6_000_000;
const SLOW_ROUNDS = 2_000_000;

/** Each pattern gives the digest, the iterations, the salt and the key. */
const SPELLINGS: [pattern: RegExp, salt: (text: string) => Buffer, key: (text: string) => Buffer][] = [
  // Django.
  [/^pbkdf2_(sha\d+)\$(\d+)\$([^$]+)\$((?![0-9a-f]+$)[A-Za-z0-9+/]+)=*$/, Buffer.from, fromBase64],
  // Werkzeug, and so Flask.
  [/^pbkdf2:(sha\d+):(\d+)\$([^$]+)\$((?:[0-9a-f]{2})+)$/, Buffer.from, fromHex],
  // passlib and Authelia, and with `i=` the PHC string format.
  [/^\$pbkdf2(?:-(sha\d+))?\$(?:i=)?(\d+)(?:,l=\d+)?\$([\w+/.-]*)=*\$([\w+/.-]+)=*$/, fromBase64, fromBase64],
];

/** For a hash whose parts an export holds apart. */
export const spellPbkdf2 = ({ digest, iterations, salt, key }: Pbkdf2): string =>
  `$pbkdf2-${digest}$i=${iterations},l=${key.length}$${toBase64(salt)}$${toBase64(key)}`;

/** ASP.NET Identity packs the parts into one Base64 text, whose first byte tells its version 2 from 3. */
function unpackAspNet(hash: string): Pbkdf2 | undefined {
  if (/^A[A-P][A-Za-z0-9+/]{64}==$/.test(hash)) {
    const bytes = fromBase64(hash);
    return { digest: "sha1", iterations: 1000, salt: bytes.subarray(1, 17), key: bytes.subarray(17) };
  }
  if (!/^AQAAAA[A-Za-z0-9+/]{54,}=*$/.test(hash)) return undefined;
  const bytes = fromBase64(hash);
  const saltEnd = 13 + bytes.readUInt32BE(9);
  return {
    digest: ["sha1", "sha256", "sha512"][bytes.readUInt32BE(1)] ?? "",
    iterations: bytes.readUInt32BE(5),
    salt: bytes.subarray(13, saltEnd),
    key: bytes.subarray(saltEnd),
  };
}

function partsOf(hash: string): Pbkdf2 | undefined {
  for (const [pattern, decodeSalt, decodeKey] of SPELLINGS) {
    const [, digest = "sha1", iterations, salt = "", key] = pattern.exec(hash) ?? [];
    if (key) return { digest, iterations: Number(iterations), salt: decodeSalt(salt), key: decodeKey(key) };
  }
  return unpackAspNet(hash);
}

export const pbkdf2: Scheme = (hash) => {
  const parts = partsOf(hash);
  const blockBytes = parts && DIGEST_BYTES.get(parts.digest);
  if (!parts || !blockBytes) return undefined;
  const { digest, iterations, salt, key } = parts;
  assertWhole(parts);
  const rounds = iterations * Math.ceil(key.length / blockBytes);
  if (iterations < 1 || rounds > MAX_ROUNDS)
    throw new InvalidValue("must be a PBKDF2 hash of at most 6 million iterations, over all blocks of its key");
  return {
    verify: async (password) => isSameKey(await promisify(derive)(password, salt, iterations, key.length, digest), key),
    isSlow: rounds > SLOW_ROUNDS,
  };
};
