import { expect, test } from "bun:test";
import { createMetrics } from "../../../src/platform/telemetry/metrics.ts";
import { listenOn, startInstance } from "../../support/instance.ts";
import { createSite } from "../../support/site.ts";

// Tests use loopback alone, so the listener is told who the peer is.
test.each([
  ["192.168.1.9", 200],
  ["fd00::9", 200],
  ["203.0.113.7", 403],
  ["2001:db8::1", 403],
])("without a token, peer %s gets %d", async (peer, status) => {
  await using site = createSite();
  const app = await startInstance(site, { ...listenOn(0), peerOf: () => peer });
  expect((await app.call("GET /metrics")).status).toBe(status);
});

test("answers on the fast path are counted as prom-client would count them, once", async () => {
  const [ours, theirs] = [createMetrics(), createMetrics()];
  const labels = { method: "GET", route: "/quick" };
  const count = ours.watchFastPath(labels.method, labels.route);
  const lines = async (metrics) => (await metrics.render()).split("\n").filter((line) => line.startsWith("http_"));
  for (const seconds of [2 ** -12, 0.5, 2 ** -11]) {
    count(seconds);
    // The same route also answers off the fast path.
    for (const { requests, latency } of [ours, theirs]) {
      requests.inc({ ...labels, status: 200 });
      latency.observe(labels, 0.25);
    }
    theirs.requests.inc({ ...labels, status: 200 });
    theirs.latency.observe(labels, seconds);
    expect(await lines(ours)).toEqual(await lines(theirs));
  }
});
