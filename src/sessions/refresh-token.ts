import { randomToken } from "../platform/secrets.ts";

// A refresh token is a family, which stays for the life of the session, and then a secret, which changes at each use.
const FAMILY_BITS = 128;
const SECRET_BITS = 256;

export function firstRefreshToken(): string {
  return randomToken(FAMILY_BITS + SECRET_BITS);
}

export function familyOf(refreshToken: string): string {
  return refreshToken.slice(0, FAMILY_BITS / 4);
}
