import { Elysia } from "elysia";
import type { LiveSettings } from "../config/live.ts";
import type { Logger } from "../log.ts";
import type { Metrics } from "../telemetry/metrics.ts";
import type { Span, Tracer } from "../telemetry/tracer.ts";
import type { Handler } from "./listener.ts";

/** Answers the common requests of one route from memory, with 200, and leaves the others to that route. */
export interface FastPath {
  method: "GET" | "POST";
  path: string;
  /** It returns a promise only to wait for a body, and that promise never rejects. */
  answer(request: Request): Response | undefined | Promise<Response | undefined>;
}

// Elysia looks for the path from this place in the URL on.
const EARLIEST_PATH = "http://host".length;

/** Stands in for a `Host` that is short, missing or malformed. Nothing reads the host, but routing and `new URL` need one. */
function withUsableUrl(request: Request): Request {
  const { url } = request;
  const pathAt = url.startsWith("/") ? 0 : url.indexOf("/", url.indexOf("//") + 2);
  if (pathAt >= EARLIEST_PATH && URL.canParse(url)) return request;
  return Object.defineProperty(request, "url", { value: `http://localhost${pathAt < 0 ? "/" : url.slice(pathAt)}` });
}

// These are asked for all the time by probes and proxies; at `info` they would drown the rest.
const QUIET_ROUTES = new Set([
  "/api/health",
  "/api/ready",
  "/api/v1/auth/validate",
  "/api/v1/auth/verify",
  "/api/v1/auth/gate/:app",
  "/.well-known/jwks.json",
  "/oauth/jwks",
  "/api/v1/auth/revocations",
  "/metrics",
]);

const levelOf = (route: string): "debug" | "info" => (QUIET_ROUTES.has(route) ? "debug" : "info");

/** Logs, counts and traces each request by its route's pattern, never by its path or query, which may hold a name or a token. */
export function observeRequests(
  { log, metrics, tracer, live }: { log: Logger; metrics: Metrics; tracer: Tracer; live: LiveSettings },
  isDraining: () => boolean,
) {
  const routes = new WeakMap<Request, string>();

  function logRequest({ method }: Request, { status, headers }: Response, route: string, ms: number): void {
    const line = { request_id: headers.get("x-request-id"), method, route, status, ms: Math.round(ms * 10) / 10 };
    log[levelOf(route)](line, "request");
  }

  async function observe(handle: Handler, request: Request, span?: Span): Promise<Response> {
    const startedAt = performance.now();
    const response = await handle(request);
    const ms = performance.now() - startedAt;
    const { method } = request;
    const { status } = response;
    const route = routes.get(request) || "unmatched";
    const request_id = response.headers.get("x-request-id") ?? undefined;

    metrics.requests.inc({ method, route, status });
    metrics.latency.observe({ method, route }, ms / 1000);
    if (status === 429) metrics.limited.inc({ endpoint: route });
    span?.describe(
      `${method} ${route}`,
      { "http.request.method": method, "http.route": route, "http.response.status_code": status, request_id },
      status >= 500,
    );
    logRequest(request, response, route, ms);
    return response;
  }

  return {
    /** Learns which route was matched. It must come first. */
    plugin: new Elysia({ name: "observe" })
      .onTransform({ as: "global" }, ({ request, route }) => void routes.set(request, route))
      .onError({ as: "global" }, ({ request, route }) => void routes.set(request, route)),

    wrap:
      (handle: Handler): Handler =>
      (request) =>
        live.holdStill(() =>
          tracer.span(request.method, { kind: "server", parent: request.headers.get("traceparent") }, (span) =>
            observe(handle, withUsableUrl(request), span),
          ),
        ),

    /** The fast path makes no span and cannot close a connection, so it is off while tracing or draining. */
    withFastPath({ method, path, answer }: FastPath, otherwise: Handler): Handler {
      const count = metrics.watchFastPath(method, path);
      const level = levelOf(path);

      function finish(request: Request, response: Response | undefined, startedAt: number): ReturnType<Handler> {
        if (!response) return otherwise(request);
        const ms = performance.now() - startedAt;
        count(ms / 1000);
        if (log.isLevelEnabled(level)) logRequest(request, response, path, ms);
        return response;
      }

      return (request) => {
        const startedAt = performance.now();
        const answered = tracer.isOn || isDraining() ? undefined : answer(request);
        return answered instanceof Promise
          ? answered.then((response) => finish(request, response, startedAt))
          : finish(request, answered, startedAt);
      };
    },
  };
}
