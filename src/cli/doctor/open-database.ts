import { found } from "../../core/health/check.ts";
import type { DatabaseChecks } from "../../core/health/check-database.ts";
import { checkDatabase, POSTGRES } from "../../core/health/check-database.ts";
import type { Clock } from "../../platform/clock.ts";
import type { Sources } from "../../platform/config/load.ts";
import { usesEmbeddedPostgres } from "../../platform/config/rules.ts";
import type { Settings } from "../../platform/config/schema.ts";
import { queryable } from "../../platform/db/connect.ts";
import { resolveDataDir } from "../../platform/embedded-postgres/data-dir.ts";
import { hasDatabase } from "../../platform/embedded-postgres/home.ts";
import { messageOf } from "../../platform/errors.ts";
import { FindingError, fatal, warning } from "../../platform/finding.ts";
import { type CommandDatabase, withDatabase } from "../with-database.ts";

export async function openAndCheckDatabase(
  sources: Sources,
  settings: Settings,
  clock: Clock,
): Promise<DatabaseChecks> {
  try {
    const dataDir = resolveDataDir(settings.data_dir);
    if (usesEmbeddedPostgres(settings) && !hasDatabase(dataDir)) {
      const problem = `No database is set, and ${dataDir} holds none yet.`;
      const remedy = "Start the service, which creates one, or run doctor with the same settings as the service.";
      return { checks: [found(POSTGRES, warning(problem, remedy))] };
    }
    const check = ({ storage, vault, transaction }: CommandDatabase): Promise<DatabaseChecks> =>
      checkDatabase(
        { storage, vault, read: (work) => transaction((tx) => work(queryable(tx)), "read only") },
        settings,
        clock,
      );
    return await withDatabase(sources, check, { mustExist: "database" });
  } catch (error) {
    // The errors of the embedded Postgres name their own remedy.
    const finding = error instanceof FindingError ? error.finding : fatal(messageOf(error), "");
    return { checks: [found(POSTGRES, finding)] };
  }
}
