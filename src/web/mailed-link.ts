import { ServiceError } from "../platform/errors.ts";
import { message } from "../platform/messages/messages.ts";

/** The token in the query of a mailed link. */
export function tokenOf({ token }: { token?: string }): string {
  if (!token) throw new ServiceError("invalid_request", message("token-parameter-required"));
  return token;
}
