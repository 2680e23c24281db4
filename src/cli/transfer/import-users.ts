import type { TransactionSql } from "postgres";
import { createAudit, SYSTEM } from "../../core/audit/audit.ts";
import { systemClock } from "../../platform/clock.ts";
import { queryable } from "../../platform/db/connect.ts";
import { UNIQUE_VIOLATION } from "../../platform/db/failures.ts";
import { codeOf } from "../../platform/errors.ts";
import type { Vault } from "../../platform/secrets.ts";
import { dropKnownUsers, dropTakenHandles, findConflicts, noteAdmins, noteDeletedIds } from "./check-users.ts";
import type { PlacedUser, Report } from "./read-users.ts";
import { stageUsers } from "./stage-users.ts";
import * as statements from "./statements.ts";
import { storeUsers } from "./store-users.ts";

export interface Import {
  batches: AsyncIterable<PlacedUser[]>;
  report: Report;
  isDryRun: boolean;
  /** Apps know people by these handles, so one that is taken is a fault. */
  namesAsHandles?: boolean;
  onProgress(text: string): void;
}

/** All or nothing: any fault throws, which undoes the transaction. */
export async function importUsers(
  connection: TransactionSql,
  vault: Vault,
  { batches, report, isDryRun, namesAsHandles, onProgress }: Import,
): Promise<{ added: number; known: number }> {
  const tx = queryable(connection);
  await statements.allowMemory(tx, {});
  await statements.createStaging(tx, {});
  const staged = await stageUsers(connection, vault, batches, onProgress);

  onProgress(`Checking ${staged} users`);
  await statements.lockImports(tx, {});
  await statements.indexStaging(tx, {});
  await statements.analyzeStaging(tx, {});
  if (!namesAsHandles) await dropTakenHandles(tx, report);
  await findConflicts(tx, report);
  if (report.faults.count > 0) throw report.faults.toError(report.places);

  const known = await dropKnownUsers(tx, report);
  const added = staged - known;
  await noteDeletedIds(tx, report);
  await noteAdmins(tx, report);
  if (isDryRun || added === 0) return { added, known };

  const storing = { added, lastPlace: report.places.last, now: new Date(systemClock.now()), onProgress };
  await storeUsers(tx, vault, storing).catch((error: unknown) => {
    if (codeOf(error) !== UNIQUE_VIOLATION) throw error;
    throw new Error(
      "Nothing was imported. Someone has just signed up with one of these ids or names; run it again to see which.",
    );
  });
  await createAudit(systemClock)(tx, SYSTEM, "users_imported", null, { count: added });
  return { added, known };
}
