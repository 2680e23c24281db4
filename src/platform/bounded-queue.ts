export type Queue = <Result>(task: () => Promise<Result>) => Promise<Result>;

/** Runs `concurrency` tasks at a time. With `maxWaiting` in line, a further one is refused with `overflow()`. */
export function boundedQueue(concurrency: number, maxWaiting: number, overflow: () => Error): Queue {
  const waiting: (() => void)[] = [];
  let running = 0;

  return async (task) => {
    if (running < concurrency) running++;
    else if (waiting.length >= maxWaiting) throw overflow();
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
