import claimMail from "../../../sql/outbox/claim_mail.sql" with { type: "text" };
import failMail from "../../../sql/outbox/fail_mail.sql" with { type: "text" };
import insertMail from "../../../sql/outbox/insert_mail.sql" with { type: "text" };
import postponeMail from "../../../sql/outbox/postpone_mail.sql" with { type: "text" };
import removeFailedMail from "../../../sql/outbox/remove_failed_mail.sql" with { type: "text" };
import removeSentMail from "../../../sql/outbox/remove_sent_mail.sql" with { type: "text" };
import renewLeases from "../../../sql/outbox/renew_leases.sql" with { type: "text" };
import { coalesce } from "../async.ts";
import { type CleanupDeps, cleanupJob } from "../db/cleanup.ts";
import type { Queryable } from "../db/database.ts";
import { messageOf } from "../errors.ts";
import type { Jobs } from "../jobs.ts";
import type { Vault } from "../secrets.ts";
import type { Tracer } from "../telemetry/tracer.ts";
import { type Mail, type Sender, SendFailure } from "./sender.ts";

export interface Outbox {
  /** Stores the mail, encrypted, as part of `tx`. It is tried until `expiresAt`. Call `wake` after the commit. */
  add(tx: Queryable, mail: Mail, expiresAt: Date): Promise<void>;
  /** Starts sending what is due, without waiting for it. */
  wake(): void;
  /** Takes no further mail, and waits for what is being sent. */
  drain(): Promise<void>;
}

interface OutboxDeps extends CleanupDeps {
  jobs: Jobs;
  vault: Vault;
  sender: Sender;
  tracer: Tracer;
  /** How many mails may be under way at once. */
  concurrency: number;
}

interface ClaimedMail {
  id: string;
  sealed: Buffer;
  attempts: number;
  expiresAt: Date;
}

// After SMTP returns, an attempt may hang for its 10 s deadline, then wait the longest backoff and a poll: 26 s.
const POLL_MS = 1000;
const LONGEST_BACKOFF_MS = 15_000;
// Renewed at every poll, so this is only how long mail waits after its process has died.
const LEASE_MS = 10_000;
const KEEP_FAILED_MS = 7 * 86_400_000;

export function startOutbox(deps: OutboxDeps): Outbox {
  const { db, clock, log, jobs, vault, sender, tracer, concurrency } = deps;
  const sending = new Map<string, Promise<void>>();
  let mayHaveMore = false;
  let isDraining = false;

  async function deliver({ id, sealed, attempts, expiresAt }: ClaimedMail): Promise<void> {
    if (expiresAt.getTime() <= clock.now()) return giveUp(id, null);
    try {
      const { traceparent = null, ...mail } = JSON.parse(vault.open(`outbox ${id}`, sealed));
      const attributes = { mail_id: id, attempts };
      await tracer.span("send mail", { kind: "client", attributes, parent: traceparent }, () => sender.send(id, mail));
    } catch (error) {
      const reason = messageOf(error);
      if (error instanceof SendFailure && error.isFinal) return giveUp(id, reason);
      const backoffMs = Math.min(1000 * 2 ** (attempts - 1), LONGEST_BACKOFF_MS);
      await db.query(postponeMail, [id, new Date(clock.now() + backoffMs), reason]);
      log.warn({ mail_id: id, attempts, reason }, "mail not sent; it will be tried again");
      return;
    }
    await db.query(removeSentMail, [id]);
    log.debug({ mail_id: id, attempts }, "mail sent");
  }

  async function giveUp(id: string, refusal: string | null): Promise<void> {
    await db.query(failMail, [id, new Date(clock.now()), refusal]);
    log.error({ mail_id: id, reason: refusal ?? "it expired before it could be sent" }, "mail given up");
  }

  const claim = coalesce(async () => {
    const room = concurrency - sending.size;
    mayHaveMore = true;
    if (isDraining || room === 0) return;
    const now = clock.now();
    const parameters = [new Date(now), new Date(now + LEASE_MS), room, [...sending.keys()]];
    const claimed = await db.query<ClaimedMail>(claimMail, parameters);
    mayHaveMore = claimed.length === room;
    for (const mail of claimed) {
      const delivery = deliver(mail)
        .catch((err: unknown) =>
          log.error({ mail_id: mail.id, err }, "outcome of a mail not stored; it may be repeated"),
        )
        .finally(() => {
          sending.delete(mail.id);
          if (mayHaveMore) wake();
        });
      sending.set(mail.id, delivery);
    }
  });

  function wake(): void {
    // The poll logs failures and tries again.
    claim().catch(() => undefined);
  }

  async function poll(): Promise<void> {
    if (sending.size > 0) await db.query(renewLeases, [[...sending.keys()], new Date(clock.now() + LEASE_MS)]);
    await claim();
  }

  jobs.add({ name: "send mail", everyMs: () => POLL_MS, run: poll });
  jobs.add(cleanupJob(deps, { what: "failed mail", statement: removeFailedMail, keepMs: () => KEEP_FAILED_MS }));

  return {
    async add(tx, mail, expiresAt) {
      const id = Bun.randomUUIDv7();
      await tx.query(insertMail, [
        id,
        vault.seal(`outbox ${id}`, JSON.stringify({ ...mail, traceparent: tracer.traceparent() })),
        new Date(clock.now()),
        expiresAt,
      ]);
    },
    wake,
    async drain() {
      // Mail of the last requests leaves now rather than at the next start.
      await claim().catch(() => undefined);
      isDraining = true;
      // Claims nothing now, but waits for a claim that was under way.
      await claim();
      await Promise.all(sending.values());
    },
  };
}
