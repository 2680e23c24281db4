import type { Clock } from "./clock.ts";
import type { Logger } from "./log.ts";

export interface Job {
  name: string;
  everyMs(): number;
  run(stopping: AbortSignal): Promise<unknown>;
}

export interface Jobs {
  /** Runs the job now, and again `everyMs` after each run ends. A failure is logged and the job carries on. */
  add(job: Job): void;
  /** Starts no further run, and waits for those under way. */
  stop(): Promise<void>;
}

// Jobs that run every second or two would fill the log during an outage.
const REPEAT_FAILURE_AFTER_MS = 60_000;

export function createJobs({ clock, log }: { clock: Clock; log: Logger }): Jobs {
  const timers = new Map<Job, () => void>();
  const running = new Set<Promise<void>>();
  const failureLoggedAt = new Map<Job, number>();
  const stopping = new AbortController();

  async function attempt(job: Job): Promise<void> {
    try {
      await job.run(stopping.signal);
      if (failureLoggedAt.delete(job)) log.info({ job: job.name }, "job recovered");
    } catch (err) {
      if (clock.now() - (failureLoggedAt.get(job) ?? -Infinity) < REPEAT_FAILURE_AFTER_MS) return;
      failureLoggedAt.set(job, clock.now());
      log.error({ job: job.name, err }, "job failed");
    }
  }

  function schedule(job: Job, delayMs: number): void {
    if (stopping.signal.aborted) return;
    const cancel = clock.after(delayMs, async () => {
      const run = attempt(job);
      running.add(run);
      await run;
      running.delete(run);
      schedule(job, job.everyMs());
    });
    timers.set(job, cancel);
  }

  return {
    add: (job) => schedule(job, 0),
    async stop() {
      stopping.abort();
      for (const cancel of timers.values()) cancel();
      await Promise.all(running);
    },
  };
}
