import type { AuditEvent } from "../../platform/audit-events.ts";
import type { Transaction } from "../../platform/db/database.ts";
import { ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Actor, Audit, Detail } from "../audit/audit.ts";
import type { PendingCredentials } from "../pending/pending-credentials.ts";
import type { Keyring, StoredKey } from "./keyring.ts";
import { fingerprintOf, generateKey, type NewKey } from "./signing-key.ts";
import * as statements from "./statements.ts";

/** The steps that every change to the keys is made of. Each is audited. */
export interface KeyEditor {
  tx: Transaction;
  now: number;
  /** As they were before this change. */
  keys: StoredKey[];
  providerKeys: StoredKey[];
  add(key: NewKey): Promise<NewKey>;
  generate(): Promise<NewKey>;
  /** Makes a secondary key verify for `lifeMs` from now, or else for the retention period. */
  keep(key: NewKey, lifeMs?: number): Promise<void>;
  /** The provider's keys rotate too, unless by schedule. In an emergency, every other key, session and pending credential ends. */
  promote(key: NewKey, reason: "start-up" | "scheduled" | "manual" | "emergency"): Promise<void>;
  remove(keys: StoredKey[], reason: "expired" | "manual" | "emergency"): Promise<void>;
  /** Lets the provider's successor sign. This also makes the provider's first key. */
  rotateProviderKeys(reason: "start-up" | "scheduled" | "manual"): Promise<void>;
}

/**
 * Runs `edit` alone among all instances, restores the keyring's rules, and commits.
 * RSA keys are slow to make, so the `newProviderKeys` that it is likely to need are made before the transaction's deadline starts.
 */
export type EditKeys = <Result>(
  actor: Actor,
  edit: (editor: KeyEditor) => Promise<Result>,
  options?: { newProviderKeys: number },
) => Promise<Result>;

/** What an edit did, to be logged and counted once it is committed. */
interface Journal {
  events: [AuditEvent, Detail][];
  retiredKids: Set<string>;
}

export function createKeyEditing(
  { live, db, clock, log, vault, metrics }: Pick<Platform, "live" | "db" | "clock" | "log" | "vault" | "metrics">,
  { audit, keyring, pending }: { audit: Audit; keyring: Keyring; pending: PendingCredentials },
): EditKeys {
  async function openEditor(tx: Transaction, actor: Actor, journal: Journal, spareKeys: NewKey[]) {
    await statements.lockKeys(tx, {});
    // The settings that the request began with could undo a retention that has been reloaded since.
    const { jwt } = live.latest().auth;
    const [keys, providerKeys] = await Promise.all([statements.listKeys(tx, {}), statements.listProviderKeys(tx, {})]);
    // An emergency rotation may have revoked the actor's token while this edit waited for its turn.
    if (actor.kid !== undefined && !keys.some(({ kid }) => kid === actor.kid))
      throw new ServiceError("invalid_token", message("token-not-valid"));
    const now = new Date(clock.now());
    const primary = keys.find(({ role }) => role === "primary");

    async function record(event: AuditEvent, subjects: NewKey[], more: Detail): Promise<void> {
      const details = subjects.map((key) => ({ kid: key.kid, fingerprint: fingerprintOf(vault, key), ...more }));
      await audit(tx, actor, event, null, details);
      for (const detail of details) journal.events.push([event, detail]);
    }

    async function insert(key: NewKey, role: StoredKey["role"]): Promise<NewKey> {
      await statements.insertKey(tx, { ...key, role, now });
      if (key.secretHash) await statements.rememberSecret(tx, { secretHash: key.secretHash });
      await record("secret_added", [key], { alg: key.alg });
      return key;
    }

    async function retire({ kid }: NewKey): Promise<void> {
      await statements.retireKey(tx, { kid, now, ttlMs: jwt.ttl.ms });
      journal.retiredKids.add(kid);
    }

    async function addProviderSuccessor(): Promise<void> {
      const key = spareKeys.pop() ?? (await generateKey(vault, "RS256"));
      await statements.insertProviderKey(tx, { ...key, now });
      journal.events.push(["secret_added", { kid: key.kid, alg: key.alg, provider: true }]);
    }

    const editor: KeyEditor = {
      tx,
      now: now.getTime(),
      keys,
      providerKeys,
      add: (key) => insert(key, "secondary"),
      generate: async () => insert(await generateKey(vault, jwt.algorithm), "secondary"),
      async keep(key, lifeMs) {
        if (lifeMs === undefined) await retire(key);
        else await statements.fixExpiry(tx, { kid: key.kid, expiresAt: new Date(editor.now + lifeMs) });
        const isKnown = keys.some(({ kid }) => kid === key.kid);
        if (isKnown) await record("secret_added", [key], { again: true, expires_in_ms: lifeMs });
      },
      async promote(key, reason) {
        let epoch = primary?.epoch ?? 0;
        if (reason === "emergency") {
          await pending.voidAll(tx);
          await editor.remove([...keys, ...providerKeys], reason);
          epoch = Math.max(editor.now, epoch + 1);
        } else if (primary) await retire(primary);
        if (providerKeys.length > 0 && (reason === "manual" || reason === "start-up"))
          await editor.rotateProviderKeys(reason);
        await statements.makePrimary(tx, { kid: key.kid, now, epoch });
        if (primary) await record("secret_rotated", [key], { previous_kid: primary.kid, reason });
      },
      async remove(doomed, reason) {
        await statements.removeKeys(tx, { kids: doomed.map(({ kid }) => kid) });
        await record("secret_removed", doomed, { reason });
      },
      async rotateProviderKeys(reason) {
        const [previous] = providerKeys;
        const successor = providerKeys.find(({ role }) => role === "successor");
        if (!successor) await addProviderSuccessor();
        await statements.retireProviderKey(tx, { now, ttlMs: jwt.ttl.ms });
        await statements.promoteProviderKey(tx, { now });
        if (previous && successor)
          await record("secret_rotated", [successor], { previous_kid: previous.kid, reason, provider: true });
      },
    };

    async function restoreRules(): Promise<void> {
      const roles = (await statements.listProviderKeys(tx, {})).map(({ role }) => role);
      if (roles.includes("primary") && !roles.includes("successor")) await addProviderSuccessor();
      const lacksSuccessor = (await statements.lacksSuccessor(tx, {})).length > 0;
      if (lacksSuccessor) await insert(await generateKey(vault, jwt.algorithm), "successor");
      const { retention_factor, max_retention } = jwt.secret_retention;
      await statements.applyRetention(tx, { now, factor: retention_factor, maxMs: max_retention.ms });
    }

    return { editor, restoreRules };
  }

  async function report({ events, retiredKids }: Journal): Promise<void> {
    for (const [event, detail] of events) log.info(detail, event.replace("secret_", "key "));
    await keyring.catchUp();
    metrics.expiredKeys.inc(events.filter(([, { reason }]) => reason === "expired").length);
    for (const { kid, expiresAt } of keyring.all()) {
      if (expiresAt && retiredKids.has(kid))
        metrics.keyRetention.observe(Math.round((expiresAt.getTime() - clock.now()) / 1000));
    }
  }

  return async (actor, edit, options) => {
    const length = options?.newProviderKeys ?? 0;
    const spareKeys = await Promise.all(Array.from({ length }, () => generateKey(vault, "RS256")));
    const journal: Journal = { events: [], retiredKids: new Set() };
    const result = await db.transaction(async (tx) => {
      const { editor, restoreRules } = await openEditor(tx, actor, journal, spareKeys);
      const result = await edit(editor);
      await restoreRules();
      return result;
    });
    await report(journal);
    return result;
  };
}
