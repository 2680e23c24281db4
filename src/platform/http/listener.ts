import { atMost } from "../async.ts";
import type { Settings } from "../config/schema.ts";
import { codeOf, messageOf } from "../errors.ts";
import { parseIpAddress, urlHost } from "../ip-address.ts";
import { readTlsPair } from "../tls-pair.ts";

export type Handler = (request: Request) => Response | Promise<Response>;

export interface Listener {
  port: number;
  /** Requests that arrived earlier have been waiting for this. `routes` has handlers by path and method, which come first. */
  serve(handler: Handler, routes?: Record<string, Record<string, Handler>>): void;
  /** The other end of the socket, which may be a proxy. */
  peerOf(request: Request): string;
  isDraining(): boolean;
  /** Shows as draining for at least `delayMs`, lets requests finish for at most `limitMs` more, and frees the port. */
  drain(limitMs: number, delayMs?: number): Promise<void>;
}

// Above the 60 s of most load balancers, so that they close an idle connection first and never reuse a closed one.
const IDLE_SECONDS = 120;
const LONGEST_NOTICE_MS = 5000;

/** Takes the port at once, so that a second start fails before it has touched anything else. */
export function listen({
  host,
  port,
  tls_cert,
  tls_key,
}: Pick<Settings["server"], "host" | "port" | "tls_cert" | "tls_key">): Listener {
  const tls = tls_cert && tls_key ? readTlsPair(tls_cert, tls_key) : undefined;
  const ready = Promise.withResolvers<Handler>();
  let isDraining = false;

  const server = explainFailure(`${urlHost(host)}:${port}`, () =>
    Bun.serve({
      hostname: host,
      port,
      tls,
      reusePort: false,
      development: false,
      idleTimeout: IDLE_SECONDS,
      // Bun's own refusal has no body. Ours is in body.ts, which never holds more than the limit.
      maxRequestBodySize: Number.MAX_SAFE_INTEGER,
      fetch: async (request) => (await ready.promise)(request),
    }),
  );

  return {
    port: server.port ?? port,
    serve(handler, routes = {}) {
      server.reload({ fetch: handler, routes });
      ready.resolve(handler);
    },
    peerOf: (request) => parseIpAddress(server.requestIP(request)?.address ?? "") ?? "0.0.0.0",
    isDraining: () => isDraining,
    async drain(limitMs, delayMs = 0) {
      isDraining = true;
      if (delayMs > 0) await Bun.sleep(delayMs);
      const startedAt = performance.now();
      // The port stays open while there is work, so that a load balancer can see readiness turn.
      const noticeMs = Math.min(limitMs / 2, LONGEST_NOTICE_MS);
      while (server.pendingRequests > 0 && performance.now() - startedAt < noticeMs) await Bun.sleep(5);
      void server.stop();
      while (server.pendingRequests > 0 && performance.now() - startedAt < limitMs) await Bun.sleep(5);
      await atMost(1000, server.stop(true));
    },
  };
}

function explainFailure<Result>(address: string, bind: () => Result): Result {
  try {
    return bind();
  } catch (error) {
    const reason = codeOf(error) === "EADDRINUSE" ? "the port is in use; choose another with --port" : messageOf(error);
    throw new Error(`Cannot listen on ${address}: ${reason}.`, { cause: error });
  }
}
