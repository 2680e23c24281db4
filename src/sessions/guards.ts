import { Elysia } from "elysia";
import { type Authenticate, invalidToken, type Purpose } from "./authenticate.ts";
import type { Identity } from "./check-token.ts";

export type Guards = ReturnType<typeof createGuards>;

export const TOKEN_SECURITY = [{ bearer: [] }, { cookie: [] }] as Record<string, string[]>[];

/** Lets a route declare `signedIn: <purpose>`. Its handler then has an `identity`. */
export function createGuards(authenticate: Authenticate) {
  const identities = new WeakMap<Request, Identity>();

  // As a `transform`, because that runs before validation: a stranger is told 401, not what the body should be.
  async function admit(request: Request, purpose: Purpose): Promise<void> {
    const identity = await authenticate(request, purpose);
    if (!identity) throw invalidToken();
    identities.set(request, identity);
  }

  function admitted(request: Request): { identity: Identity } {
    const identity = identities.get(request);
    if (!identity) throw invalidToken();
    return { identity };
  }

  return new Elysia({ name: "guards" }).macro({
    signedIn: (purpose: Purpose) => ({
      detail: { security: TOKEN_SECURITY },
      transform: async ({ request }) => await admit(request, purpose),
      resolve: ({ request }) => admitted(request),
    }),
  });
}
