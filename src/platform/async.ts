/** Waits for `work`, but no longer than `limitMs`. The work itself is not stopped. */
export async function atMost(limitMs: number, work: Promise<unknown>): Promise<void> {
  const limit = Promise.withResolvers<void>();
  const timer = setTimeout(limit.resolve, Math.max(0, limitMs));
  try {
    await Promise.race([work, limit.promise]);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Lets one run of `task` go at a time. Each caller waits for a run that starts after its call,
 * and all who call during a run share the next one.
 */
export function coalesce(task: () => Promise<void>): () => Promise<void> {
  let previous: Promise<unknown> = Promise.resolve();
  let next: Promise<void> | undefined;
  return () => {
    if (next) return next;
    next = previous.then(() => {
      next = undefined;
      return task();
    });
    previous = next.catch(() => undefined);
    return next;
  };
}

/** The result of `work`, or an error after `limitMs`. The work itself is not stopped. */
export async function within<Result>(limitMs: number, work: Promise<Result>): Promise<Result> {
  const limit = Promise.withResolvers<never>();
  const timer = setTimeout(() => limit.reject(new Error(`no answer within ${limitMs}ms`)), limitMs);
  try {
    return await Promise.race([work, limit.promise]);
  } finally {
    clearTimeout(timer);
  }
}
