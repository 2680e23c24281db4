import type { ValuesOf } from "../../platform/db/statement.ts";
import { ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import { MASTER_USERNAME } from "../username.ts";
import type { user } from "./statements.ts";

export type User = ValuesOf<typeof user>;

export function noSuchUser(): ServiceError {
  return new ServiceError("not_found", message("no-such-user"));
}

/** An account that was imported under an address, whose holder has never shown that the address is theirs. */
export function isUnproven({ email, usernameKey }: Pick<User, "email" | "usernameKey">): boolean {
  return email === null && usernameKey.includes("@");
}

/** The master account has no way in but its setting, and an unproven one may yet go to someone else. */
export function assertMayAddCredential(user: User): void {
  assertNotMaster(user.username);
  if (isUnproven(user)) throw new ServiceError("conflict", message("address-not-proven"));
}

export function assertNotMaster(username: string): void {
  if (username === MASTER_USERNAME) throw new ServiceError("conflict", message("master-has-one-way-in"));
}
