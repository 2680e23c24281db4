import type { Settings } from "../../platform/config/schema.ts";
import { integer } from "../../platform/config/values.ts";
import { cleanupJob } from "../../platform/db/cleanup.ts";
import type { Queryable, RowOf } from "../../platform/db/statement.ts";
import { DAY_MS } from "../../platform/duration.ts";
import { InvalidValue, parseFields, ServiceError, validationFailed } from "../../platform/errors.ts";
import { parseRequiredLabel } from "../../platform/label.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import { randomToken, sha256 } from "../../platform/secrets.ts";
import { isUuid } from "../../platform/uuid.ts";
import type { Accounts } from "../accounts/accounts.ts";
import type { Notices } from "../accounts/notices.ts";
import { assertNotMaster } from "../accounts/user.ts";
import type { Apps } from "../apps/apps.ts";
import type { Audit } from "../audit/audit.ts";
import type { Keyring } from "../keys/keyring.ts";
import { type Caller, invalidToken, sessionOf } from "../sessions/identity.ts";
import type { Revocations } from "../sessions/revocations.ts";
import { KEY_PREFIX } from "./check-key.ts";
import * as statements from "./statements.ts";

/** A key with no `appId` is for the admin API. */
export type ApiKey = RowOf<typeof statements.listKeys>;

export interface NewApiKey {
  name: string;
  app?: string;
  admin?: boolean;
  expires_in_days?: number | string;
}

export interface ApiKeyManager {
  /** The key is shown this once, and stored only as a hash. */
  create(caller: Caller, given: NewApiKey): Promise<{ id: string; key: string }>;
  /** Those that still work, oldest first. */
  list(userId: number): Promise<ApiKey[]>;
  remove(caller: Caller, id: string): Promise<void>;
}

const MAX_KEYS = 50;
const parseDays = integer(1, 3650);

export function assertApiKeysEnabled({ auth }: Settings): void {
  if (!auth.api_keys.enabled) throw new ServiceError("not_found", message("api-keys-off"));
}

export function noSuchApiKey(): ServiceError {
  return new ServiceError("not_found", message("no-such-api-key"));
}

export function createApiKeyManager(
  platform: Pick<Platform, "db" | "clock" | "jobs" | "log">,
  {
    audit,
    accounts,
    apps,
    keyring,
    notices,
    revocations,
  }: { audit: Audit; accounts: Accounts; apps: Apps; keyring: Keyring; notices: Notices; revocations: Revocations },
): ApiKeyManager {
  const { db, clock, jobs } = platform;
  jobs.add(cleanupJob(platform, { what: "dead API keys", remove: statements.removeDeadKeys }));

  const list = (tx: Queryable, userId: number): Promise<ApiKey[]> =>
    statements.listKeys(tx, { userId, epoch: keyring.epoch(), now: new Date(clock.now()) });

  function parseApp(id: string): string {
    const app = apps.find(id);
    if (!app) throw new InvalidValue(message("must-be-app"));
    return app.id;
  }

  function parse({ name, app, admin = false, expires_in_days: days = "" }: NewApiKey) {
    if (Boolean(app) === admin) throw validationFailed([message("app-or-admin-required")]);
    const parsed = parseFields({
      name: () => parseRequiredLabel(name),
      app: () => (app ? parseApp(app) : null),
      expires_in_days: () => (days === "" ? null : new Date(clock.now() + parseDays(String(days)) * DAY_MS)),
    });
    return { name: parsed.name, appId: parsed.app, expiresAt: parsed.expires_in_days };
  }

  return {
    list: (userId) => list(db, userId),

    async create(caller, given) {
      const wanted = parse(given);
      const [id, key] = [Bun.randomUUIDv7(), KEY_PREFIX + randomToken(256)];
      return db.transaction(async (tx) => {
        const user = await accounts.lockOwn(tx, caller);
        assertNotMaster(user.username);
        if (given.admin && !user.isAdmin) throw new ServiceError("forbidden", message("admin-key-needs-admin"));
        if ((await list(tx, user.id)).length >= MAX_KEYS)
          throw new ServiceError("conflict", message("too-many-api-keys", { max: MAX_KEYS }));

        const origin = { ...sessionOf(caller), amr: caller.amr, now: new Date(clock.now()) };
        const [stored] = await statements.insertKey(tx, { ...wanted, ...origin, id, keyHash: sha256(key) });
        if (!stored) throw invalidToken();
        await audit(tx, caller, "api_key_added", user.id, { key_id: id, app: wanted.appId, admin: !wanted.appId });
        await notices.send(tx, caller, user, "api_key_added");
        return { id, key };
      });
    },

    remove: (caller, id) =>
      db.transaction(async (tx) => {
        const user = await accounts.lock(tx, caller);
        const [removed] = user && isUuid(id) ? await statements.deleteKey(tx, { id, userId: user.id }) : [];
        if (!user || !removed) throw noSuchApiKey();
        await audit(tx, caller, "api_key_removed", user.id, { key_id: removed.id });
        await notices.send(tx, caller, user, "api_key_removed");
        tx.afterCommit(revocations.catchUp);
      }),
  };
}
