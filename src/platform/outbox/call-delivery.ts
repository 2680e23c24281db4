import { coalesce } from "../async.ts";
import type { Clock } from "../clock.ts";
import type { Queryable, RowOf } from "../db/statement.ts";
import { DAY_MS } from "../duration.ts";
import { callOut } from "../http/call-out.ts";
import type { Logger } from "../log.ts";
import { createLogThrottle } from "../log-throttle.ts";
import { networkFailureOf } from "../network-failure.ts";
import { type claimCalls, failCall, postponeCall, removeSentCalls } from "./statements.ts";

export type LeasedCall = RowOf<typeof claimCalls>;

export interface Post {
  url: string;
  headers: Record<string, string>;
  body: string;
}

/** Makes the request anew for each attempt. It throws `NotDelivered` if it cannot. */
export type Compose = (call: LeasedCall) => Promise<Post>;

/** Its message is shown to admins, so it holds no URL and nothing from an answer. */
export class NotDelivered extends Error {}

/** The webhook or the app has been removed, or this instance has not heard of it yet. */
export class UnknownReceiver extends NotDelivered {}

/** The receiver works, but did not like this one call. Apps answer so for a session that they do not know. */
class Declined extends NotDelivered {}

const LIMITS = { deadlineMs: 10_000, maxBytes: 64 * 1024 };
const TRY_FOR_MS = DAY_MS;
const LONGEST_BACKOFF_MS = 600_000;
// Long enough for new settings to reach every instance.
const TRY_UNKNOWN_FOR_MS = 300_000;

async function send({ url, headers, body }: Post): Promise<void> {
  // Only the status matters, and an unpacked answer could be far larger than the cap.
  const request = { method: "POST", headers, body, decompress: false };
  const { status } = await callOut(url, request, LIMITS).catch((error: unknown) => {
    throw new NotDelivered(networkFailureOf(error)?.reason ?? "the connection failed");
  });
  if (status === 400) throw new Declined("it answered 400");
  if (status < 200 || status > 299) throw new NotDelivered(`it answered ${status}`);
}

/** Makes one attempt at a call, and stores how it went. It gives "pause" if the receiver seems to be in trouble. */
export function createCallDelivery(
  { db, clock, log }: { db: Queryable; clock: Clock; log: Logger },
  compose: Compose,
): (call: LeasedCall) => Promise<"pause" | undefined> {
  const finished: string[] = [];
  // Calls that end at about the same time share one commit.
  const removeFinished = coalesce(async () => void (await removeSentCalls(db, { ids: finished.splice(0) })));

  const throttle = createLogThrottle(clock);

  /** A receiver's whole backlog may fail in the same way, and would fill the log. */
  function report(
    level: "warn" | "error",
    { id, receiver, attempts }: LeasedCall,
    text: string,
    reason?: string,
  ): void {
    if (throttle.mayLog(`${receiver} ${text} ${reason}`)) log[level]({ call_id: id, receiver, attempts, reason }, text);
  }

  async function attempt(call: LeasedCall): Promise<"pause" | undefined> {
    const { id } = call;
    const ageMs = clock.now() - call.createdAt.getTime();
    if (ageMs >= TRY_FOR_MS) {
      await failCall(db, { id, now: new Date(clock.now()), reason: "it expired before it could be sent" });
      report("error", call, "call given up");
      return undefined;
    }
    try {
      await send(await compose(call));
    } catch (error) {
      if (!(error instanceof NotDelivered)) throw error;
      const isUnknown = error instanceof UnknownReceiver;
      if (!isUnknown || ageMs < TRY_UNKNOWN_FOR_MS) {
        // The wait grows with the outage, so that a short one is over quickly and a long one costs little.
        const dueAt = new Date(clock.now() + Math.min(Math.max(1000, ageMs / 4), LONGEST_BACKOFF_MS));
        await postponeCall(db, { id, dueAt, reason: error.message });
        report("warn", call, "call not delivered; it will be tried again", error.message);
        return isUnknown || error instanceof Declined ? undefined : "pause";
      }
      report("warn", call, "call dropped", error.message);
    }
    finished.push(id);
    await removeFinished();
    return undefined;
  }

  return (call) =>
    attempt(call).catch((err: unknown) => {
      log.error({ call_id: call.id, err }, "outcome of a call not stored; it may be repeated");
      return "pause";
    });
}
