import { Elysia, t } from "elysia";
import type { Keyring } from "../keyring/keyring.ts";
import { describe } from "../platform/http/describe.ts";

const JWKS_MAX_AGE_SECONDS = 300;

export function keysPlugin({ keyring }: { keyring: Keyring }) {
  return new Elysia({ name: "keys", tags: ["Keys"] }).get(
    "/.well-known/jwks.json",
    ({ set }) => {
      set.headers["cache-control"] = `public, max-age=${JWKS_MAX_AGE_SECONDS}`;
      // Public, so any page may read it, and a shared cache must not keep one origin's answer.
      set.headers["access-control-allow-origin"] = "*";
      return { keys: keyring.publicKeys() };
    },
    {
      detail: describe({
        summary: "Public keys that verify access tokens",
        answers: { 200: t.Object({ keys: t.Array(t.Object({ kid: t.String(), kty: t.String(), alg: t.String() })) }) },
      }),
    },
  );
}
