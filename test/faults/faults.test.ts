import { expect, test } from "bun:test";
import { AUTH, outcome } from "../support/api.ts";
import { eventually } from "../support/eventually.ts";
import { deploy } from "../support/instance.ts";
import { ownPostgres } from "../support/own-postgres.ts";
import { startProcess } from "../support/process.ts";
import { createSite } from "../support/site.ts";
import { slowRequest } from "../support/slow-request.ts";
import { smtpError, startSmtp } from "../support/smtp.ts";
import { startTraffic } from "../support/traffic.ts";

// Real processes on the system's clock, under steady sign-in traffic.
const LONG_MS = 240_000;

test(
  "Postgres crashed or restarted: 503 meanwhile, recovery unaided, nothing lost",
  async () => {
    await using postgres = await ownPostgres();
    await using site = createSite({ "database.url": postgres.url });
    const app = await startProcess(site);
    const traffic = startTraffic(site, () => app);
    // An immediate shutdown skips the checkpoint, so the next start recovers as after a crash.
    for (const signal of ["SIGKILL", "SIGQUIT", "SIGINT"]) {
      await traffic.flows();
      const pid = postgres.pid();
      process.kill(pid, signal);
      await eventually(async () => postgres.pid() !== pid && (await app.call("GET /api/ready")).status === 200, 60_000);
    }
    await traffic.flows();
    await traffic.stop();
    await traffic.expectNothingLost(app);
    expect(["200", "204", "503 unavailable"]).toEqual(expect.arrayContaining([...traffic.outcomes]));
  },
  LONG_MS,
);

test(
  "Postgres frozen for one instance: it answers from memory, then catches up on revocations",
  async () => {
    await using site = createSite();
    const healthy = await startProcess(site);
    const relay = await site.relayDatabase();
    // On a busy machine, this deadline is missed now and then. So the start is retried, and the other instance counts.
    const app = await eventually(() => startProcess(site, { env: { DLC_DATABASE_TIMEOUT: "1s" } }), 60_000);
    const traffic = startTraffic(site, () => app);
    const { token } = await healthy.signIn(site.email);
    await traffic.flows();

    relay.set("frozen");
    await healthy.ok(`POST ${AUTH}/logout`, { token });
    await eventually(() => traffic.outcomes.has("503 unavailable"));
    expect(await app.validate(token)).toBe("200");

    relay.set("up");
    await eventually(async () => (await app.validate(token)) === "401 invalid_token");
    await traffic.flows();
    await traffic.stop();
    await traffic.expectNothingLost(healthy);
  },
  LONG_MS,
);

test(
  "SMTP down, then frozen: no request fails, and every mail arrives",
  async () => {
    await using site = createSite({ "auth.email.timeout": "1s" });
    const smtp = await site.relaySmtp();
    const app = await startProcess(site);
    const traffic = startTraffic(site, () => app);
    for (const mode of ["up", "down", "frozen", "up"]) {
      smtp.set(mode);
      await traffic.flows(15);
    }
    await traffic.stop();
    await traffic.expectNothingLost(app);
    expect([...traffic.outcomes].sort()).toEqual(["200", "204"]);
  },
  LONG_MS,
);

test("recipients that get 4xx, 5xx or silence hold up no one else", async () => {
  const refusals = {
    later: smtpError(451, "Later"),
    never: smtpError(550, "No such user"),
    silent: new Promise(() => {}),
  };
  await using smtp = await startSmtp({ refuse: (to) => refusals[to.split("@")[0]] });
  await using site = createSite({ ...smtp.settings, "auth.email.timeout": "10m", "server.shutdown_timeout": "0" });
  const app = await startProcess(site);
  for (const name of [...Array(15).fill("later"), ...Array(15).fill("never"), "silent", "fine"]) {
    await app.ok(`POST ${AUTH}/magic-link/request`, { body: { email: `${name}@x.test` } });
  }
  expect((await eventually(() => smtp.received[0])).to).toEqual(["fine@x.test"]);
});

test("SIGTERM under traffic: no answer is an error, the exit is 0, and no mail is left behind", async () => {
  await using site = createSite();
  const app = await startProcess(site);
  const traffic = startTraffic(site, () => app);
  await traffic.flows(20);
  expect(await app.stop()).toBe(0);
  await traffic.stop();
  expect([await site.count("outbox"), [...traffic.outcomes].sort()]).toEqual([0, ["200", "204"]]);
  await traffic.expectNothingLost(await startProcess(site));
});

test("a dribbled body is given up, and an endless one is cut off", async () => {
  await using app = await deploy();
  using dribbled = await slowRequest(new URL(app.url).port, `${AUTH}/login`, { username: "ann", password: "x" });

  let chunks = 0;
  const body = new ReadableStream({
    pull: (stream) => (++chunks < 20_000 ? stream.enqueue(new Uint8Array(16_384)) : stream.close()),
  });
  expect(await app.call(`POST ${AUTH}/login`, { body }).then(outcome, () => "hung up")).toMatch(
    /^(413 payload_too_large|hung up)$/,
  );
  expect(chunks).toBeLessThan(20_000);

  expect(await dribbled.answer).toMatch(/^HTTP\/1.1 400[\s\S]*connection: close/i);
});
