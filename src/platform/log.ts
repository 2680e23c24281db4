import pino, { type DestinationStream, type Logger as Pino } from "pino";
import type { Settings } from "./config/schema.ts";
import { codeOf, messageOf } from "./errors.ts";

export interface Logger extends Pino {
  addToEachLine(fields: () => object): void;
}

/** Names the fields to keep: database errors carry row values, and SMTP errors parts of the mail, in others. */
function describeError(error: unknown): Record<string, unknown> {
  if (!(error instanceof Error)) return { message: String(error) };
  return {
    message: messageOf(error),
    code: codeOf(error),
    stack: error.stack,
    cause: error.cause === undefined ? undefined : describeError(error.cause),
  };
}

function openOutput(output: string): DestinationStream {
  const dest = output === "stdout" ? 1 : output === "stderr" ? 2 : output;
  try {
    return pino.destination({ dest, sync: true, mkdir: true });
  } catch (error) {
    throw new Error(`logging.output: cannot write to ${output} (${messageOf(error)}).`);
  }
}

export async function createLogger({ level, json, output }: Settings["logging"]): Promise<Logger> {
  let stream = openOutput(output);
  if (!json) {
    const { default: pretty } = await import("pino-pretty");
    stream = pretty({ destination: stream, singleLine: true, colorize: output === "stdout" && process.stdout.isTTY });
  }
  let extraFields = (): object => ({});
  const logger = pino(
    {
      level,
      base: undefined,
      mixin: () => extraFields(),
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    stream,
  );
  return Object.assign(logger, {
    addToEachLine(fields: () => object) {
      extraFields = fields;
    },
  });
}
