import { appFields, appId, isOnOrigin } from "../../platform/config/app-schema.ts";
import type { Setting } from "../../platform/config/setting.ts";
import type { Transaction } from "../../platform/db/database.ts";
import type { RowOf } from "../../platform/db/statement.ts";
import { onlyRow } from "../../platform/db/statement.ts";
import { DAY_MS } from "../../platform/duration.ts";
import { fieldFault, InvalidValue, parseFields, ServiceError, validationFailed } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import { randomToken, sha256 } from "../../platform/secrets.ts";
import type { Actor, Audit } from "../audit/audit.ts";
import type { Revocations } from "../sessions/revocations.ts";
import { type App, type AppFields, noSuchApp, toApp } from "./app.ts";
import type { Apps } from "./apps.ts";
import * as statements from "./statements.ts";

type Given = string | boolean | string[];

/** An empty text takes a field back to its default. */
export type AppChange = Partial<Record<keyof AppFields, Given>> & { confidential?: boolean };

/** A secret is shown this once, and stored only as a hash. */
export interface SavedApp {
  app: App;
  secret?: string;
}

/** Changes the apps that are not in the settings. Every instance follows as fast as it follows a sign-out. */
export interface AppManager {
  create(admin: Actor, given: AppChange & { id: string }): Promise<SavedApp>;
  change(admin: Actor, id: string, change: AppChange): Promise<SavedApp>;
  remove(admin: Actor, id: string): Promise<void>;
  replaceSecret(admin: Actor, id: string, options: { revokesPrevious: boolean }): Promise<string>;
}

const BATCH_ROWS = 1000;
const PREVIOUS_SECRET_MS = DAY_MS;

function parseField({ parse, fallback }: Setting, given: Given | undefined): unknown {
  const isBlank = given === undefined || (typeof given === "string" && given.trim() === "");
  if (isBlank) return fallback && parse(fallback);
  // The settings' parser would drop a blank item, which from a program is more likely a value that went missing.
  if (Array.isArray(given) && given.some((item) => item.trim() === ""))
    throw new InvalidValue(message("has-blank-item"));
  return parse(Array.isArray(given) ? given : String(given));
}

export function createAppManager(
  { settings, db, clock }: Pick<Platform, "settings" | "db" | "clock">,
  { audit, apps, revocations }: { audit: Audit; apps: Apps; revocations: Revocations },
): AppManager {
  function withChange(before: Partial<AppFields>, change: AppChange): AppFields {
    const merged = { ...before, ...change } as Record<string, Given>;
    const parsers = Object.entries(appFields).map(([name, field]) => [name, () => parseField(field, merged[name])]);
    const fields = parseFields<AppFields>(Object.fromEntries(parsers));
    if (isOnOrigin(fields.url, settings().server.public_url))
      throw validationFailed([fieldFault("url", message("must-be-other-origin"))]);
    return fields;
  }

  /** Runs a change to a stored app, with its row locked. */
  function edit<Result>(
    given: string,
    change: (tx: Transaction, stored: RowOf<typeof statements.lockApp>) => Promise<Result>,
  ): Promise<Result> {
    if (apps.find(given)?.source === "settings") throw new ServiceError("conflict", message("app-follows-settings"));
    return db.transaction(async (tx) => {
      const [stored] = await statements.lockApp(tx, { id: given.toLowerCase() });
      if (!stored) throw noSuchApp();
      tx.afterCommit(apps.catchUp);
      return change(tx, stored);
    });
  }

  async function newSecret(tx: Transaction, id: string, previousExpiresAt: Date | null = null): Promise<string> {
    const secret = randomToken(256);
    await statements.setSecret(tx, { id, secretHash: sha256(secret), previousExpiresAt });
    return secret;
  }

  /** Gives how many API keys the app had. */
  async function removeKeys(tx: Transaction, id: string): Promise<number> {
    tx.afterCommit(revocations.catchUp);
    return (await statements.deleteAppKeys(tx, { id })).length;
  }

  /** An app may have a million, so this is no part of a transaction. They are of no use while no app has their id. */
  async function removeGrants(id: string): Promise<void> {
    while ((await onlyRow(statements.deleteAppGrants(db, { id, limit: BATCH_ROWS }))).count > 0);
    await revocations.catchUp();
  }

  return {
    async create(admin, { id: typedId, confidential: isConfidential = false, ...given }) {
      const { id } = parseFields({ id: () => appId(typedId.trim()) });
      const fields = withChange({}, given);
      // What people have granted an earlier app of this id must not pass to the new one.
      await apps.catchUp();
      if (!apps.find(id)) await removeGrants(id);
      return db.transaction(async (tx) => {
        const isFree = apps.find(id)?.source !== "settings";
        const [inserted] = isFree ? await statements.insertApp(tx, { id, fields: JSON.stringify(fields) }) : [];
        if (!inserted) throw new ServiceError("conflict", message("app-exists"));
        // An app that has left the settings may have had this id, and its keys must not open the new one.
        await removeKeys(tx, id);
        const secret = isConfidential ? await newSecret(tx, id) : undefined;
        await audit(tx, admin, "app_created", null, { app: id, groups: fields.groups });
        tx.afterCommit(apps.catchUp);
        return { app: toApp(id, fields, { isConfidential, source: "api" }), secret };
      });
    },

    change: (admin, given, { confidential, ...change }) =>
      edit(given, async (tx, { id, fields: before, isConfidential: wasConfidential }) => {
        const fields = withChange(before, change);
        const isConfidential = confidential ?? wasConfidential;
        const names = Object.keys(fields) as (keyof AppFields)[];
        const changed: string[] = names.filter((name) => !Bun.deepEquals(fields[name], before[name]));
        if (isConfidential !== wasConfidential) changed.push("confidential");

        await statements.updateApp(tx, { id, fields: JSON.stringify(fields) });
        if (!isConfidential) await statements.setSecret(tx, { id, secretHash: null, previousExpiresAt: null });
        const secret = isConfidential && !wasConfidential ? await newSecret(tx, id) : undefined;
        if (changed.length > 0)
          await audit(tx, admin, "app_changed", null, { app: id, fields: changed, groups: fields.groups });
        return { app: toApp(id, fields, { isConfidential, source: "api" }), secret };
      }),

    async remove(admin, given) {
      await edit(given, async (tx, { id }) => {
        await statements.deleteApp(tx, { id });
        await audit(tx, admin, "app_deleted", null, { app: id, api_keys_removed: await removeKeys(tx, id) });
      });
      await removeGrants(given.toLowerCase());
    },

    replaceSecret: (admin, given, { revokesPrevious }) =>
      edit(given, async (tx, { id }) => {
        await audit(tx, admin, "app_changed", null, { app: id, fields: ["secret"], revoke_previous: revokesPrevious });
        return newSecret(tx, id, revokesPrevious ? null : new Date(clock.now() + PREVIOUS_SECRET_MS));
      }),
  };
}
