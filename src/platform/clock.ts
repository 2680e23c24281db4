/** All business time comes from here, so that a test can move it. Network deadlines use real timers. */
export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Runs `task` once, `delayMs` from now. Returns a function that cancels it. */
  after(delayMs: number, task: () => Promise<void>): () => void;
}

// setTimeout fires at once when given more than this, about 25 days.
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: () => Date.now(),
  after(delayMs, task) {
    let timer: Timer;
    const wait = (leftMs: number): void => {
      timer =
        leftMs > LONGEST_TIMER_MS
          ? setTimeout(wait, LONGEST_TIMER_MS, leftMs - LONGEST_TIMER_MS)
          : setTimeout(task, leftMs);
    };
    wait(delayMs);
    return () => clearTimeout(timer);
  },
};
