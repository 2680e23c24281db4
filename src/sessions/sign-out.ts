import findSessionByRefreshToken from "../../sql/sessions/find_session_by_refresh_token.sql" with { type: "text" };
import markSignedOut from "../../sql/sessions/mark_signed_out.sql" with { type: "text" };
import type { ClientOf } from "../platform/http/client.ts";
import { readCookie } from "../platform/http/cookies.ts";
import type { Vault } from "../platform/secrets.ts";
import { type Authenticate, bearerToken } from "./authenticate.ts";
import { type EndDeps, endOwnSession, signOutEverywhere } from "./end-sessions.ts";
import type { Identity } from "./identity.ts";
import { familyHash, isGenuine } from "./refresh-token.ts";
import { REFRESH_COOKIE } from "./session-cookies.ts";

export interface SignOutDeps extends EndDeps {
  vault: Vault;
  authenticate: Authenticate;
  clientOf: ClientOf;
}

type Session = Pick<Identity, "userId" | "sessionId">;

/** A browser whose access cookie has expired must still be able to end its session. */
async function sessionOf({ db, vault, authenticate }: SignOutDeps, request: Request): Promise<Session | undefined> {
  const identity = await authenticate(request, "sign out");
  if (identity || bearerToken(request) !== undefined) return identity;
  const refreshToken = readCookie(request, REFRESH_COOKIE) ?? "";
  if (!isGenuine(vault, refreshToken)) return undefined;
  const [session] = await db.query<Session>(findSessionByRefreshToken, [familyHash(refreshToken)]);
  return session;
}

/** Ends the request's session, or all of its user's. False if it is not signed in. */
export async function signOut(deps: SignOutDeps, request: Request, everywhere: boolean): Promise<boolean> {
  const session = await sessionOf(deps, request);
  if (!session) return false;
  const { userId, sessionId } = session;
  const actor = { userId, ip: deps.clientOf(request).ip };

  if (everywhere) await signOutEverywhere(deps, actor, userId);
  else if (sessionId !== null) await endOwnSession(deps, actor, sessionId);
  else {
    // Tokens with no session cannot be told apart, so all of that kind go.
    await deps.db.transaction(async (tx) => {
      await tx.query(markSignedOut, [userId, new Date(deps.clock.now())]);
      await deps.audit(tx, actor, "signed_out", userId);
    });
  }
  return true;
}
