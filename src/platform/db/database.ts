import type { Sql } from "postgres";
import type { ServiceError } from "../errors.ts";
import { inWords } from "../finding.ts";
import type { Logger } from "../log.ts";
import type { Tracer } from "../telemetry/tracer.ts";
import { connect, type DatabaseSettings, enterSchema, READ_COMMITTED, queryable as untraced } from "./connect.ts";
import { classifyFailure, databaseUnavailable } from "./failures.ts";
import { findWiderGrants } from "./grants.ts";
import { inspectSession } from "./inspect-session.ts";
import { migrations } from "./migrations.ts";
import { type SendBatch, shareTrips } from "./share-trips.ts";
import type { Query, Queryable } from "./statement.ts";

export interface Transaction extends Queryable {
  /**
   * Runs `action` once the transaction has committed, and before it resolves. An action given twice runs once.
   * The code that makes a change refreshes this instance's memory by it, so that no caller can forget to.
   */
  afterCommit(action: () => Promise<void>): void;
}

interface Batching extends Queryable {
  /** Commits all of the queries or none, in one round trip. */
  batch(...queries: Query[]): Promise<unknown[][]>;
}

export interface Database extends Queryable {
  /** Commits if `work` returns within the deadline, else rolls back. */
  transaction<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result>;
  /** For the quick statements of the busiest routes. Concurrent requests share the round trip and the commit. */
  shared: Batching;
  /** When a query that is sent now will have been answered with 503. Postgres compares it with its own clock, so it is real time. */
  giveUpAt(): Date;
  /** Calls back when any instance announces `topic`, and after each reconnect, when one may have been missed. */
  listen(topic: string, onChange: () => void): void;
  close(): Promise<void>;
}

const CHANNEL = "dlc_changes";

/** The first word after any comment, such as `select`. */
const operationOf = (statement: string): string => /^[a-z]+/m.exec(statement)?.[0] ?? "query";

export function openDatabase(settings: DatabaseSettings, tracer: Tracer, log: Logger): Database {
  const sql = connect(settings, settings.timeout.ms);
  // Prepared statements are for a connection that is known to be ours alone.
  const options = { prepare: false, simple: false };
  /** Whether a connection keeps our schema and deadlines. If not, each query gets a transaction that sets them. */
  let isDirect: boolean | undefined;
  let inspecting: Promise<void> | undefined;
  let isClosed = false;

  /** Runs once, before the first query, or again if it failed. */
  function inspectOnce(): Promise<void> {
    inspecting ??= inspectSession(untraced(sql), settings, settings.timeout.ms).then(
      (session) => {
        isDirect = session.isDirect;
        options.prepare = isDirect;
        for (const finding of session.findings) log.warn(inWords(finding));
        void warnOfWiderGrants();
      },
      (error: unknown) => {
        inspecting = undefined;
        throw error;
      },
    );
    return inspecting;
  }

  async function warnOfWiderGrants(): Promise<void> {
    const findings = await findWiderGrants(untraced(sql), settings.schema, migrations);
    if (!isClosed) for (const finding of findings) log.warn(inWords(finding));
  }

  function traced<Result>(statement: string, run: () => Promise<Result>): Promise<Result> {
    if (!tracer.isOn) return run();
    const attributes = { "db.system.name": "postgresql", "db.query.text": statement };
    return tracer.span(operationOf(statement), { kind: "client", attributes }, run);
  }

  function queryable(connection: Pick<Sql, "unsafe">): Queryable {
    return {
      query: <Row>(statement: string, parameters: unknown[] = []) =>
        traced(statement, () => connection.unsafe<Row[]>(statement, parameters as never[], options)),
    };
  }

  // The driver's own timeout first waits for the server to confirm a cancel. Ours answers on time.
  async function withDeadline<Result>(work: (assertInTime: () => void) => Promise<Result>): Promise<Result> {
    const deadline = Promise.withResolvers<never>();
    let late: ServiceError | undefined;
    const timer = setTimeout(() => {
      late = databaseUnavailable(new Error(`No answer within ${settings.timeout}.`));
      deadline.reject(late);
    }, settings.timeout.ms);
    const assertInTime = (): void => {
      if (late) throw late;
    };
    try {
      if (isDirect === undefined) await Promise.race([inspectOnce(), deadline.promise]);
      return await Promise.race([work(assertInTime), deadline.promise]);
    } catch (error) {
      throw classifyFailure(error);
    } finally {
      clearTimeout(timer);
    }
  }

  async function inTransaction<Result>(
    work: (tx: Queryable) => Promise<Result>,
    assertInTime: () => void,
  ): Promise<Result> {
    const { result } = await sql.begin(READ_COMMITTED, async (tx) => {
      if (!isDirect) await enterSchema(tx, settings, settings.timeout.ms);
      const result = await work(queryable(tx));
      // The client has had its 503 and will try again, so this attempt must not count.
      assertInTime();
      return { result };
    });
    return result;
  }

  const sendBatch: SendBatch = async (queries) =>
    sql.batch(queries.map(([statement, parameters]) => sql.unsafe(statement, parameters as never[], options)));

  const sendShared = shareTrips(sendBatch, settings.timeout.ms);

  function sharedBatch(...queries: Query[]): Promise<unknown[][]> {
    return withDeadline((assertInTime) =>
      isDirect
        ? traced(queries.map(([statement]) => statement).join(""), () => sendShared(queries))
        : inTransaction((tx) => Promise.all(queries.map((query) => tx.query(...query))), assertInTime),
    );
  }

  const pool = queryable(sql);

  return {
    async transaction(work) {
      const actions = new Set<() => Promise<void>>();
      const afterCommit: Transaction["afterCommit"] = (action) => actions.add(action);
      const result = await withDeadline((assertInTime) =>
        inTransaction(({ query }) => work({ query, afterCommit }), assertInTime),
      );
      if (actions.size > 0) await Promise.all([...actions].map((action) => action()));
      return result;
    },

    query: (statement, parameters) =>
      withDeadline((assertInTime) =>
        isDirect
          ? pool.query(statement, parameters)
          : inTransaction((tx) => tx.query(statement, parameters), assertInTime),
      ),

    shared: {
      batch: sharedBatch,
      query: async <Row>(text: string, values: unknown[] = []) => (await sharedBatch([text, values]))[0] as Row[],
    },

    giveUpAt: () => new Date(Date.now() + settings.timeout.ms),

    listen(topic, onChange) {
      if (settings.pooler) return;
      const ours = `${settings.schema}:${topic}`;
      const onNotify = (payload: string): void => {
        if (payload === ours) onChange();
      };
      let isFailing = false;
      function onListening(): void {
        isFailing = false;
        onChange();
      }
      function onFailure(err: unknown): void {
        if (!isFailing && !isClosed) log.warn({ err, topic }, "LISTEN failed; changes arrive by polling meanwhile");
        isFailing = true;
      }
      sql.listen(CHANNEL, onNotify, onListening, onFailure).catch(onFailure);
    },

    close() {
      isClosed = true;
      return sql.end({ timeout: 1 });
    },
  };
}
