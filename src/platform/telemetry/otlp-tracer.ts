import { ROOT_CONTEXT, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { parseTraceParent } from "@opentelemetry/core";
import { OTLPTraceExporter } from "@opentelemetry/exporter-trace-otlp-http";
import { resourceFromAttributes } from "@opentelemetry/resources";
import {
  AlwaysOffSampler,
  AlwaysOnSampler,
  BatchSpanProcessor,
  ParentBasedSampler,
  type Sampler,
  type SpanExporter,
  TraceIdRatioBasedSampler,
  TracerProvider,
} from "@opentelemetry/sdk-trace";
import { atMost } from "../async.ts";
import type { CurrentSettings, Settings } from "../config/schema.ts";
import { codeOf } from "../errors.ts";
import type { Logger } from "../log.ts";
import type { Span, Tracer } from "./tracer.ts";

const EXPORT_EVERY_MS = 1000;
// With the collector down, the SDK's own shutdown takes many seconds and then rejects.
const FLUSH_MS = 1000;

function samplerFor({ type, ratio }: Settings["telemetry"]["sampler"]): Sampler {
  const constant = type.endsWith("always_on") ? new AlwaysOnSampler() : new AlwaysOffSampler();
  const root = type.endsWith("traceidratio") ? new TraceIdRatioBasedSampler(ratio) : constant;
  return type.startsWith("parentbased_") ? new ParentBasedSampler({ root }) : root;
}

/** Says once, not for each batch, that the collector is away. */
function exporterTo(endpoint: string, log: Logger): SpanExporter {
  const otlp = new OTLPTraceExporter({ url: `${endpoint.replace(/(\/v1\/traces)?\/?$/, "")}/v1/traces` });
  let isFailing = false;
  return {
    shutdown: () => otlp.shutdown(),
    export: (spans, done) =>
      otlp.export(spans, (result) => {
        if (result.error && !isFailing) log.warn({ err: result.error }, "traces are being dropped");
        isFailing = result.error !== undefined;
        done(result);
      }),
  };
}

/** Registers nothing globally, so that each service in a process has its own. */
export function startOtlpTracer(settings: CurrentSettings, log: Logger, version: string): Tracer {
  const { otlp_endpoint, service_name } = settings().telemetry;
  const contexts = new AsyncLocalStorageContextManager().enable();
  const provider = new TracerProvider({
    resource: resourceFromAttributes({ "service.name": service_name, "service.version": version }),
    sampler: { shouldSample: (...args) => samplerFor(settings().telemetry.sampler).shouldSample(...args) },
    spanProcessors: [
      new BatchSpanProcessor({ exporter: exporterTo(otlp_endpoint, log), scheduledDelayMillis: EXPORT_EVERY_MS }),
    ],
  });
  const tracer = provider.getTracer("dance-lessons-coach");

  return {
    isOn: true,

    async span(name, { kind, attributes, parent }, work) {
      if (parent === undefined && !trace.getSpan(contexts.active())?.isRecording()) return work();
      const remote = parent ? parseTraceParent(parent) : null;
      const given = remote ? trace.setSpanContext(ROOT_CONTEXT, { ...remote, isRemote: true }) : ROOT_CONTEXT;
      const outer = parent === undefined ? contexts.active() : given;
      const span = tracer.startSpan(
        name,
        { kind: kind === "server" ? SpanKind.SERVER : SpanKind.CLIENT, attributes },
        outer,
      );
      const describe: Span["describe"] = (better, more, hasFailed) => {
        span.updateName(better).setAttributes(more);
        if (hasFailed) span.setStatus({ code: SpanStatusCode.ERROR });
      };
      try {
        return await contexts.with(trace.setSpan(outer, span), () => work({ describe }));
      } catch (error) {
        // Only the code: a message may quote a row or an address.
        describe(name, { "error.type": codeOf(error) ?? "_OTHER" }, true);
        throw error;
      } finally {
        span.end();
      }
    },

    traceparent() {
      const current = trace.getSpanContext(contexts.active());
      return current ? `00-${current.traceId}-${current.spanId}-0${current.traceFlags & 1}` : null;
    },

    stop: () =>
      atMost(
        FLUSH_MS,
        provider.shutdown().catch(() => undefined),
      ),
  };
}
