import endSessions from "../../sql/sessions/end_sessions.sql" with { type: "text" };
import findSessionByRefreshToken from "../../sql/sessions/find_session_by_refresh_token.sql" with { type: "text" };
import type { Database } from "../platform/db/database.ts";
import { readCookie } from "../platform/http/cookies.ts";
import { sha256 } from "../platform/secrets.ts";
import { type Authenticate, bearerToken } from "./authenticate.ts";
import { familyOf } from "./refresh-token.ts";
import type { Revocations } from "./revocations.ts";
import { REFRESH_COOKIE } from "./session-cookies.ts";

export interface SignOutDeps {
  db: Database;
  authenticate: Authenticate;
  revocations: Revocations;
}

interface Session {
  userId: number;
  sessionId: string;
}

/** A browser whose access cookie has expired must still be able to end its session. */
async function sessionOf({ db, authenticate }: SignOutDeps, request: Request): Promise<Session | undefined> {
  const identity = await authenticate(request, "sign out");
  const refreshToken = readCookie(request, REFRESH_COOKIE);
  if (identity || refreshToken === undefined || bearerToken(request) !== undefined) return identity;
  const [session] = await db.query<Session>(findSessionByRefreshToken, [
    sha256(familyOf(refreshToken)),
    sha256(refreshToken),
  ]);
  return session;
}

/** Ends the request's session, or all of its user's. False if it has none. */
export async function signOut(deps: SignOutDeps, request: Request, everywhere: boolean): Promise<boolean> {
  const session = await sessionOf(deps, request);
  if (!session) return false;
  await deps.db.query(endSessions, [session.userId, everywhere ? null : session.sessionId]);
  await deps.revocations.catchUp();
  return true;
}
