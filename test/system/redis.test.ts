import { expect, test } from "bun:test";
import { join } from "node:path";
import { ADMIN, AUTH, tally } from "../support/api.ts";
import { eventually, times } from "../support/eventually.ts";
import { startInstance } from "../support/instance.ts";
import { startProcess } from "../support/process.ts";
import { addRedis } from "../support/servers.ts";
import { createSite } from "../support/site.ts";
import { selfSignedCertificate } from "../support/smtp.ts";
import { startTraffic } from "../support/traffic.ts";

const redisIs = (app, state) => eventually(async () => (await app.ok("GET /api/ready")).body.checks.redis === state);

test("two processes enforce one limit between them, and both follow the saved file", async () => {
  await using site = createSite({
    "rate_limiting.enabled": true,
    "rate_limiting.burst_limit": 10,
    "rate_limiting.requests_per_hour": 1,
    "config.hot_reload": true,
  });
  await addRedis(site);
  const apps = await times(2, () => startProcess(site));
  for (const app of apps) await app.ok("GET /api/v1/greet");
  expect(tally(await times(30, (index) => apps[index % 2].call("GET /api/v1/greet")))).toEqual({
    200: 8,
    "429 rate_limit_exceeded": 22,
  });

  site.configure({ "api.v2_enabled": true, "rate_limiting.enabled": false });
  for (const app of apps) await eventually(() => app.ok("POST /api/v2/greet"));
});

test("Redis frozen, then down: no request fails, and it is picked up again", async () => {
  const roomy = ["", "endpoint_specific./api/v1/auth/magic-link/request."].map((where) => [
    `rate_limiting.${where}burst_limit`,
    100_000,
  ]);
  await using site = createSite({ "rate_limiting.enabled": true, ...Object.fromEntries(roomy) });
  const redis = await addRedis(site);
  const app = await startProcess(site);
  const traffic = startTraffic(site, () => app);

  for (const [harm, mend] of [
    [() => redis.signal("SIGSTOP"), () => redis.signal("SIGCONT")],
    [() => redis.kill(), () => redis.start()],
  ]) {
    await harm();
    await redisIs(app, "down");
    await traffic.flows();
    await mend();
    await redisIs(app, "ok");
    await traffic.flows();
  }
  await traffic.stop();
  expect([...traffic.outcomes].sort()).toEqual(["200", "204"]);
  expect((await redis.send("KEYS", `${site.schema}:limit:*`)).length).toBeGreaterThan(0);
  await traffic.expectNothingLost(app);
});

test("user records are shared, and nothing put in Redis is believed or lifts a limit", async () => {
  await using site = createSite({ "cache.in_memory.enabled": false, "rate_limiting.enabled": true });
  const redis = await addRedis(site);
  const [one, other] = await times(2, () => startInstance(site));
  const [ann, bob] = [await one.signIn(site.email), await one.signIn(site.newEmail())];
  const me = async (app, { token }) => (await app.ok(`GET ${AUTH}/me`, { token })).body;

  await me(one, ann);
  const record = await eventually(() => redis.send("GET", `${site.schema}:user:1`));
  await me(other, ann);
  expect((await other.ok("GET /metrics")).text).toContain('cache_hits_total{cache_type="redis",entity_type="user"} 1');
  expect((await redis.send("KEYS", "*")).join() + atob(record)).not.toContain("bdd.local");

  await redis.send("SET", `${site.schema}:user:2`, record);
  expect((await me(other, bob)).user_id).toBe(2);

  await one.asAdmin(`PATCH ${ADMIN}/users/1`, { admin: true });
  for (const wait of ["0", "12m"]) {
    await site.clock.advance(wait);
    await redis.send("SET", `${site.schema}:user:1`, record);
    expect((await me(one, ann)).admin).toBe(true);
  }

  const answers = [];
  for (let tries = 0; tries < 7; tries++) {
    await redis.send("FLUSHDB");
    answers.push(await one.call(`POST ${AUTH}/register`, { body: {} }));
  }
  expect(tally(answers)["429 rate_limit_exceeded"]).toBe(2);
});

test("with TLS, the certificate is checked", async () => {
  await using site = createSite();
  const [cert, key] = [join(site.folder, "cert.pem"), join(site.folder, "key.pem")];
  const pair = await selfSignedCertificate();
  await Promise.all([Bun.write(cert, pair.cert), Bun.write(key, pair.key)]);
  await addRedis(site, ["--tls-cert-file", cert, "--tls-key-file", key, "--tls-auth-clients", "no"]);
  await redisIs(await startProcess(site, { env: { NODE_EXTRA_CA_CERTS: cert } }), "ok");
  expect((await (await startProcess(site)).ok("GET /api/ready")).body.checks.redis).toBe("down");
});

test("a refusal by Redis costs no local token, and a Redis that refuses writes counts as down", async () => {
  await using site = createSite({ "rate_limiting.enabled": true, "rate_limiting.burst_limit": 3 });
  const redis = await addRedis(site);
  const [one, other] = await times(2, () => startInstance(site));
  const greet = async (app) => tally(await times(3, () => app.call("GET /api/v1/greet")));
  expect([await greet(one), await greet(other)]).toEqual([{ 200: 3 }, { "429 rate_limit_exceeded": 3 }]);

  await redis.send("CONFIG", "SET", "maxmemory", "1");
  for (let probes = 0; probes < 2; probes++) await site.clock.advance("1s");
  await redisIs(other, "down");
  expect(await greet(other)).toEqual({ 200: 3 });
});
