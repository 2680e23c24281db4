import { type Identity, invalidToken } from "../core/sessions/identity.ts";
import { ServiceError } from "../platform/errors.ts";
import type { ClientOf } from "../platform/http/client.ts";
import type { Origins } from "../platform/http/origins.ts";
import { message } from "../platform/messages/messages.ts";
import type { SubmitOnce } from "../platform/pages/submit-once.ts";
import type { Authenticate } from "./authenticate.ts";
import type { LimitRequest } from "./limit-request.ts";
import type { Who } from "./operation.ts";
import type { RenewFromCookie } from "./renew-from-cookie.ts";

/** The checks that stand between a request and its handler. API routes, pages and forms each apply those that suit them. */
export interface Guard {
  origins: Origins;
  clientOf: ClientOf;
  authenticate: Authenticate;
  limitRequest: LimitRequest;
  renewFromCookie: RenewFromCookie;
  submitOnce: SubmitOnce;
  assertRecent(identity: Identity): Promise<void>;
}

const NOT_AN_ADMIN = "not-an-admin";

export function assertAllowed(who: Who, identity: Identity | undefined): void {
  if (who !== "anyone" && !identity) throw invalidToken();
  if (who === "admin" && !identity?.isAdmin) throw new ServiceError("forbidden", message(NOT_AN_ADMIN));
}

/** Whether signing in as someone else could help. */
export function isWrongAccount({ reasons }: ServiceError): boolean {
  return reasons.some(({ key }) => key === NOT_AN_ADMIN);
}
