import type { Queue } from "./bounded-queue.ts";

// Even while the main thread is fully busy, this leaves the tasks a third of the time.
const REST_PER_BUSY_MS = 2;
const LONGEST_REST_MS = 100;

function mainThreadMs(): number {
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1000;
}

/**
 * For a queue that runs one heavy task at a time on another thread. It rests after each task, for longer if the main
 * thread was busy meanwhile. On two cores, token checks then keep about 70% of their rate in a flood of logins, not 50%.
 */
export function givingWay(
  queue: Queue,
  busyMs = mainThreadMs,
  sleep: (ms: number) => Promise<void> = Bun.sleep,
): Queue {
  let rested = Promise.resolve();

  return (task) =>
    queue(async () => {
      await rested;
      const before = busyMs();
      try {
        return await task();
      } finally {
        rested = sleep(Math.min(Math.floor(busyMs() - before) * REST_PER_BUSY_MS, LONGEST_REST_MS));
      }
    });
}
