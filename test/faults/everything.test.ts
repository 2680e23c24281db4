import { expect, test } from "bun:test";
import * as fc from "fast-check";
import postgres from "postgres";
import { outcome } from "../support/api.ts";
import { eventually } from "../support/eventually.ts";
import { startDeployment } from "../support/mixed-traffic/deployment.ts";
import { reckon } from "../support/mixed-traffic/reckoning.ts";
import { startMixedTraffic } from "../support/mixed-traffic/traffic.ts";
import { WAYS_IN } from "../support/mixed-traffic/ways-in.ts";
import { ownPostgres } from "../support/own-postgres.ts";

/** Each round has every fault once. If the variable is set, the counts are printed. */
const ROUNDS = Number(process.env.FAULT_ROUNDS ?? 1);
const ROUND_LIMIT_MS = 900_000;

const SETTINGS = {
  "database.timeout": "2s",
  "auth.email.timeout": "2s",
  // Nothing may expire before it is checked.
  "auth.jwt.ttl": "24h",
  "auth.session.refresh_grace": "1d",
};

/** Faults of the service and its database. Each resolves once it has struck, and its cause is gone. */
function strikesAt(deployment, server, traffic) {
  const { relays, outcomes } = deployment;
  const refusals = () => outcomes["503 unavailable"] ?? 0;
  const noticed = (before = refusals()) => traffic.until(() => refusals() > before);

  const kill = (index) => async () => {
    await deployment.kill(index);
    await deployment.start(index);
  };
  const stopPostgres = (signal) => async () => {
    const pid = server.pid();
    process.kill(pid, signal);
    await eventually(() => server.pid() !== pid, 60_000);
  };
  const cutOff = (some, mode, recover) => async () => {
    for (const relay of some) relay.set(mode);
    await noticed();
    await Promise.all(some.map(recover));
  };

  return [
    kill(0),
    stopPostgres("SIGKILL"),
    kill(1),
    cutOff(relays.databases, "frozen", (relay) => relay.deliverLate()),
    stopPostgres("SIGQUIT"),
    cutOff([relays.databases[1]], "frozen", (relay) => relay.set("up")),
    cutOff([relays.databases[0]], "down", (relay) => relay.set("up")),
  ];
}

/** What else is wrong during each strike. Later rounds pair them differently. */
const OUTAGES = [
  { smtp: "frozen", logouts: "frozen", webhooks: "frozen" },
  {},
  { logouts: "down", webhooks: "frozen" },
  { smtp: "down", webhooks: "down" },
  { logouts: "frozen" },
];

test(
  "every way in, the gate and the provider lose nothing on two instances while everything around them fails",
  async () => {
    await using cleanup = new AsyncDisposableStack();
    const server = cleanup.use(await ownPostgres());
    const deployment = await startDeployment(cleanup, server.url, { settings: SETTINGS });
    const { relays, instances, outcomes, postbox, schema } = deployment;
    const traffic = startMixedTraffic(deployment, { everyMs: 100 });
    cleanup.defer(traffic.halt);
    const isReady = async (app) => outcome(await app.call("GET /api/ready")) === "200";
    const recovered = () => eventually(async () => (await Promise.all(instances.map(isReady))).every(Boolean), 60_000);

    const strikes = strikesAt(deployment, server, traffic);
    const delays = await fc.sample(fc.nat({ max: 300 }), { numRuns: ROUNDS * strikes.length });
    await traffic.flows(4);
    for (const [turn, delayMs] of delays.entries()) {
      const outage = Object.entries(OUTAGES[turn % OUTAGES.length]);
      for (const [name, mode] of outage) relays[name].set(mode);
      await traffic.flows(1);
      await Bun.sleep(delayMs);
      await strikes[turn % strikes.length]();
      for (const [name] of outage) relays[name].set("up");
      await recovered();
      await traffic.flows(2);
    }
    const waysThrough = () => new Set(traffic.visits.filter((each) => each.isComplete).map(({ person }) => person.way));
    await traffic.until(() => waysThrough().size === Object.keys(WAYS_IN).length);
    await traffic.finish();
    expect(traffic.faults).toEqual([]);

    const sql = cleanup.adopt(postgres(server.url, { connection: { search_path: schema } }), (each) => each.end());
    const promises = Object.entries(await reckon(sql, deployment, traffic));
    if (process.env.FAULT_ROUNDS) {
      console.table(
        Object.fromEntries(promises.map(([name, { made, broken }]) => [name, { made, broken: broken.length }])),
      );
      console.log({ visits: traffic.visits.length, repeatedMails: postbox.count.repeated, outcomes });
    }
    expect(promises.filter(([, { broken }]) => broken.length > 0)).toEqual([]);
  },
  ROUNDS * ROUND_LIMIT_MS,
);
