import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { startProcess } from "../support/process.ts";
import { createSite } from "../support/site.ts";
import { startTraffic } from "../support/traffic.ts";

// This is the longest test of all. It has a file to itself so that it runs beside the other fault tests.
// Its 21 starts take minutes on a busy machine, and each wait within it has a limit of its own.
const LONG_MS = 900_000;

test(
  "kill -9 at 20 seeded moments loses no mail, session or revocation",
  async () => {
    await using site = createSite();
    let app = await startProcess(site);
    const traffic = startTraffic(site, () => app);
    for (const delayMs of await fc.sample(fc.nat({ max: 100 }), { numRuns: 20 })) {
      await traffic.flows(2);
      await Bun.sleep(delayMs);
      await app.stop("SIGKILL");
      app = await startProcess(site, { port: app.port });
    }
    await traffic.stop();
    await traffic.expectNothingLost(app);
    expect([...traffic.outcomes].sort()).toEqual(["200", "204"]);
  },
  LONG_MS,
);
