import type { ServiceError } from "../platform/errors.ts";
import { STATUS_OF } from "../platform/http/failure.ts";
import type { Origins } from "../platform/http/origins.ts";
import type { Reply } from "../platform/http/reply.ts";
import { isSafeReturnTo, withReturnTo } from "../platform/http/return-to.ts";
import type { Message, Phrase } from "../platform/messages/messages.ts";
import { hasMessage, message, paragraph } from "../platform/messages/messages.ts";
import type { Page } from "../platform/pages/pages.ts";
import { isWrongAccount } from "./guard.ts";
import { views } from "./views.ts";

/** The API names a wrong field as `new_password`, and a page as "The new password". */
function withFieldLabel(reason: Message): Message {
  const label = `field-${reason.values.field}`;
  const hasLabel = reason.key === "field-fault" && hasMessage(label);
  return hasLabel ? message(reason.key, { ...reason.values, field: message(label) }) : reason;
}

/** What a page says about an error. */
export function wordsFor({ reasons }: ServiceError): Phrase {
  return paragraph(...reasons.map(withFieldLabel));
}

/** A form cannot be returned to, so the page that it belongs to stands in for it. */
export function placeToReturnTo({ method, url }: Request): string {
  const { pathname, search } = new URL(url);
  return method === "POST" ? `/${pathname.split("/")[1]}` : pathname + search;
}

/** Says what happened, and offers one way to go on. */
export function failurePage(request: Request, reply: Reply, error: ServiceError, origins: Origins): Page {
  const topic = hasMessage(`title-${error.code}`) ? error.code : "other";
  const asked = new URL(request.url).searchParams.get("return_to") ?? "";
  const returnTo = error.returnTo ?? (isSafeReturnTo(asked, origins) ? asked : null);
  const body = views.failure({
    reason: wordsFor(error),
    advice: message(`advice-${topic}`),
    login: withReturnTo("/login", returnTo),
    otherAccount: isWrongAccount(error) && views.otherAccount({ returnTo: placeToReturnTo(request) }),
    requestId: String(reply.headers["x-request-id"]),
  });
  return { title: message(`title-${topic}`), body, status: STATUS_OF[error.code] };
}
