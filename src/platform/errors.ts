import type { Message } from "./messages/messages.ts";
import { message } from "./messages/messages.ts";

export type ErrorCode =
  | "invalid_request"
  | "validation_failed"
  | "invalid_token"
  | "invalid_credentials"
  | "second_factor_required"
  | "reauthentication_required"
  | "oidc_error"
  | "invalid_state"
  | "missing_code"
  | "invalid_id_token"
  | "no_email_in_id_token"
  | "email_not_verified"
  | "account_disabled"
  | "signup_disabled"
  | "forbidden"
  | "not_found"
  | "unknown_provider"
  | "user_exists"
  | "conflict"
  | "payload_too_large"
  | "rate_limit_exceeded"
  | "server_error"
  | "discovery_failed"
  | "token_exchange_failed"
  | "unavailable";

interface ErrorOptions {
  /** Further fields of the answer. */
  fields?: Record<string, unknown>;
  headers?: Record<string, string>;
  /** For the log. */
  cause?: unknown;
}

/** A failure that the client is told about. Its reasons are logged, and never hold a secret. */
export class ServiceError extends Error {
  /** `message` is these in English, as the API gives them. A page words them for its reader. */
  readonly reasons: Message[];
  readonly fields: ErrorOptions["fields"];
  readonly headers: ErrorOptions["headers"];
  /** Where the person was going, so that the page about this failure can offer to go on. */
  returnTo?: string | null;

  constructor(
    readonly code: ErrorCode,
    reason: Message | Message[],
    { fields, headers, cause }: ErrorOptions = {},
  ) {
    const reasons = [reason].flat();
    super(reasons.map((each) => each.inWords()).join(" "), { cause });
    this.reasons = reasons;
    this.fields = fields;
    this.headers = headers;
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is ServiceError {
  return error instanceof ServiceError && codes.includes(error.code);
}

/**
 * Thrown by a parser. The fault completes a sentence that starts with the name of the field or setting.
 * It is plain English only where no page can show it, as with a fault in the settings file.
 */
export class InvalidValue extends Error {
  constructor(readonly fault: Message | string) {
    super(typeof fault === "string" ? fault : fault.inWords());
  }
}

export function fieldFault(field: string, fault: Message | string): Message {
  return message("field-fault", { field, fault });
}

export function validationFailed(faults: Message[]): ServiceError {
  return new ServiceError("validation_failed", faults, { fields: { details: faults.map((fault) => fault.inWords()) } });
}

/** Runs every parser, so that one answer lists all the fields that are wrong. */
export function parseFields<Fields extends Record<string, unknown>>(
  parsers: { [Name in keyof Fields]: () => Fields[Name] },
): Fields {
  const fields: Record<string, unknown> = {};
  const faults: Message[] = [];
  for (const [name, parse] of Object.entries<() => unknown>(parsers)) {
    try {
      fields[name] = parse();
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      faults.push(fieldFault(name, error.fault));
    }
  }
  if (faults.length > 0) throw validationFailed(faults);
  return fields as Fields;
}

/** The `code` of a system, Postgres or SMTP error. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || (codeOf(error) ?? error.name) : String(error);
}
