import { PostgresError, type Sql } from "postgres";
import { codeOf, ServiceError } from "../errors.ts";
import type { Tracer } from "../telemetry/tracer.ts";
import { connect, type DatabaseSettings, enterSchema } from "./connect.ts";

export type Parameter = string | number | boolean | null | Date | Buffer | readonly string[] | Record<string, unknown>;

export type Step = [statement: string, parameters: Parameter[]];

export interface Queryable {
  /** Runs a file from `sql/` as a prepared statement. Columns come back in camelCase. */
  query<Row = unknown>(statement: string, parameters?: Parameter[]): Promise<Row[]>;
}

export interface Database extends Queryable {
  /** Commits if `work` returns within the deadline, else rolls back. */
  transaction<Result>(work: (tx: Queryable) => Promise<Result>): Promise<Result>;
  /** Commits all of the steps or none, in one round trip. */
  batch(...steps: Step[]): Promise<unknown>;
  /** Calls back when any instance announces `topic`, and after each reconnect, when one may have been missed. */
  listen(topic: string, onChange: () => void): void;
  close(): Promise<void>;
}

export const UNIQUE_VIOLATION = "23505";
const CHANNEL = "dlc_changes";

// SQLSTATEs that say "not now" rather than "not this statement": connection, login, no such database,
// deadlock, resources, shutdown or cancellation, I/O, and a primary that has become a read-only replica.
const OUTAGE = /^(08|28|3D|40P01|53|57|58|25P03|25006)/;
// postgres.js names these for a statement that we built wrongly. Its other codes are about the connection.
const OUR_FAULT = /^(UNDEFINED_VALUE|NUL_CHARACTER|MAX_PARAMETERS_EXCEEDED|TRANSACTION_ROLLED_BACK|ERR_INVALID_ARG)/;

function unavailable(cause: unknown): ServiceError {
  return new ServiceError("unavailable", "The database is not answering. Try again in a moment.", { cause });
}

function translate(error: unknown): unknown {
  const code = codeOf(error);
  if (code === undefined || error instanceof ServiceError) return error;
  const isOutage = error instanceof PostgresError ? OUTAGE.test(code) : !OUR_FAULT.test(code);
  return isOutage ? unavailable(error) : error;
}

/** The first word after any comment, such as `select`. */
const operationOf = (statement: string): string => /^[a-z]+/m.exec(statement)?.[0] ?? "query";

export function openDatabase(settings: DatabaseSettings, tracer: Tracer): Database {
  const sql = connect(settings, settings.timeout.ms);
  const options = { prepare: !settings.pooler, simple: false };

  function traced<Result>(statement: string, run: () => Promise<Result>): Promise<Result> {
    if (!tracer.isOn) return run();
    const attributes = { "db.system.name": "postgresql", "db.query.text": statement };
    return tracer.span(operationOf(statement), { kind: "client", attributes }, run);
  }

  function queryable(connection: Pick<Sql, "unsafe">): Queryable {
    return {
      query: <Row>(statement: string, parameters: Parameter[] = []) =>
        traced(statement, () => connection.unsafe<Row[]>(statement, parameters as never[], options)),
    };
  }

  // The driver's own timeout first waits for the server to confirm a cancel. Ours answers on time.
  async function withDeadline<Result>(work: (assertInTime: () => void) => Promise<Result>): Promise<Result> {
    const deadline = Promise.withResolvers<never>();
    let late: ServiceError | undefined;
    const timer = setTimeout(() => {
      late = unavailable(new Error(`No answer within ${settings.timeout}.`));
      deadline.reject(late);
    }, settings.timeout.ms);
    const assertInTime = (): void => {
      if (late) throw late;
    };
    try {
      return await Promise.race([work(assertInTime), deadline.promise]);
    } catch (error) {
      throw translate(error);
    } finally {
      clearTimeout(timer);
    }
  }

  const transaction: Database["transaction"] = (work) =>
    withDeadline(async (assertInTime) => {
      const { result } = await sql.begin(async (tx) => {
        await enterSchema(tx, settings, settings.timeout.ms);
        const result = await work(queryable(tx));
        // The client has had its 503 and will try again, so this attempt must not count.
        assertInTime();
        return { result };
      });
      return result;
    });
  const pool = queryable(sql);

  return {
    transaction,
    query: (statement, parameters) =>
      settings.pooler
        ? transaction((tx) => tx.query(statement, parameters))
        : withDeadline(() => pool.query(statement, parameters)),

    batch(...steps) {
      if (settings.pooler) return transaction((tx) => Promise.all(steps.map((step) => tx.query(...step))));
      const queries = steps.map(([statement, parameters]) => sql.unsafe(statement, parameters as never[], options));
      return withDeadline(() => traced(steps.map(([statement]) => statement).join(""), () => sql.batch(queries)));
    },

    listen(topic, onChange) {
      if (settings.pooler) return;
      const ours = `${settings.schema}:${topic}`;
      const onNotify = (payload: string): void => {
        if (payload === ours) onChange();
      };
      // Listeners poll as well, so a failure here only makes them slower.
      sql.listen(CHANNEL, onNotify, onChange).catch(() => undefined);
    },

    close: () => sql.end({ timeout: 1 }),
  };
}
