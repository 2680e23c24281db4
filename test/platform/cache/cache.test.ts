import { expect, mock, test } from "bun:test";
import { createCache } from "../../../src/platform/cache/cache.ts";
import { MAX_PAGE_ROWS } from "../../../src/platform/db/feed.ts";
import { createMetrics } from "../../../src/platform/telemetry/metrics.ts";
import { ADMIN, AUTH } from "../../support/api.ts";
import { manualClock } from "../../support/clock.ts";
import { eventually, times } from "../../support/eventually.ts";
import { deploy, startInstance } from "../../support/instance.ts";
import { load } from "../../support/settings.ts";

test("concurrent misses share one load, a failure is not kept, and entries expire and are evicted", async () => {
  const { settings } = load("cache: { in_memory: { max_items: 2 } }");
  const [clock, metrics] = [manualClock(), createMetrics()];
  const cache = createCache({ settings: () => settings, clock, metrics, jobs: { add() {} } }, "thing");
  const read = mock(async () => ({ found: true }));

  await expect(cache.load("a", () => Promise.reject(new Error("no")))).rejects.toThrow("no");
  await times(10, () => cache.load("a", read));
  expect([read.mock.calls.length, cache.get("a")]).toEqual([1, { found: true }]);

  for (const id of ["b", "c"]) await cache.load(id, read);
  expect(cache.get("a")).toBeUndefined();
  expect(await metrics.render()).toContain('cache_evictions_total{cache_type="memory",entity_type="thing"} 1');
  await clock.advance("5m1s");
  expect(cache.get("c")).toBeUndefined();
});

test("a user record comes from memory until it changes, which every instance sees", async () => {
  await using app = await deploy();
  const other = await startInstance(app);
  const { token } = await app.signIn(app.email);
  const isAdmin = async (instance) => (await instance.ok(`GET ${AUTH}/me`, { token })).body.admin;
  for (const instance of [app, other, other]) expect(await isAdmin(instance)).toBe(false);
  expect((await other.ok("GET /metrics")).text).toContain('cache_hits_total{cache_type="memory",entity_type="user"} 1');

  await app.asAdmin(`PATCH ${ADMIN}/users/1`, { admin: true });
  expect(await isAdmin(app)).toBe(true);
  await eventually(() => isAdmin(other));
  for (let minutes = 0; minutes < 15; minutes++) {
    await app.clock.advance("1m");
    expect(await isAdmin(other)).toBe(true);
  }
});

test("a change to a user is seen behind more changes than one page holds", async () => {
  await using app = await deploy();
  const { token } = await app.signIn(app.email);
  const isAdmin = async () => (await app.ok(`GET ${AUTH}/me`, { token })).body.admin;
  expect(await isAdmin()).toBe(false);
  await app.sql`insert into user_changes (user_id) select 1000 + generate_series(1, ${MAX_PAGE_ROWS}::int)`;
  await app.asAdmin(`PATCH ${ADMIN}/users/1`, { admin: true });
  expect(await isAdmin()).toBe(true);
});
