import findUserByEmail from "../../sql/users/find_user_by_email.sql" with { type: "text" };
import insertUserByEmail from "../../sql/users/insert_user_by_email.sql" with { type: "text" };
import type { Clock } from "../platform/clock.ts";
import type { CurrentSettings } from "../platform/config/schema.ts";
import type { Queryable } from "../platform/db/database.ts";
import { maySignUp, signupDisabled } from "./signup.ts";
import type { User } from "./user.ts";

export async function findByAddress(db: Queryable, email: string): Promise<User | undefined> {
  const [user] = await db.query<User>(findUserByEmail, [email]);
  return user;
}

/** The account of an address that has just been proven, created if sign-up allows. */
export async function userForAddress(
  { settings, clock }: { settings: CurrentSettings; clock: Clock },
  tx: Queryable,
  email: string,
): Promise<User> {
  const known = await findByAddress(tx, email);
  if (known) return known;
  if (!maySignUp(settings().auth, email)) throw signupDisabled();

  const [created] = await tx.query<User>(insertUserByEmail, [email, new Date(clock.now())]);
  // No row means that a parallel sign-in has just created the account.
  const user = created ?? (await findByAddress(tx, email));
  if (!user) throw new Error("An address is in use as the name of another account.");
  return user;
}
