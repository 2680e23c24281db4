// Preloaded into each instance of the soak.
import { heapStats } from "bun:jsc";
import { systemClock } from "../../src/platform/clock.ts";

// Several cleanups run hourly, whatever the settings, and so would never be seen.
const LONGEST_WAIT_MS = 30_000;
const { after } = systemClock;
systemClock.after = (delayMs, task) => after(Math.min(delayMs, LONGEST_WAIT_MS), task);

process.on("SIGUSR2", () => {
  const resident = process.memoryUsage.rss();
  // What is left after a full collection shows a leak long before the resident size does.
  Bun.gc(true);
  const { heapSize, objectCount } = heapStats();
  const { user, system } = process.cpuUsage();
  console.log(`memory ${JSON.stringify({ resident, heapSize, objectCount, cpuMs: (user + system) / 1000 })}`);
});
