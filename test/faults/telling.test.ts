import { expect, test } from "bun:test";
import { eventually } from "../support/eventually.ts";
import { startProcess } from "../support/process.ts";
import {
  answerWith,
  entered,
  eventsSentTo,
  freeze,
  sessionsNamedTo,
  signOut,
  tellingSite,
} from "../support/telling.ts";

const start = async (site, options) => ({ ...site, ...(await startProcess(site, options)) });

function forgetAndAccept({ notes, crm }) {
  for (const receiver of [notes, crm]) {
    receiver.calls.length = 0;
    answerWith(receiver, 204);
  }
}

async function expectTold(site, sessions) {
  await eventually(async () => (await site.count("outbox_calls")) === 0);
  // A call that the old process made just before it ended may arrive beside its repeat.
  expect(new Set(sessionsNamedTo(site.notes))).toEqual(new Set(sessions.map(({ named }) => named)));
  const ended = eventsSentTo(site.crm).map(({ data }) => data.detail.session_id);
  expect(new Set(ended)).toEqual(new Set(sessions.map(({ sid }) => sid)));
}

test("kill -9 loses no call, whether under way or just committed", async () => {
  await using site = tellingSite({ events: ["signed_out"] });
  const app = await start(site);
  const [ann, bob] = [await entered(app), await entered(app)];
  for (const receiver of [site.notes, site.crm]) freeze(site, receiver);
  await signOut(app, ann);
  await eventually(() => site.notes.calls.length > 0 && site.crm.calls.length > 0);
  await signOut(app, bob);
  await app.stop("SIGKILL");

  expect(await site.count("outbox_calls")).toBe(4);
  forgetAndAccept(site);
  await start(site, { port: app.port });
  await expectTold(site, [ann, bob]);
});

test("SIGTERM ends the process well although a receiver is frozen, and the next one makes the call", async () => {
  await using site = tellingSite({ events: ["signed_out"], "server.shutdown_timeout": "1s" });
  const app = await start(site);
  const ann = await entered(app);
  for (const receiver of [site.notes, site.crm]) freeze(site, receiver);
  await signOut(app, ann);
  await eventually(() => site.notes.calls.length > 0 && site.crm.calls.length > 0);
  expect(await app.stop()).toBe(0);

  forgetAndAccept(site);
  await start(site, { port: app.port });
  await expectTold(site, [ann]);
});
