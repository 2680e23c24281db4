import type { CurrentSettings } from "../config/schema.ts";
import type { Logger } from "../log.ts";

/** Never a secret, a token, an address or a raw path. */
export type Attributes = Record<string, string | number | undefined>;

export interface SpanOptions {
  kind: "server" | "client";
  attributes?: Attributes;
  /** Given, even as null, it starts a span under that `traceparent` or a new trace. Else there is a span only inside another. */
  parent?: string | null;
}

export interface Span {
  describe(name: string, attributes: Attributes, hasFailed: boolean): void;
}

export interface Tracer {
  isOn: boolean;
  span<Result>(name: string, options: SpanOptions, work: (span?: Span) => Promise<Result>): Promise<Result>;
  /** Of the current span, to carry on elsewhere. */
  traceparent(): string | null;
  stop(): Promise<void>;
}

const NO_TRACER: Tracer = {
  isOn: false,
  span: (_name, _options, work) => work(),
  traceparent: () => null,
  stop: async () => undefined,
};

/** The SDK is loaded only when telemetry is on. */
export async function startTracer(settings: CurrentSettings, log: Logger, version: string): Promise<Tracer> {
  if (!settings().telemetry.enabled) return NO_TRACER;
  const { startOtlpTracer } = await import("./otlp-tracer.ts");
  const tracer = startOtlpTracer(settings, log, version);
  log.addToEachLine(() => ({ trace_id: tracer.traceparent()?.split("-")[1] }));
  return tracer;
}
