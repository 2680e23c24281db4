import type { Check } from "../../core/health/check.ts";
import { found } from "../../core/health/check.ts";
import { checkAll } from "../../core/health/check-all.ts";
import { checkDatabase, POSTGRES } from "../../core/health/check-database.ts";
import { atMost } from "../../platform/async.ts";
import type { Settings } from "../../platform/config/schema.ts";
import { messageOf } from "../../platform/errors.ts";
import { fatal } from "../../platform/finding.ts";
import type { Services } from "../../web/web.ts";

export interface HealthReport {
  checks: Check[];
  checkedAt: Date;
}

export interface Health {
  /** Undefined while the first checks, which wait for other servers, are still running. */
  report(): Promise<HealthReport | undefined>;
  /** The next report is made anew. */
  forget(): void;
}

// The checks log in to the mail server and read every stored secret, which is too much for each view of a page.
const KEEP_MS = 600_000;
const PATIENCE_MS = 3000;

/** Runs the checks of `doctor` in the service, when an admin looks. */
export function createHealth({
  live,
  storage,
  vault,
  db,
  clock,
  web,
}: Pick<Services, "live" | "storage" | "vault" | "db" | "clock" | "web">): Health {
  let last: (HealthReport & { settings: Settings }) | undefined;
  let running: Promise<void> | undefined;

  async function run(): Promise<void> {
    const loaded = live.lastLoad();
    const { settings } = loaded;
    const database = checkDatabase({ storage, vault, read: (work) => work(db) }, settings, clock).catch(
      (error: unknown) => ({ checks: [found(POSTGRES, fatal(messageOf(error), ""))] }),
    );
    const checks = await checkAll(loaded, clock, { database, others: web.healthChecks.map((check) => check()) });
    last = { checks, checkedAt: new Date(clock.now()), settings };
  }

  const isFresh = (): boolean => last?.settings === live.latest() && clock.now() - last.checkedAt.getTime() < KEEP_MS;

  return {
    async report() {
      if (isFresh()) return last;
      running ??= run().finally(() => {
        running = undefined;
      });
      await atMost(PATIENCE_MS, running);
      return last;
    },
    forget() {
      last = undefined;
    },
  };
}
