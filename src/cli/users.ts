import type { TransactionSql } from "postgres";
import { systemClock } from "../platform/clock.ts";
import type { Sources } from "../platform/config/load.ts";
import { migrate } from "../platform/db/migrate.ts";
import { migrations } from "../platform/db/migrations.ts";
import type { Vault } from "../platform/secrets.ts";
import { withProgress } from "./progress.ts";
import { exportUsers } from "./transfer/export-users.ts";
import { Faults } from "./transfer/faults.ts";
import { FORMATS, type Format } from "./transfer/formats.ts";
import { importUsers } from "./transfer/import-users.ts";
import { Notes } from "./transfer/notes.ts";
import { Places } from "./transfer/places.ts";
import { type ReadOptions, readFiles } from "./transfer/read-files.ts";
import { withDatabase } from "./with-database.ts";
import { writeOutput } from "./write-output.ts";

function migrateAndRun<Result>(
  sources: Sources,
  work: (tx: TransactionSql, vault: Vault) => Promise<Result>,
): Promise<Result> {
  return withDatabase(sources, async ({ storage, vault, transaction }) => {
    await migrate(storage.database, vault, migrations);
    return transaction((tx) => work(tx, vault));
  });
}

const users = (count: number): string => `${count} user${count === 1 ? "" : "s"}`;

export async function importFiles(
  sources: Sources,
  paths: string[],
  flags: ReadOptions & { dryRun?: boolean },
): Promise<void> {
  const isDryRun = flags.dryRun ?? false;
  const { namesAsHandles } = flags;
  const report = { places: new Places(paths), faults: new Faults(), notes: new Notes() };
  const batches = await readFiles(flags, report, systemClock.now());
  const { added, known } = await withProgress((onProgress) =>
    migrateAndRun(sources, (tx, vault) =>
      importUsers(tx, vault, { batches, report, isDryRun, namesAsHandles, onProgress }),
    ),
  );
  for (const note of report.notes.toLines(report.places)) console.warn(note);
  const skipped = known > 0 ? ` ${users(known)} already here stayed unchanged.` : "";
  console.log(
    isDryRun ? `Would import ${users(added)}.${skipped} Nothing was stored.` : `Imported ${users(added)}.${skipped}`,
  );
}

export async function exportFile(
  sources: Sources,
  path: string | undefined,
  flags: { format?: Format },
): Promise<void> {
  const name = path?.toLowerCase().replace(/\.ndjson$/, ".jsonl");
  const format = flags.format ?? FORMATS.find((ending) => name?.endsWith(`.${ending}`)) ?? "csv";
  await migrateAndRun(sources, (tx) => writeOutput("export", exportUsers(tx, format), path));
}
