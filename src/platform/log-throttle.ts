import type { Clock } from "./clock.ts";
import type { Logger } from "./log.ts";

/** Keeps a line that repeats from filling the log. */
export interface LogThrottle {
  /** True once a minute for each subject. */
  mayLog(subject: string): boolean;
  /** The next line about this subject is logged at once. */
  forget(subject: string): void;
}

const PERIOD_MS = 60_000;

export function createLogThrottle(clock: Clock, maxSubjects = Infinity): LogThrottle {
  const loggedAt = new Map<string, number>();

  return {
    mayLog(subject) {
      for (const [earlier, at] of loggedAt) if (clock.now() - at >= PERIOD_MS) loggedAt.delete(earlier);
      if (loggedAt.has(subject) || loggedAt.size >= maxSubjects) return false;
      loggedAt.set(subject, clock.now());
      return true;
    },
    forget: (subject) => void loggedAt.delete(subject),
  };
}

/** For a warning that a stranger can cause at will. In a minute it logs each text once, and at most `maxTexts` of them. */
export function createThrottledWarning(
  { clock, log }: { clock: Clock; log: Logger },
  maxTexts = 10,
): (text: string) => void {
  const throttle = createLogThrottle(clock, maxTexts);
  return (text) => {
    if (throttle.mayLog(text)) log.warn(text);
  };
}
