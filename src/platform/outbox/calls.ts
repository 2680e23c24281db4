import { coalesce } from "../async.ts";
import type { Clock } from "../clock.ts";
import { cleanupJob } from "../db/cleanup.ts";
import type { Database } from "../db/database.ts";
import { DAY_MS } from "../duration.ts";
import type { Jobs } from "../jobs.ts";
import type { Logger } from "../log.ts";
import type { LeasedCall, Post } from "./call-delivery.ts";
import { createCallDelivery, NotDelivered } from "./call-delivery.ts";
import type { Lane } from "./lane.ts";
import { createLane } from "./lane.ts";
import { claimCalls, listDueReceivers, removeOldCalls, renewCallLeases } from "./statements.ts";

/**
 * The part of the outbox that makes HTTP calls. Triggers store them in the transaction of their cause, each for a receiver
 * named `<kind> <name>`. A call arrives at least once, and in no fixed order.
 */
export interface Calls {
  addKind<Subject>(kind: string, compose: (name: string, subject: Subject, callId: string) => Promise<Post>): void;
  /** Takes no further call, and waits for those under way. */
  drain(): Promise<unknown>;
}

const POLL_MS = 1000;
// It is short, because a logout should not wait long after its process has died, and a repeated call does no harm.
const LEASE_MS = 3000;
const CALLS_AT_ONCE = 8;
// A call is tried for a day, and then shown as failed for a week.
const KEEP_MS = 8 * DAY_MS;

export function createCalls(platform: { db: Database; clock: Clock; log: Logger; jobs: Jobs }): Calls {
  const { db, clock, jobs } = platform;
  const kinds = new Map<string, (name: string, call: LeasedCall) => Promise<Post>>();
  const lanes = new Map<string, Lane<LeasedCall>>();
  const leaseEnd = (): Date => new Date(clock.now() + LEASE_MS);
  let isRunning = false;
  let isDraining = false;

  const deliver = createCallDelivery(platform, (call) => {
    const [kind = "", name = ""] = call.receiver.split(" ");
    const compose = kinds.get(kind);
    if (!compose) throw new NotDelivered("this version cannot make such a call");
    return compose(name, call);
  });

  function laneOf(receiver: string): Lane<LeasedCall> {
    const lane =
      lanes.get(receiver) ??
      createLane({
        capacity: CALLS_AT_ONCE,
        claim: (limit, heldIds) =>
          claimCalls(db, { receiver, now: new Date(clock.now()), leaseEnd: leaseEnd(), limit, heldIds }),
        renew: (calls) => renewCallLeases(db, { ids: calls.map(({ id }) => id), leaseEnd: leaseEnd() }),
        deliver,
      });
    lanes.set(receiver, lane);
    return lane;
  }

  const wakeLanes = coalesce(async () => {
    // A command such as `admin` runs no jobs, and leaves its calls to the service.
    if (!isRunning) return;
    const due = await listDueReceivers(db, { now: new Date(clock.now()) });
    if (!isDraining) await Promise.all(due.map(({ receiver }) => laneOf(receiver).wake()));
  });

  async function poll(): Promise<void> {
    isRunning = true;
    await Promise.all([...lanes.values()].map((lane) => lane.renew()));
    await wakeLanes();
  }

  // The poll logs failures and tries again.
  db.listen("calls", () => void wakeLanes().catch(() => undefined));
  jobs.add({ name: "make calls", everyMs: () => POLL_MS, run: poll });
  jobs.add(cleanupJob(platform, { what: "old calls", remove: removeOldCalls, keepMs: () => KEEP_MS }));

  return {
    addKind: (kind, compose) => void kinds.set(kind, (name, { subject, id }) => compose(name, subject as never, id)),
    async drain() {
      // The last requests may have caused the first call to some receiver.
      await wakeLanes().catch(() => undefined);
      isDraining = true;
      return Promise.all([...lanes.values()].map((lane) => lane.drain()));
    },
  };
}
