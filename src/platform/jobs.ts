import { AsyncLocalStorage } from "node:async_hooks";
import type { Clock } from "./clock.ts";
import type { Logger } from "./log.ts";
import { createLogThrottle } from "./log-throttle.ts";
import type { Metrics } from "./telemetry/metrics.ts";

export interface Job {
  name: string;
  everyMs(): number;
  run(stopping: AbortSignal): Promise<unknown>;
}

export interface Jobs {
  add(job: Job): void;
  /** Runs each job now, and again `everyMs` after each run ends. A failure is logged and the job carries on. */
  start(): void;
  /** Makes waiting jobs follow a changed `everyMs`. */
  reschedule(): void;
  onStop(callback: () => void): void;
  /** Starts no further run, and waits for those under way. */
  stop(): Promise<void>;
}

export function createJobs({ clock, log, metrics }: { clock: Clock; log: Logger; metrics: Metrics }): Jobs {
  const unstarted: Job[] = [];
  const waiting = new Map<Job, { lastEnd: number; cancel(): void }>();
  const running = new Set<Promise<void>>();
  const failing = new Set<Job>();
  // Jobs that run every second or two would fill the log during an outage.
  const throttle = createLogThrottle(clock);
  // A timer set during a request would otherwise carry that request's trace for ever.
  const outsideRequests = AsyncLocalStorage.snapshot();
  const stopping = new AbortController();

  async function attempt(job: Job): Promise<void> {
    try {
      await job.run(stopping.signal);
      throttle.forget(job.name);
      if (failing.delete(job)) log.info({ job: job.name }, "job recovered");
    } catch (err) {
      metrics.jobFailures.inc({ task: job.name });
      failing.add(job);
      if (throttle.mayLog(job.name)) log.error({ job: job.name, err }, "job failed");
    }
  }

  function schedule(job: Job, lastEnd: number): void {
    waiting.get(job)?.cancel();
    if (stopping.signal.aborted) return;
    const cancel = clock.after(Math.max(0, lastEnd + job.everyMs() - clock.now()), async () => {
      waiting.delete(job);
      const run = outsideRequests(() => attempt(job));
      running.add(run);
      await run;
      running.delete(run);
      schedule(job, clock.now());
    });
    waiting.set(job, { lastEnd, cancel });
  }

  return {
    add(job) {
      // At zero from the start, so that an alert sees the first failure as an increase.
      metrics.jobFailures.inc({ task: job.name }, 0);
      unstarted.push(job);
    },
    start() {
      for (const job of unstarted.splice(0)) schedule(job, -Infinity);
    },
    reschedule() {
      for (const [job, { lastEnd }] of [...waiting]) schedule(job, lastEnd);
    },
    onStop: (callback) => stopping.signal.addEventListener("abort", callback),
    async stop() {
      stopping.abort();
      for (const { cancel } of waiting.values()) cancel();
      await Promise.all(running);
    },
  };
}
