import { Elysia } from "elysia";
import { ServiceError } from "../errors.ts";
import type { Logger } from "../log.ts";
import { message } from "../messages/messages.ts";
import { MAX_BODY_BYTES, payloadTooLarge } from "./body.ts";
import { publicCode, recordFailure, toServiceError } from "./failure.ts";
import { isRead, type Origins } from "./origins.ts";
import { empty, isBrowser, type Reply } from "./reply.ts";

/**
 * For a route that pages of any origin may reach.
 * - `cors`: their scripts may read the answer, but send no cookie.
 * - `forms`: they may post a form to it.
 */
export type OpenTo = "cors" | "forms";

interface ConventionOptions {
  log: Logger;
  origins: Origins;
  isDraining(): boolean;
  /** True for a proxy's question about a request to an app. Its origin and its body are that app's business. */
  isAboutAnApp(request: Request): boolean;
  openPaths: ReadonlyMap<string, OpenTo>;
  /** How a browser is told of an error. */
  showFailure(request: Request, reply: Reply, error: ServiceError): Response;
}

export const ALWAYS_SENT = { "cache-control": "no-store", "x-content-type-options": "nosniff" };
export const ALLOW_ANY_ORIGIN = {
  "access-control-allow-origin": "*",
  "access-control-expose-headers": "*",
  // The wildcard does not cover Authorization (Fetch, 3.3.4).
  "access-control-allow-headers": "Authorization, *",
};
const PATH = /^\w+:\/\/[^/]*([^?#]*?)\/?(?:[?#]|$)/;
const SAFE_REQUEST_ID = /^[\w.:-]{1,128}$/;

export function requestIdOf(request: Request): string {
  const givenId = request.headers.get("x-request-id");
  return givenId && SAFE_REQUEST_ID.test(givenId) ? givenId : crypto.randomUUID();
}

/** True if the request has no query and no oversized body, so that the hooks below would object to neither. */
export function isPlain({ url, headers }: Request): boolean {
  return !url.includes("?") && Number(headers.get("content-length")) <= MAX_BODY_BYTES;
}

/** What holds for every request. Hooks reach only later routes, so this plugin comes first. */
export function conventions({ log, origins, isDraining, isAboutAnApp, openPaths, showFailure }: ConventionOptions) {
  function begin(request: Request, reply: Reply): Response | undefined {
    reply.headers["x-request-id"] = requestIdOf(request);
    Object.assign(reply.headers, ALWAYS_SENT);
    if (isDraining()) reply.headers.connection = "close";
    if (request.url.includes("%00")) throw new ServiceError("invalid_request", message("url-holds-nul"));
    if (isAboutAnApp(request)) return undefined;

    const openTo = openPaths.get(PATH.exec(request.url)?.[1] ?? "");
    const origin = request.headers.get("origin");
    const isAllowed = !openTo && origin !== null && origins.isAllowed(origin);
    if (isAllowed) allowOrigin(reply, origin);
    if (openTo === "cors") Object.assign(reply.headers, ALLOW_ANY_ORIGIN);
    if (request.method === "OPTIONS" && origin !== null) return preflight(reply, isAllowed || openTo === "cors");
    if (!isRead(request.method) && !openTo && !origins.mayWrite(request)) throw foreignOrigin();

    if (Number(request.headers.get("content-length")) > MAX_BODY_BYTES) throw payloadTooLarge();
    return undefined;
  }

  function fail(request: Request, reply: Reply, thrown: unknown): Response {
    const error = toServiceError(thrown);
    const status = recordFailure(log, reply, error);
    if (isBrowser(request)) return showFailure(request, reply, error);
    return Response.json({ error: publicCode(error.code), message: error.message, ...error.fields }, { status });
  }

  return new Elysia({ name: "conventions" })
    .onRequest(({ request, set }) => begin(request, set))
    .onError({ as: "global" }, ({ request, set, error }) => fail(request, set, error));
}

export function foreignOrigin(): ServiceError {
  return new ServiceError("forbidden", message("foreign-origin"));
}

function allowOrigin(reply: Reply, origin: string): void {
  reply.headers["access-control-allow-origin"] = origin;
  reply.headers["access-control-allow-credentials"] = "true";
  reply.headers["access-control-expose-headers"] =
    "X-Request-Id, Retry-After, X-RateLimit-Limit, X-RateLimit-Remaining, X-RateLimit-Reset";
  reply.headers.vary = "Origin";
}

function preflight(reply: Reply, isAllowed: boolean): Response {
  if (!isAllowed) throw foreignOrigin();
  reply.headers["access-control-allow-methods"] = "GET, POST, PUT, PATCH, DELETE";
  reply.headers["access-control-allow-headers"] ??=
    "Authorization, Content-Type, X-Request-Id, traceparent, tracestate";
  reply.headers["access-control-max-age"] = "600";
  return empty(reply, 204);
}
