import type { Account } from "../../core/accounts/find-accounts.ts";
import type { Caller } from "../../core/sessions/identity.ts";
import { invalidToken, limitToSession } from "../../core/sessions/identity.ts";
import { hasCode } from "../../platform/errors.ts";
import type { Reply } from "../../platform/http/reply.ts";
import { redirect } from "../../platform/http/reply.ts";
import { withReturnTo } from "../../platform/http/return-to.ts";
import { sendOnSignedIn } from "../../web/answer-sign-in.ts";
import type { Exchange } from "../../web/operation.ts";
import { SESSION_ACCESS } from "../../web/operation.ts";
import { holdsSession } from "../../web/session-cookies.ts";
import type { Services } from "../../web/web.ts";

/** Who is signed in to the browser. */
export interface Visitor {
  caller: Caller & { authTime: number };
  /** False for someone who shows only an access token. */
  isHolder: boolean;
  account: Account;
}

type Needs = Pick<Services, "db" | "vault" | "sessions" | "accounts" | "web">;

/** The session as Postgres has it now. It throws if that has ended. */
export async function visitorOf(
  { db, vault, sessions, accounts }: Omit<Needs, "web">,
  request: Request,
  caller: Caller,
): Promise<Visitor> {
  const [session, account] = await Promise.all([
    sessions.stored(db.shared, caller),
    accounts.current.find(caller.userId),
  ]);
  if (!account) throw invalidToken();
  return { caller: limitToSession(caller, session), isHolder: holdsSession(request, vault, session), account };
}

/** For a route that strangers may open too. It renews an expired token on the way. */
export async function findVisitor(services: Needs, { request, reply, client }: Exchange): Promise<Visitor | undefined> {
  const { web } = services;
  const identity = (await web.authenticate(request, SESSION_ACCESS)) ?? (await web.renewFromCookie(request, reply));
  try {
    return identity && (await visitorOf(services, request, { ...identity, ...client }));
  } catch (error) {
    if (hasCode(error, "invalid_token")) return undefined;
    throw error;
  }
}

/** Leads to giving or adding a second factor, and then on to `returnTo`. */
export async function sendForFactor(
  { settings, secondStep }: Pick<Services, "settings" | "secondStep">,
  reply: Reply,
  caller: Caller,
  returnTo: string,
): Promise<Response> {
  try {
    return sendOnSignedIn(settings(), reply, await secondStep.demandFactor(caller, returnTo));
  } catch (error) {
    if (hasCode(error, "reauthentication_required"))
      return redirect(reply, 303, withReturnTo("/reauthenticate", returnTo));
    throw error;
  }
}
