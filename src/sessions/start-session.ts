import insertSession from "../../sql/sessions/insert_session.sql" with { type: "text" };
import type { Keyring } from "../keyring/keyring.ts";
import type { Clock } from "../platform/clock.ts";
import type { CurrentSettings } from "../platform/config/schema.ts";
import type { Queryable } from "../platform/db/database.ts";
import { ServiceError } from "../platform/errors.ts";
import type { Client } from "../platform/http/client.ts";
import { sha256 } from "../platform/secrets.ts";
import type { User } from "../users/user.ts";
import { accessPeriod, issueTokens, type Tokens } from "./issue-tokens.ts";
import { familyOf, firstRefreshToken } from "./refresh-token.ts";

export interface SessionDeps {
  settings: CurrentSettings;
  clock: Clock;
  keyring: Keyring;
}

export interface SignIn {
  userId: number;
  method: "magic_link";
  client: Client;
}

/** Every way of signing in ends here, inside the transaction that spent its credential. */
export async function startSession(
  deps: SessionDeps,
  tx: Queryable,
  { userId, method, client }: SignIn,
): Promise<Tokens> {
  const { auth } = deps.settings();
  const now = deps.clock.now();
  const period = accessPeriod(auth, now);
  const sessionId = Bun.randomUUIDv7();
  const refreshToken = firstRefreshToken();

  const [user] = await tx.query<User>(insertSession, [
    sessionId,
    userId,
    method,
    client.ip,
    client.userAgent,
    sha256(familyOf(refreshToken)),
    sha256(refreshToken),
    new Date(now),
    new Date(now + auth.session.ttl.ms),
    new Date(period.exp * 1000),
  ]);
  if (!user) throw new ServiceError("account_disabled", "This account is disabled.");
  return issueTokens(auth, deps.keyring.primary(), { user, sessionId, period, refreshToken });
}
