import type { Clock } from "../../platform/clock.ts";
import type { LoadedSettings } from "../../platform/config/load.ts";
import type { Check } from "./check.ts";
import type { DatabaseChecks } from "./check-database.ts";
import { checkSmtp } from "./check-mail.ts";
import { checkPublicUrl } from "./check-public-url.ts";
import { checkRedis } from "./check-redis.ts";
import { checkSettings } from "./check-settings.ts";
import { checkTlsFiles } from "./check-tls-files.ts";

interface Parts {
  /** A command and the running service reach the database in different ways. */
  database: Promise<DatabaseChecks>;
  /** The checks that belong to plugins. */
  others: Promise<Check[]>[];
  mailTo?: string;
}

/** What `doctor` and the admin's overview both show. It changes nothing in the database. */
export async function checkAll(
  loaded: LoadedSettings,
  clock: Clock,
  { database, others, mailTo }: Parts,
): Promise<Check[]> {
  const { settings } = loaded;
  const checks = await Promise.all([
    checkSettings(loaded),
    checkTlsFiles(settings.server, clock.now()),
    database.then(({ checks }) => checks),
    checkSmtp(settings, mailTo),
    checkRedis(settings.cache.redis),
    ...others,
    database.then(({ keyIds }) => checkPublicUrl(settings.server, keyIds)),
  ]);
  return checks.flat();
}
