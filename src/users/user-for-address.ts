import findUserByEmail from "../../sql/users/find_user_by_email.sql" with { type: "text" };
import type { CurrentSettings } from "../platform/config/schema.ts";
import type { Queryable } from "../platform/db/database.ts";
import type { Attempt } from "../sessions/start-session.ts";
import { type CreateDeps, createUser } from "./create-user.ts";
import { maySignUp, signupDisabled } from "./signup.ts";

export async function findByAddress(db: Queryable, email: string): Promise<number | undefined> {
  const [user] = await db.query<{ id: number }>(findUserByEmail, [email]);
  return user?.id;
}

/** The id of the account of an address that has just been proven, created if sign-up allows. */
export async function userForAddress(
  deps: CreateDeps & { settings: CurrentSettings },
  tx: Queryable,
  { method, client }: Attempt,
  email: string,
): Promise<number> {
  const known = await findByAddress(tx, email);
  if (known !== undefined) return known;
  if (!maySignUp(deps.settings().auth, email)) throw signupDisabled();

  const created = await createUser(deps, tx, { userId: null, ip: client.ip }, { username: email, email, by: method });
  // No id means that a parallel sign-in has just created the account.
  const userId = created ?? (await findByAddress(tx, email));
  if (userId === undefined) throw new Error("An address is in use as the name of another account.");
  return userId;
}
