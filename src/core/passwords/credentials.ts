import type { Settings } from "../../platform/config/schema.ts";
import type { Queryable, RowOf } from "../../platform/db/statement.ts";
import { ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import { usernameKey } from "../username.ts";
import * as statements from "./statements.ts";

/** A user with their password hash. */
export type Credentials = RowOf<typeof statements.findCredentials>;

/** By id, or by a name or address as someone typed it. */
export async function findCredentials(db: Queryable, who: number | string): Promise<Credentials | undefined> {
  const by = typeof who === "number" ? { userId: who, name: null } : { userId: null, name: usernameKey(who) };
  const [credentials] = await statements.findCredentials(db, by);
  return credentials;
}

export function invalidCredentials(): ServiceError {
  return new ServiceError("invalid_credentials", message("wrong-password"));
}

export function assertPasswordsEnabled({ auth }: Settings): void {
  if (!auth.password.enabled) throw new ServiceError("not_found", message("passwords-off"));
}
