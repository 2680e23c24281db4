import type { AuditEvent } from "../../platform/audit-events.ts";
import type { Clock } from "../../platform/clock.ts";
import type { Queryable } from "../../platform/db/statement.ts";
import { insertEvents } from "./statements.ts";

/** Who caused an event. */
export interface Actor {
  userId: number | null;
  ip: string | null;
  userAgent?: string | null;
  /** The tag of the language that they ask for. */
  language?: string;
  /** The key that signed their token, if they came with one. */
  kid?: string;
}

/** The actor of start-up, commands and background jobs. */
export const SYSTEM: Actor = { userId: null, ip: null };

/** It must never hold a secret, a name or an address. */
export type Detail = Record<string, unknown>;

/** Give it the transaction of the change, so that both are committed or neither. Several details make several events. */
export type Audit = (
  tx: Queryable,
  actor: Actor,
  event: AuditEvent,
  userId: number | null,
  detail?: Detail | Detail[],
) => Promise<void>;

export function createAudit(clock: Clock): Audit {
  return async (tx, actor, event, userId, detail = {}) => {
    const details = JSON.stringify([detail].flat());
    await insertEvents(tx, { now: new Date(clock.now()), event, actorId: actor.userId, userId, ip: actor.ip, details });
  };
}
