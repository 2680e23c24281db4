import findLink from "../../sql/magic-link/find_link.sql" with { type: "text" };
import spendLink from "../../sql/magic-link/spend_link.sql" with { type: "text" };
import tryCode from "../../sql/magic-link/try_code.sql" with { type: "text" };
import type { Queryable } from "../platform/db/database.ts";
import { parseEmailAddress } from "../platform/email-address.ts";
import { InvalidValue, parseFields, ServiceError } from "../platform/errors.ts";
import type { Client } from "../platform/http/client.ts";
import { sha256 } from "../platform/secrets.ts";
import type { SignedIn } from "../sessions/answer-sign-in.ts";
import { type Attempt, attemptSignIn, type SessionDeps, startSession } from "../sessions/start-session.ts";
import { userForAddress } from "../users/user-for-address.ts";
import { CODE_DIGITS, hashCode } from "./request-link.ts";

export interface Link {
  email: string;
  returnTo: string | null;
}

const MAX_WRONG_CODES = 5;

export function invalidLink(): ServiceError {
  return new ServiceError("invalid_token", "This link has been used, has expired, or is not valid.");
}

/** Spends nothing. */
export async function inspectLink(
  { db, clock }: SessionDeps,
  token: string,
): Promise<(Link & { isLive: boolean }) | undefined> {
  const [link] = await db.query<Link & { isLive: boolean }>(findLink, [sha256(token), new Date(clock.now())]);
  return link;
}

/** One transaction, so that a link is spent only if its session starts. */
export function consumeToken(deps: SessionDeps, token: string, client: Client): Promise<SignedIn> {
  return attemptSignIn(deps, { method: "magic_link", client }, (attempt) =>
    deps.db.transaction(async (tx) => {
      const [link] = await tx.query<Link>(spendLink, [sha256(token), new Date(deps.clock.now())]);
      if (!link) throw invalidLink();
      return signIn(deps, tx, link, attempt);
    }),
  );
}

export async function consumeCode(
  deps: SessionDeps,
  typed: { email: string; code: string },
  client: Client,
): Promise<SignedIn> {
  const { email, code } = parseFields({
    email: () => parseEmailAddress(typed.email),
    code: () => parseCode(typed.code),
  });
  const parameters = [email, hashCode(deps.vault, email, code), new Date(deps.clock.now()), MAX_WRONG_CODES];

  return attemptSignIn(deps, { method: "magic_link", client }, async (attempt) => {
    // A wrong try returns rather than throws, because its count must be committed.
    const signedIn = await deps.db.transaction(async (tx) => {
      const [link] = await tx.query<Link>(tryCode, parameters);
      return link && signIn(deps, tx, link, attempt);
    });
    if (!signedIn)
      throw new ServiceError("invalid_token", "That code is wrong or no longer valid. Check it, or open the link.");
    return signedIn;
  });
}

/** People paste codes with spaces, and some keyboards type full-width digits. */
export function parseCode(text: string): string {
  const code = text.normalize("NFKC").replace(/[\s-]/g, "");
  if (code === "") throw new InvalidValue(`must be the ${CODE_DIGITS} digits from the mail`);
  return code;
}

async function signIn(
  deps: SessionDeps,
  tx: Queryable,
  { email, returnTo }: Link,
  attempt: Attempt,
): Promise<SignedIn> {
  attempt.returnTo = returnTo;
  const userId = await userForAddress(deps, tx, attempt, email);
  return { tokens: await startSession(deps, tx, attempt, userId), returnTo };
}
