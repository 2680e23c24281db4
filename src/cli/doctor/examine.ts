import { type Check, found } from "../../core/health/check.ts";
import { checkAll } from "../../core/health/check-all.ts";
import { SETTINGS } from "../../core/health/check-settings.ts";
import type { Clock } from "../../platform/clock.ts";
import { type LoadedSettings, loadSettings, SettingsError, type Sources } from "../../platform/config/load.ts";
import { fatal } from "../../platform/finding.ts";
import { checkProviders } from "../../plugins/oidc/check-providers.ts";
import { openAndCheckDatabase } from "./open-database.ts";

/** Runs every check that applies to these settings. It prints nothing, and changes nothing in the database. */
export async function examine(
  sources: Sources,
  { mailTo, clock }: { mailTo?: string; clock: Clock },
): Promise<Check[]> {
  let loaded: LoadedSettings;
  try {
    loaded = loadSettings(sources);
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    const remedy = "Correct this, and run doctor again; nothing else was checked.";
    return [found(SETTINGS, ...error.faults.map((fault) => fatal(fault, remedy)))];
  }

  const { settings } = loaded;
  const database = openAndCheckDatabase(sources, settings, clock);
  return checkAll(loaded, clock, { database, mailTo, others: [checkProviders(settings)] });
}
