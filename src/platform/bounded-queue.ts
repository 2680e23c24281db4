export type Queue = <Result>(task: () => Promise<Result>) => Promise<Result>;

/** Runs `concurrency` tasks at a time. With `limit.waiting` in line, a further one is refused. */
export function boundedQueue(concurrency: number, limit?: { waiting: number; refusal(): Error }): Queue {
  const waiting: (() => void)[] = [];
  let running = 0;

  return async (task) => {
    if (running < concurrency) running++;
    else if (limit && waiting.length >= limit.waiting) throw limit.refusal();
    else await new Promise<void>((takeOver) => waiting.push(takeOver));
    try {
      return await task();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running--;
    }
  };
}
