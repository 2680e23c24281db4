import { coalesce } from "../platform/async.ts";
import type { Change, Reload } from "../platform/config/live.ts";
import { SettingsError } from "../platform/config/load.ts";
import { validationFailed } from "../platform/errors.ts";
import { message } from "../platform/messages/messages.ts";
import type { Platform } from "../platform/platform.ts";
import { type Actor, type Audit, SYSTEM } from "./audit/audit.ts";
import { adoptWebhooks } from "./audit/webhooks.ts";
import type { EditKeys } from "./keys/edit-keys.ts";

/** Throws `validation_failed`, with the last good settings still in force. */
export type ReloadSettings = (actor: Actor) => Promise<{ applied: string[]; restart_required: string[] }>;

const RETRY_MS = 5000;

const keysOf = (changes: Change[]): string[] => changes.map(({ key }) => key);

export function createReloading(
  { live, log, jobs, metrics }: Pick<Platform, "live" | "log" | "jobs" | "metrics">,
  { audit, editKeys }: { audit: Audit; editKeys: EditKeys },
): ReloadSettings {
  const unrecorded: { actor: Actor; reload: Reload }[] = [];

  // Recording is apart from the reload itself, which must work while Postgres is away: that is when one wants debug logs.
  const record = coalesce(async () => {
    for (let first = unrecorded[0]; first; first = unrecorded[0]) {
      const { actor, reload } = first;
      const detail = { changes: reload.applied, restart_required: reload.restartRequired };
      // This is an edit of the keys, because that applies the retention now in force to them.
      await editKeys(actor, async ({ tx }) => {
        await adoptWebhooks(tx, live.latest());
        await audit(tx, actor, "config_reloaded", null, detail);
      });
      unrecorded.shift();
    }
  });

  function swap(): Reload {
    try {
      return live.reload();
    } catch (error) {
      if (!(error instanceof SettingsError)) throw error;
      metrics.reloads.inc({ outcome: "failure" });
      log.error({ faults: error.faults }, "settings not reloaded; the last good ones stay in force");
      throw validationFailed(error.faults.map((fault) => message("settings-fault", { fault })));
    }
  }

  const reloadSettings: ReloadSettings = async (actor) => {
    const reload = swap();
    const { applied, restartRequired, warnings } = reload;
    metrics.reloads.inc({ outcome: "success" });
    // These lines are logged at the more talkative of the two levels, so that a change of level is itself on record.
    const level = live.latest().logging.level;
    if (!log.isLevelEnabled(level)) log.level = level;
    for (const change of applied) log.info(change, "setting changed");
    for (const change of restartRequired) log.warn(change, "setting not applied; it needs a restart");
    for (const warning of warnings) log.warn(warning);
    log.info({ applied: applied.length }, "settings reloaded");
    log.level = level;
    jobs.reschedule();

    if (applied.length + restartRequired.length > 0 || actor !== SYSTEM) unrecorded.push({ actor, reload });
    // The job tries again, and logs the failure.
    await record().catch(() => undefined);
    return { applied: keysOf(applied), restart_required: keysOf(restartRequired) };
  };

  for (const outcome of ["success", "failure"]) metrics.reloads.inc({ outcome }, 0);
  jobs.add({ name: "record reloads", everyMs: () => RETRY_MS, run: record });
  return reloadSettings;
}
