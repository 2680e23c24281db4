import { Duration } from "../../src/platform/duration.ts";

/** Stands still until moved. */
export function manualClock(start = Math.floor(Date.now() / 1000) * 1000) {
  let now = start;
  const timers = new Set();

  return {
    now: () => now,
    after(delayMs, task) {
      const timer = { at: now + delayMs, task };
      timers.add(timer);
      return () => timers.delete(timer);
    },
    /** Jumps ahead, then runs each task that has come due once, and waits for it. */
    async advance(duration) {
      now += typeof duration === "number" ? duration : Duration.parse(duration).ms;
      const due = [...timers].filter(({ at }) => at <= now);
      for (const timer of due) timers.delete(timer);
      await Promise.all(due.map(({ task }) => task()));
    },
  };
}
