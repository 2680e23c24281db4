import setPassword from "../../sql/passwords/set_password.sql" with { type: "text" };
import claimAddress from "../../sql/users/claim_address.sql" with { type: "text" };
import findUserByEmail from "../../sql/users/find_user_by_email.sql" with { type: "text" };
import type { Queryable } from "../platform/db/database.ts";
import { endAllSessions } from "../sessions/end-sessions.ts";
import type { Attempt, SessionDeps } from "../sessions/start-session.ts";
import { createUser } from "./create-user.ts";
import { maySignUp, signupDisabled } from "./signup.ts";

interface Holder {
  id: number;
  isProven: boolean;
}

export async function findByAddress(db: Queryable, email: string): Promise<Holder | undefined> {
  const [holder] = await db.query<Holder>(findUserByEmail, [email]);
  return holder;
}

/** An earlier deployment let anyone register under any address, so whoever did may not be its owner. They lose the account. */
async function claim(deps: SessionDeps, tx: Queryable, attempt: Attempt, id: number): Promise<void> {
  if ((await tx.query(claimAddress, [id])).length === 0) return;
  await tx.query(setPassword, [id, null, null]);
  await endAllSessions(deps, tx, id);
  await deps.audit(tx, { userId: id, ip: attempt.client.ip }, "user_changed", id, {
    address: "proven",
    password: "removed",
  });
  attempt.hasChangedUser = true;
}

/** The id of the account of an address that has just been proven, created if sign-up allows. */
export async function userForAddress(
  deps: SessionDeps,
  tx: Queryable,
  attempt: Attempt,
  email: string,
): Promise<number> {
  const { method, client } = attempt;
  const known = await findByAddress(tx, email);
  if (known && !known.isProven) await claim(deps, tx, attempt, known.id);
  if (known) return known.id;
  if (!maySignUp(deps.settings().auth, email)) throw signupDisabled();

  const created = await createUser(deps, tx, { userId: null, ip: client.ip }, { username: email, email, by: method });
  // No id means that a parallel sign-in has just created the account.
  return created ?? userForAddress(deps, tx, attempt, email);
}
