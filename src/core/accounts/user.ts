import type { ValuesOf } from "../../platform/db/statement.ts";
import { ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import { MASTER_USERNAME } from "../username.ts";
import type { user } from "./statements.ts";

export type User = ValuesOf<typeof user>;

export function noSuchUser(): ServiceError {
  return new ServiceError("not_found", message("no-such-user"));
}

type Addresses = Pick<User, "email" | "unprovenEmail" | "usernameKey">;

/** The address by which a link or a provider leads to this account, whether or not it has been proven. */
export function addressOf({ email, unprovenEmail, usernameKey }: Addresses): string | null {
  return email ?? unprovenEmail ?? (usernameKey.includes("@") ? usernameKey : null);
}

/** An account that was imported under an address, whose holder has never shown that the address is theirs. */
export function isUnproven(user: Addresses): boolean {
  return user.email === null && addressOf(user) !== null;
}

/** The master account has no way in but its setting, and an unproven one may yet go to someone else. */
export function assertMayAddCredential(user: User): void {
  assertNotMaster(user.username);
  if (isUnproven(user)) throw new ServiceError("conflict", message("address-not-proven"));
}

export function assertNotMaster(username: string): void {
  if (username === MASTER_USERNAME) throw new ServiceError("conflict", message("master-has-one-way-in"));
}
