/** Repeats `attempt` until it neither throws nor gives a false value. For waiting on I/O, never on business time. */
export async function eventually(attempt, limitMs = 20_000) {
  const deadline = performance.now() + limitMs;
  for (;;) {
    try {
      const result = await attempt();
      if (result) return result;
      throw new Error(`Still not so: ${attempt}`);
    } catch (error) {
      if (performance.now() > deadline) throw error;
    }
    await Bun.sleep(15);
  }
}

export function times(count, make) {
  return Promise.all(Array.from({ length: count }, (_, index) => make(index)));
}
