import type { Context } from "elysia";
import { asLocation } from "./return-to.ts";

/** The status and headers of the answer being built. */
export type Reply = Context["set"];

export function isBrowser(request: Request): boolean {
  return request.headers.get("accept")?.includes("text/html") ?? false;
}

export function redirect(reply: Reply, status: 302 | 303, location: string): Response {
  reply.headers.location = asLocation(location);
  return empty(reply, status);
}

export function empty(reply: Reply, status: number): Response {
  reply.status = status;
  return new Response(null, { status });
}

/** A file that is the same for everyone. */
export function asset(reply: Reply, type: string, content: string | Blob | Buffer<ArrayBuffer>): Response {
  reply.headers["cache-control"] = "public, max-age=300";
  return new Response(content, {
    headers: { "content-type": type.startsWith("text/") ? `${type}; charset=utf-8` : type },
  });
}
