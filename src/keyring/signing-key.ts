import { jwt } from "@elysiajs/jwt";
import { exportJWK, generateKeyPair, importJWK, type JWK, type JWTPayload, SignJWT } from "jose";
import type { Settings } from "../platform/config/schema.ts";
import { randomToken, type Vault } from "../platform/secrets.ts";

export type Algorithm = Settings["auth"]["jwt"]["algorithm"];

export interface StoredKey {
  kid: string;
  alg: Algorithm;
  sealed: Buffer;
}

export interface SigningKey {
  kid: string;
  publicJwk: JWK;
  sign(claims: JWTPayload): Promise<string>;
  /** The claims, if this key signed the token with its own algorithm for this issuer, and it has not expired. */
  verify(token: string, issuer: string, now: number): Promise<JWTPayload | undefined>;
}

const purposeOf = (kid: string): string => `signing key ${kid}`;

export async function generateKey(vault: Vault, alg: Algorithm): Promise<StoredKey> {
  const { privateKey } = await generateKeyPair(alg, { extractable: true });
  const kid = randomToken(64);
  return { kid, alg, sealed: vault.seal(purposeOf(kid), JSON.stringify(await exportJWK(privateKey))) };
}

export async function openKey(vault: Vault, { kid, alg, sealed }: StoredKey): Promise<SigningKey> {
  const jwk: JWK = JSON.parse(vault.open(purposeOf(kid), sealed));
  const { kty, crv, x, y, n, e } = jwk;
  const publicJwk: JWK = JSON.parse(JSON.stringify({ kty, crv, x, y, n, e, kid, alg, use: "sig" }));
  const privateKey = await importJWK(jwk, alg);
  const verifier = jwt({ secret: await importJWK(publicJwk, alg), alg, kid }).decorator.jwt;

  return {
    kid,
    publicJwk,
    // Not the plugin's signer, which stamps `iat` from the system's clock instead of ours.
    sign: (claims) => new SignJWT(claims).setProtectedHeader({ alg, kid, typ: "JWT" }).sign(privateKey),
    async verify(token, issuer, now) {
      const options = { algorithms: [alg], issuer, currentDate: new Date(now), requiredClaims: ["exp", "sub"] };
      return ((await verifier.verify(token, options)) as JWTPayload | false) || undefined;
    },
  };
}
