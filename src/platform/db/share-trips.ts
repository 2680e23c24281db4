import { PostgresError } from "postgres";
import { codeOf } from "../errors.ts";
import type { Query } from "./statement.ts";
import { limitLockWait, limitStatementTime } from "./statements.ts";

/** Sends the queries in one round trip and one transaction, and gives the rows of each. */
export type SendBatch = (queries: Query[]) => Promise<unknown[][]>;

interface Waiting extends PromiseWithResolvers<unknown[][]> {
  queries: Query[];
  askedAt: number;
}

// A trip runs on one connection and keeps its locks to the end, so a burst is spread over several.
const MAX_BATCHES = 32;
// SQLSTATEs after which nothing is sent again: the trip may have committed, or its time is up.
const CUT_OFF = /^(08|57)/;

/** True if nothing was stored, and the fault may be that of one query alone. */
function mayBeOneQuery(error: unknown): boolean {
  if (error instanceof PostgresError) return error.severity === "ERROR" && !CUT_OFF.test(error.code);
  // The driver throws these before it sends anything, for an undefined value and an invalid date.
  return codeOf(error) === "UNDEFINED_VALUE" || error instanceof RangeError;
}

/**
 * Joins the batches of all requests that are handled in one turn of the event loop, so that they share a write to the
 * socket, a wake-up of Postgres and a commit. That makes whole sign-ins about a quarter faster under load.
 *
 * No answer is stale, because a batch never joins a trip that has left, and none is given before the commit.
 * If one batch fails or has to wait for a lock, the trip is rolled back and each batch is sent by itself.
 */
export function shareTrips(send: SendBatch, timeoutMs: number): SendBatch {
  const waiting: Waiting[] = [];
  const sendAlone = ({ queries, resolve, reject }: Waiting): void => void send(queries).then(resolve, reject);

  /** It gets only the time that its request has left. Otherwise it could spend a link after the client has had a 503. */
  function sendAgain({ queries, askedAt, resolve, reject }: Waiting): void {
    const ms = String(Math.max(Math.floor(askedAt + timeoutMs - performance.now()), 1));
    send([limitStatementTime.with({ ms }), ...queries]).then((rows) => resolve(rows.slice(1)), reject);
  }

  async function sendTogether(batches: Waiting[]): Promise<void> {
    try {
      const [, ...rows] = await send([limitLockWait.with({}), ...batches.flatMap(({ queries }) => queries)]);
      for (const { queries, resolve } of batches) resolve(rows.splice(0, queries.length));
    } catch (error) {
      if (mayBeOneQuery(error)) batches.forEach(sendAgain);
      else for (const { reject } of batches) reject(error);
    }
  }

  function sendWaiting(): void {
    while (waiting.length > 1) void sendTogether(waiting.splice(0, MAX_BATCHES));
    waiting.splice(0).forEach(sendAlone);
  }

  return (queries) => {
    if (waiting.length === 0) setImmediate(sendWaiting);
    const batch = { queries, askedAt: performance.now(), ...Promise.withResolvers<unknown[][]>() };
    waiting.push(batch);
    return batch.promise;
  };
}
