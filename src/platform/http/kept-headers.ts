import { ALWAYS_SENT, requestIdOf } from "./conventions.ts";

/**
 * Makes the empty 200s of a fast path. The headers that name a visitor are kept for as long as the visitor is cached,
 * since a response copies a `Headers` several times faster than it reads an object.
 */
export function answerWithKeptHeaders<Visitor extends object>(
  headersNaming: (visitor: Visitor) => Record<string, string>,
): (request: Request, visitor: Visitor) => Response {
  const kept = new WeakMap<Visitor, Headers>();

  return (request, visitor) => {
    let headers = kept.get(visitor);
    if (!headers) {
      headers = new Headers({ ...headersNaming(visitor), ...ALWAYS_SENT });
      kept.set(visitor, headers);
    }
    headers.set("x-request-id", requestIdOf(request));
    return new Response(null, { headers });
  };
}

/** Makes the JSON answers of a fast path, whose headers are alike for every visitor. */
export function answerWithJson(constant: Record<string, string>): (request: Request, body: object) => Response {
  const headers = new Headers({ ...constant, ...ALWAYS_SENT });

  return (request, body) => {
    headers.set("x-request-id", requestIdOf(request));
    return Response.json(body, { headers });
  };
}
