import type { Clock } from "../../platform/clock.ts";
import type { Settings } from "../../platform/config/schema.ts";
import { inspectPostgres } from "../../platform/db/inspect-postgres.ts";
import { migrations } from "../../platform/db/migrations.ts";
import type { Queryable } from "../../platform/db/statement.ts";
import { warning } from "../../platform/finding.ts";
import type { Storage } from "../../platform/platform.ts";
import type { Vault } from "../../platform/secrets.ts";
import { listKeys } from "../keys/statements.ts";
import type { Check } from "./check.ts";
import { found } from "./check.ts";
import { checkAdmins, checkEncryptionKey, checkOutbox } from "./check-stored-data.ts";

export interface DatabaseChecks {
  checks: Check[];
  /** The ids of the signing keys, if the database could be read and has any. */
  keyIds?: string[];
}

interface Access {
  storage: Storage & { folder?: string };
  vault: Vault;
  /** It is called only if the database is up to date. */
  read(work: (db: Queryable) => Promise<DatabaseChecks>): Promise<DatabaseChecks>;
}

export const POSTGRES = "Postgres";

export async function checkDatabase(
  { storage, vault, read }: Access,
  settings: Settings,
  clock: Clock,
): Promise<DatabaseChecks> {
  const { major, pendingMigrations, findings } = await inspectPostgres(storage.database, vault, migrations);
  if (pendingMigrations === undefined) return { checks: [found(POSTGRES, ...findings)] };

  const notes = [`Connected to version ${major}${storage.folder ? `, embedded in ${storage.folder}` : ""}.`];
  if (pendingMigrations > 0) {
    const behind = warning(
      `The database lacks ${pendingMigrations} of ${migrations.length} migrations, so its admins, mail and secrets were not checked.`,
      "Start the service, which migrates, and run doctor again.",
    );
    return { checks: [{ subject: POSTGRES, notes, findings: [...findings, behind] }] };
  }

  return read(async (db) => {
    const checks = [
      { subject: POSTGRES, notes, findings },
      await checkAdmins(db, settings),
      await checkEncryptionKey(db, vault, settings, clock),
      await checkOutbox(db, clock),
    ];
    const keyIds = (await listKeys(db, {})).map(({ kid }) => kid);
    return { checks, keyIds: keyIds.length > 0 ? keyIds : undefined };
  });
}
