export type ErrorCode =
  | "invalid_request"
  | "validation_failed"
  | "invalid_token"
  | "invalid_credentials"
  | "account_disabled"
  | "signup_disabled"
  | "forbidden"
  | "not_found"
  | "user_exists"
  | "conflict"
  | "payload_too_large"
  | "server_error"
  | "unavailable";

/** A failure that the client is told about. Its message and details never hold a secret. */
export class ServiceError extends Error {
  readonly details: string[] | undefined;

  constructor(
    readonly code: ErrorCode,
    message: string,
    options: { details?: string[]; cause?: unknown } = {},
  ) {
    super(message, { cause: options.cause });
    this.details = options.details;
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is ServiceError {
  return error instanceof ServiceError && codes.includes(error.code);
}

/** Thrown by a parser. The message completes a sentence that starts with the name of the field or setting. */
export class InvalidValue extends Error {}

export function validationFailed(details: string[]): ServiceError {
  return new ServiceError("validation_failed", details.join(" "), { details });
}

/** Runs every parser, so that one answer lists all the fields that are wrong. */
export function parseFields<Fields extends Record<string, unknown>>(
  parsers: { [Name in keyof Fields]: () => Fields[Name] },
): Fields {
  const fields: Record<string, unknown> = {};
  const details: string[] = [];
  for (const [name, parse] of Object.entries<() => unknown>(parsers)) {
    try {
      fields[name] = parse();
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      details.push(`${name} ${error.message}.`);
    }
  }
  if (details.length > 0) throw validationFailed(details);
  return fields as Fields;
}

/** The `code` of a system, Postgres or SMTP error. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || (codeOf(error) ?? error.name) : String(error);
}
