import { expect, test } from "bun:test";
import { boundedQueue } from "../../src/platform/bounded-queue.ts";
import { givingWay } from "../../src/platform/giving-way.ts";

test("the next task waits by how busy the main thread was, up to a limit, and no answer waits for that", async () => {
  let busyMs = 0;
  const [rests, started] = [[], []];
  const sleep = (ms) => new Promise((end) => rests.push({ ms, end }));
  const enqueue = givingWay(boundedQueue(1), () => busyMs, sleep);
  const answers = [0.5, 10, 5000].map((ms) =>
    enqueue(async () => {
      started.push(ms);
      busyMs += ms;
      if (ms === 10) throw new Error("failed");
      return "done";
    }).catch(({ message }) => message),
  );

  for (const [index, expected] of ["done", "failed", "done"].entries()) {
    expect(await answers[index]).toBe(expected);
    await new Promise(setImmediate);
    expect(started).toHaveLength(index + 1);
    rests[index].end();
  }
  expect(rests.map(({ ms }) => ms)).toEqual([0, 20, 100]);
});
