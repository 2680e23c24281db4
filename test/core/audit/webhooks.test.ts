import { expect, test } from "bun:test";
import { join } from "node:path";
import { ADMIN, AUTH, BROWSER } from "../../support/api.ts";
import { runAt, succeedAt } from "../../support/backup.ts";
import { eventually } from "../../support/eventually.ts";
import { startInstance } from "../../support/instance.ts";
import { startReceiver } from "../../support/oauth.ts";
import { newAdmin, newUser, REMOVALS } from "../../support/people.ts";
import {
  allTold,
  answerWith,
  attemptsAfter,
  deliveries,
  deployTelling,
  entered,
  eventsSentTo,
  signOut,
  URL_TOKEN,
  WEBHOOK_SECRET,
  webhookSettings,
} from "../../support/telling.ts";

const OTHER_SECRET = btoa("another secret, with no prefix..");
const NO_CRM = { "webhooks.crm.url": undefined, "webhooks.crm.secret": undefined, "webhooks.crm.events": undefined };
const typesSentTo = (receiver) => eventsSentTo(receiver).map(({ type }) => type);

test("with no filter, each event of the audit trail arrives once, as the admin API gives it", async () => {
  await using app = await deployTelling({ events: [] });
  const admin = await newAdmin(app);
  await signOut(app, await entered(app));
  await app.ok(`POST ${ADMIN}/apps`, { token: admin.token, body: { id: "wiki", name: "Wörter" } });
  await allTold(app);

  const { events } = (await app.ok(`GET ${ADMIN}/audit`, admin)).body;
  const inOrder = (bodies) => bodies.map((body) => JSON.stringify(body)).sort();
  expect(inOrder(eventsSentTo(app.crm))).toEqual(
    inOrder(events.map((data) => ({ type: data.event, timestamp: data.at, data }))),
  );
  expect(typesSentTo(app.crm)).toEqual(expect.arrayContaining(["user_created", "app_entered", "signed_out"]));
  expect(new Set(app.crm.calls.map(({ headers }) => headers["webhook-id"])).size).toBe(events.length);
  expect(app.crm.calls[0].headers["content-type"]).toBe("application/json");
  expect(() => eventsSentTo(app.crm, OTHER_SECRET)).toThrow("No matching signature");
});

test("a retry keeps its id and body, and takes the time, URL and secret of the moment", async () => {
  await using app = await deployTelling({ events: ["user_created"] });
  answerWith(app.crm, 500);
  await newUser(app);
  await attemptsAfter(app, 0);
  const moved = startReceiver(app);
  app.configure({ "webhooks.crm.url": moved.url, "webhooks.crm.secret": OTHER_SECRET });
  await app.reload();
  await allTold(app);

  expect(eventsSentTo(moved, OTHER_SECRET)).toEqual(eventsSentTo(app.crm).slice(-1));
  const [first, second] = [app.crm.calls[0].headers, moved.calls[0].headers];
  expect(second["webhook-id"]).toBe(first["webhook-id"]);
  expect(second["webhook-timestamp"] - first["webhook-timestamp"]).toBe(1);
});

test("a reload adds a webhook, changes its filter and removes it", async () => {
  await using app = await deployTelling();
  async function visitAfter(settings) {
    app.configure(settings);
    expect((await app.reload()).restart_required).toEqual([]);
    app.crm.calls.length = 0;
    await signOut(app, await newUser(app));
    await allTold(app);
    return typesSentTo(app.crm).sort();
  }
  expect(await visitAfter(webhookSettings("crm", app.crm, ["signed_in"]))).toEqual(["signed_in"]);
  expect(await visitAfter({ "webhooks.crm.events": "user_created, signed_out" })).toEqual([
    "signed_out",
    "user_created",
  ]);
  expect(await visitAfter(NO_CRM)).toEqual([]);
});

test("what waits for a removed webhook is dropped, after a while in which another instance could send it", async () => {
  await using app = await deployTelling({ events: ["user_created"] });
  answerWith(app.crm, 500);
  await newUser(app);
  await attemptsAfter(app, 0);
  app.configure(NO_CRM);
  await app.reload();
  await attemptsAfter(app, "4m");
  expect(await deliveries(app)).toMatchObject([
    { receiver: "webhook crm", last_error: expect.stringContaining("settings") },
  ]);
  await attemptsAfter(app, "1m");
  expect(await deliveries(app)).toEqual([]);
});

test("commands send nothing themselves, and the service sends their events when it next runs", async () => {
  await using app = await deployTelling({ events: ["user_created", "users_imported"] });
  await allTold(app);
  await app.stop();
  app.crm.calls.length = 0;
  const file = join(app.folder, "users.csv");
  await Bun.write(file, `email\n${app.newEmail()}\n`);
  expect((await runAt(app, "users", "import", file)).exitCode).toBe(0);
  expect((await runAt(app, "admin", app.email)).exitCode).toBe(0);
  expect(app.crm.calls).toEqual([]);
  await startInstance(app);
  await allTold(app);
  expect(typesSentTo(app.crm).sort()).toEqual(["user_created", "users_imported"]);
});

test("a change that is rolled back sends neither a webhook nor a logout token", async () => {
  await using app = await deployTelling({ events: ["signed_out"] });
  const ann = await entered(app);
  await app.sql.unsafe(`
    create function refuse() returns trigger language plpgsql as $$ begin raise 'refused at the commit'; end $$;
    create constraint trigger refuse after insert on audit_events initially deferred for each row execute function refuse()`);
  expect((await app.call(`POST ${AUTH}/logout`, ann)).status).toBe(500);
  await allTold(app);
  expect([app.crm.calls, app.notes.calls, await app.validate(ann.token)]).toEqual([[], [], "200"]);
});

test("what is sent after a user's deletion holds nothing of them but their id", async () => {
  await using app = await deployTelling({ events: [] });
  const admin = await newAdmin(app);
  await allTold(app);
  answerWith(app.crm, 500);
  const ann = await entered(app);
  await app.ok(`PATCH ${AUTH}/me`, { token: ann.token, body: { display_name: "Ann Oakley" } });
  await REMOVALS.deleting(app, admin, ann);
  await attemptsAfter(app, 0);
  expect(eventsSentTo(app.crm).find(({ data }) => data.actor_id === ann.id).data.ip).toBe("127.0.0.1");
  for (const personal of [ann.email, "Oakley"])
    expect((await app.dump()) + JSON.stringify(app.crm.calls)).not.toContain(personal);

  app.crm.calls.length = 0;
  answerWith(app.crm, 204);
  await allTold(app);
  const hers = eventsSentTo(app.crm).filter(({ type, data }) => data.user_id === ann.id && type !== "user_deleted");
  expect(hers.length).toBeGreaterThan(2);
  expect(hers.filter(({ data }) => data.ip !== null)).toEqual([]);
});

test("no log, table, event, page or command shows a webhook's URL or secret", async () => {
  await using app = await deployTelling();
  app.crm.answer = ({ url }) => new Response(`No ${url} here`, { status: 404 });
  const admin = await newAdmin(app);
  app.configure(webhookSettings("crm", app.crm, []));
  await app.reload();
  await attemptsAfter(app, "1s");
  await eventually(() => app.logText().includes("it answered 404"));
  const shown = [
    await app.ok(`GET ${ADMIN}/config`, admin),
    await app.ok(`GET ${ADMIN}/deliveries`, admin),
    await app.ok(`GET ${ADMIN}/audit`, admin),
    await app.ok("GET /admin", { cookies: admin.cookies, headers: BROWSER }),
    await app.ok("GET /metrics"),
    ...app.crm.calls,
  ].map(({ text }) => text);
  shown.push(await succeedAt(app, "config", "check"));

  app.configure({ "webhooks.crm.url": `ftp://127.0.0.1/${URL_TOKEN}`, "webhooks.crm.secret": `${WEBHOOK_SECRET}!` });
  const refused = await app.call(`POST ${ADMIN}/config/reload`, admin);
  expect(refused.status).toBe(400);
  const everything = [...shown, refused.text, app.logText(), await app.dump()].join("\n");
  expect(everything).toContain("webhooks.crm.url");
  for (const secret of [URL_TOKEN, app.crm.url, WEBHOOK_SECRET.slice(6)]) expect(everything).not.toContain(secret);
});
