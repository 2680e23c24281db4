import { PostgresError } from "postgres";
import { codeOf, ServiceError } from "../errors.ts";
import { message } from "../messages/messages.ts";

export const FOREIGN_KEY_VIOLATION = "23503";
export const UNIQUE_VIOLATION = "23505";

// SQLSTATEs that say "not now" rather than "not this statement": connection, login, no such database,
// deadlock, resources, shutdown or cancellation, I/O, and a primary that has become a read-only replica.
const OUTAGE = /^(08|28|3D|40P01|53|57|58|25P03|25006)/;
// A transaction runs our own code too, and many libraries give their errors a `code`. So any other error counts only if
// its code is one for a connection that failed.
const CONNECTION_FAILURES = [
  // From postgres.js: connecting, waiting, and logging in.
  /^(CONNECT|QUEUE_TIMEOUT|QUERY_TIMEOUT|CANCEL_UNANSWERED|57014|PROTOCOL_ERROR|AUTH|SASL_|SSL_|TLS_|CHANNEL_BINDING)/,
  // From the system and its resolver, such as ECONNREFUSED.
  /^(E[A-Z]+$|EAI_|DNS_|ERR_SOCKET_|ERR_STREAM_)/,
  // From TLS.
  /^(ERR_TLS_|ERR_SSL_|UNABLE_TO_|CRL_|HOSTNAME_MISMATCH|INVALID_CA|INVALID_PURPOSE)|CERT/,
];

export function databaseUnavailable(cause: unknown): ServiceError {
  return new ServiceError("unavailable", message("database-away"), { cause });
}

/** Turns the driver's error into a 503 if trying again later could help. Any other error stays as it is. */
export function classifyFailure(error: unknown): unknown {
  const code = codeOf(error);
  if (code === undefined || error instanceof ServiceError) return error;
  const outages = error instanceof PostgresError ? [OUTAGE] : CONNECTION_FAILURES;
  return outages.some((pattern) => pattern.test(code)) ? databaseUnavailable(error) : error;
}
