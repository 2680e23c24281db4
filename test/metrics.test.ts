import { expect, test } from "bun:test";
import { listenOn, startInstance } from "./support/instance.ts";
import { createSite } from "./support/site.ts";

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
