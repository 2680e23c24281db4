import type { Clock } from "../clock.ts";
import { cleanupJob } from "../db/cleanup.ts";
import type { Database, Transaction } from "../db/database.ts";
import type { Query } from "../db/statement.ts";
import { DAY_MS } from "../duration.ts";
import type { Jobs } from "../jobs.ts";
import type { Logger } from "../log.ts";
import type { Mail, Sender } from "../mail/sender.ts";
import type { Vault } from "../secrets.ts";
import type { Tracer } from "../telemetry/tracer.ts";
import { createDelivery, type LeasedMail, type StoredMail } from "./delivery.ts";
import { createLane } from "./lane.ts";
import { claimMail, insertMail, removeFailedMail, renewLeases, withdrawMail } from "./statements.ts";

export interface OutgoingMail {
  mail: Mail;
  /** It is tried until then. */
  expiresAt: Date;
  /** Names what it is about, for `withdraw`. */
  tag: Buffer;
}

export interface Outbox {
  /** Stores the mail, encrypted, in the transaction of its cause. Sending starts when that commits. */
  enqueue(tx: Transaction, outgoing: OutgoingMail): Promise<void>;
  /** Stores the mail together with a cause that is a single statement, in a shared round trip. */
  commitWith(cause: Query, outgoing: OutgoingMail): Promise<void>;
  /** Drops the waiting mail with these tags. A mail that the server is taking at this moment still arrives. */
  withdraw(tx: Transaction, tags: Buffer[]): Promise<void>;
  /** Takes no further mail, and waits for what is being sent. */
  drain(): Promise<void>;
}

const POLL_MS = 1000;
// A lease is renewed at every poll, so this is only how long mail waits after its process has died.
const LEASE_MS = 10_000;
const MAX_HELD = 64;
const KEEP_FAILED_MS = 7 * DAY_MS;

const purposeOf = (id: string): string => `outbox ${id}`;

export function createOutbox(platform: {
  db: Database;
  clock: Clock;
  log: Logger;
  jobs: Jobs;
  vault: Vault;
  sender: Sender;
  tracer: Tracer;
}): Outbox {
  const { db, clock, log, jobs, vault, tracer } = platform;
  const deliver = createDelivery(platform);
  const leaseEnd = (): Date => new Date(clock.now() + LEASE_MS);

  const lane = createLane<LeasedMail>({
    capacity: MAX_HELD,
    async claim(limit, heldIds) {
      const claimed = await claimMail(db, { now: new Date(clock.now()), leaseEnd: leaseEnd(), limit, heldIds });
      return claimed.flatMap(({ sealed, ...mail }) =>
        sealed ? { ...mail, open: () => JSON.parse(vault.open(purposeOf(mail.id), sealed)) } : [],
      );
    },
    // This is also how an instance learns that a mail which it holds has been withdrawn.
    async renew(mails) {
      const renewed = await renewLeases(db, { ids: mails.map(({ id }) => id), leaseEnd: leaseEnd() });
      for (const mail of mails) mail.isWithdrawn = !renewed.some(({ id }) => id === mail.id);
    },
    deliver: (mail) =>
      deliver(mail).catch((err: unknown) =>
        log.error({ mail_id: mail.id, err }, "outcome of a mail not stored; it may be repeated"),
      ),
  });
  const wakeWithoutWaiting = async (): Promise<void> => void lane.wake();

  function prepare({ mail, expiresAt, tag }: OutgoingMail) {
    const id = Bun.randomUUIDv7();
    const stored: StoredMail = { ...mail, traceparent: tracer.traceparent() };
    const row = {
      id,
      sealed: vault.seal(purposeOf(id), JSON.stringify(stored)),
      tag,
      now: new Date(clock.now()),
      expiresAt,
    };
    return { row, stored };
  }

  jobs.add({ name: "send mail", everyMs: () => POLL_MS, run: lane.poll });
  jobs.add(cleanupJob(platform, { what: "failed mail", remove: removeFailedMail, keepMs: () => KEEP_FAILED_MS }));

  return {
    async enqueue(tx, outgoing) {
      await insertMail(tx, { ...prepare(outgoing).row, leaseEnd: null });
      tx.afterCommit(wakeWithoutWaiting);
    },
    async commitWith(cause, outgoing) {
      const { row, stored } = prepare(outgoing);
      // With room here and nobody ahead of it, the mail is leased as it is stored, and need not be claimed.
      const isLeased = lane.hasRoom();
      await db.shared.batch(cause, insertMail.with({ ...row, leaseEnd: isLeased ? leaseEnd() : null }));
      if (isLeased) lane.hold({ id: row.id, attempts: 1, expiresAt: row.expiresAt, open: () => stored });
      else void lane.wake();
    },
    async withdraw(tx, tags) {
      if (tags.length === 0) return;
      await withdrawMail(tx, { tags });
      tx.afterCommit(lane.renew);
    },
    drain: lane.drain,
  };
}
