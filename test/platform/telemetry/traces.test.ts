import { expect, test } from "bun:test";
import { join } from "node:path";
import { AUTH, outcome } from "../../support/api.ts";
import { addCollector } from "../../support/collector.ts";
import { eventually } from "../../support/eventually.ts";
import { startInstance } from "../../support/instance.ts";
import { addProvider, signInThrough } from "../../support/oidc.ts";
import { ROOT, startProcess } from "../../support/process.ts";
import { createSite } from "../../support/site.ts";

const TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";
const PARENT = "00f067aa0ba902b7";

test("requests, queries, mail and provider calls join the caller's trace, and hold no secret", async () => {
  await using site = createSite();
  const collector = addCollector(site);
  await addProvider(site, "school");
  const app = await startInstance(site);

  await app.ok(`POST ${AUTH}/magic-link/request`, {
    body: { email: site.email },
    headers: { traceparent: `00-${TRACE}-${PARENT}-01` },
  });
  const { token } = await site.mailbox().next();
  const { body } = await app.ok(`GET ${AUTH}/magic-link/consume?token=${token}`);
  await signInThrough(app, "school");
  await app.ok("GET /api/version", { headers: { traceparent: `00-${TRACE}-${PARENT}-00` } });
  await app.ok("GET /api/v1/uptime", { headers: { traceparent: "nonsense" } });
  await app.stop();

  const traced = collector.spans.filter(({ traceId }) => traceId === TRACE);
  const root = traced.find(({ parentSpanId }) => parentSpanId === PARENT);
  expect(root.name).toBe(`POST ${AUTH}/magic-link/request`);
  expect(traced.filter(({ parentSpanId }) => parentSpanId === root.spanId).map(({ name }) => name)).toEqual(
    expect.arrayContaining(["insert", "send mail"]),
  );
  const names = collector.spans.map(({ name }) => name);
  expect(["call provider", "GET /api/v1/uptime", "GET /api/version"].map((name) => names.includes(name))).toEqual([
    true,
    true,
    false,
  ]);

  expect(app.logs().find(({ route }) => route?.endsWith("/request")).trace_id).toBe(TRACE);
  for (const secret of [token, body.token, site.email]) expect(collector.text).not.toContain(secret);
});

test("a frozen collector holds up neither requests nor the exit", async () => {
  await using site = createSite();
  addCollector(site).isFrozen = true;
  const app = await startProcess(site);
  for (let round = 0; round < 600; round++) expect(outcome(await app.call("GET /api/health"))).toBe("200");
  expect(await app.stop()).toBe(0);
});

test.each([true, false])("the SDK is loaded only with telemetry on (%p)", async (isOn) => {
  await using site = createSite();
  if (isOn) addCollector(site);
  const spy = join(site.folder, "spy.ts");
  await Bun.write(
    spy,
    'process.on("exit", () => console.log("sdk", Object.keys(require.cache).some((path) => path.includes("sdk-trace"))));',
  );
  const app = await startProcess(site, { program: [process.execPath, "--preload", spy, join(ROOT, "src/main.ts")] });
  await app.stop();
  await eventually(() => app.text().includes(`sdk ${isOn}`));
});
