import type { TransactionSql } from "postgres";
import { loadSettings, type Sources } from "../platform/config/load.ts";
import { connect, enterSchema, READ_COMMITTED } from "../platform/db/connect.ts";
import { inspectServer, type Server } from "../platform/db/inspect-server.ts";
import { HOUR_MS } from "../platform/duration.ts";
import type { Vault } from "../platform/secrets.ts";
import { type OpenStorage, openStorage, type StorageOptions } from "./open-storage.ts";

export interface CommandDatabase {
  storage: OpenStorage;
  server: Server;
  vault: Vault;
  /** Commits if `work` returns. `mode` is what follows `begin` in SQL. */
  transaction<Result>(work: (tx: TransactionSql) => Promise<Result>, mode?: string): Promise<Result>;
}

const DEADLINE_MS = HOUR_MS;

/**
 * Opens the database for a command that may run for long, also beside a running service. It does not migrate.
 * SIGTERM or SIGINT rolls back the transaction under way, and a second one ends the process at once.
 */
export async function withDatabase<Result>(
  sources: Sources,
  work: (database: CommandDatabase) => Promise<Result>,
  { mustExist }: Pick<StorageOptions, "mustExist"> = {},
): Promise<Result> {
  // The signals are caught so that a partial file is removed and an embedded Postgres is stopped.
  const stop = new AbortController();
  using listeners = new DisposableStack();
  for (const signal of ["SIGTERM", "SIGINT"]) {
    const abort = (): void => stop.abort(new Error(`Stopped by ${signal}.`));
    process.once(signal, abort);
    listeners.defer(() => void process.off(signal, abort));
  }

  await using storage = await openStorage(loadSettings(sources).settings, { mayBorrow: true, mustExist });
  const sql = connect({ ...storage.database, max_connections: 1 }, DEADLINE_MS);
  stop.signal.addEventListener("abort", () => void sql.end({ timeout: 0 }));

  const transaction: CommandDatabase["transaction"] = async (inside, mode = READ_COMMITTED) => {
    stop.signal.throwIfAborted();
    let running: Promise<unknown> | undefined;
    try {
      const { result } = await sql.begin(mode, async (tx) => {
        const started = enterSchema(tx, storage.database, DEADLINE_MS).then(() => inside(tx));
        running = started;
        return { result: await started };
      });
      return result;
    } catch (error) {
      // When the connection is lost, the driver gives up before the work has cleaned up after itself.
      await running?.catch(() => undefined);
      throw error;
    }
  };

  try {
    const { vault } = storage;
    return await work({ storage, server: await inspectServer(sql, storage.database, vault), vault, transaction });
  } catch (error) {
    throw stop.signal.reason ?? error;
  } finally {
    await sql.end({ timeout: 1 });
  }
}
