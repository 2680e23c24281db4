import { parseFields, ServiceError } from "../platform/errors.ts";
import type { Client } from "../platform/http/client.ts";
import { createUser } from "../users/create-user.ts";
import { maySignUp, signupDisabled } from "../users/signup.ts";
import { parseUsername } from "../users/username.ts";
import { assertPasswordsEnabled, type PasswordDeps } from "./credentials.ts";
import { parseNewPassword } from "./hasher.ts";

/** Returns the new user's id. */
export async function register(
  deps: PasswordDeps,
  typed: { username: string; password: string },
  { ip }: Client,
): Promise<number> {
  assertPasswordsEnabled(deps.settings());
  if (!maySignUp(deps.settings().auth, null)) throw signupDisabled();
  const { username, password } = parseFields({
    username: () => parseUsername(typed.username),
    password: () => parseNewPassword(typed.password),
  });

  const user = { username, passwordHash: await deps.hasher.hash(password), by: "password" };
  const userId = await deps.db.transaction((tx) => createUser(deps, tx, { userId: null, ip }, user));
  if (userId === undefined) throw new ServiceError("user_exists", "That username is taken.");
  return userId;
}
