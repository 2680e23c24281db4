import type { Queue } from "./bounded-queue.ts";

// With the main thread fully busy, the tasks thus still get a third of the time.
const REST_PER_BUSY_MS = 2;
const LONGEST_REST_MS = 100;

function mainThreadMs(): number {
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1000;
}

/**
 * For a queue that runs one heavy task at a time on another thread. After each task it rests, and the longer the busier
 * the main thread was meanwhile. On two cores, that leaves token checks far more of their rate during a flood of logins.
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
