import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { decodeJwt, decodeProtectedHeader } from "jose";
import postgres from "postgres";
import { MAX_PAGE_ROWS } from "../../../src/platform/db/feed.ts";
import { createVault } from "../../../src/platform/secrets.ts";
import { ADMIN, AUTH, outcome } from "../../support/api.ts";
import { API_KEYS } from "../../support/api-keys.ts";
import { siteWithKeyOf, succeedAt } from "../../support/backup.ts";
import { eventually, times } from "../../support/eventually.ts";
import { setGroups } from "../../support/gate.ts";
import { startInstance } from "../../support/instance.ts";
import { API, CLI, CLIENT_SETTINGS, clientOf } from "../../support/oauth.ts";
import { newUser } from "../../support/people.ts";
import { piecesOf } from "../../support/properties.ts";
import { allTold, askFeed, deployTelling, entered, rotateInEmergency, signOut } from "../../support/telling.ts";

async function read(app, cursor = "", wait = 0, limit = "") {
  const { status, body, text } = await askFeed(app, { cursor, wait, limit });
  expect(status, text).toBe(200);
  return { ...body, sids: body.sessions.map(({ sid }) => sid).sort() };
}

/** Starts a request that waits, and returns once its first reading is in Postgres and released. */
async function waiting(app, site, cursor) {
  let answer;
  await site.sql.begin(async (tx) => {
    await tx`lock table revocations`;
    answer = read(app, cursor, 30);
    await eventually(
      async () => (await tx`select from pg_locks where relation = 'revocations'::regclass and not granted`).length,
    );
  });
  await read(app);
  expect(Bun.peek.status(answer)).toBe("pending");
  return { answer };
}

async function signedOut(app) {
  const user = await newUser(app);
  await signOut(app, user);
  return decodeJwt(user.token).sid;
}

test("only an app with its secret may read, and only others are limited", async () => {
  await using app = await deployTelling({ "rate_limiting.enabled": true });
  const ann = await entered(app);
  const refused = [
    await askFeed(app, {}, null),
    await askFeed(app, {}, { ...API, secret: "wrong" }),
    await askFeed(app, {}, { ...API, id: "notes" }),
    await askFeed(app, {}, { ...CLI, secret: "" }),
    await askFeed(app, { client_id: API.id, client_secret: API.secret }, null),
    await app.call(`GET ${AUTH}/revocations`, { token: await app.adminToken() }),
    await app.call(`GET ${AUTH}/revocations`, { token: ann.tokens.access_token }),
  ];
  expect(refused.map(outcome)).toEqual(refused.map(() => "401 invalid_credentials"));
  expect(refused[0].headers.get("www-authenticate")).toStartWith("Basic");

  expect((await times(120, () => askFeed(app, {}, null))).map(outcome)).toContain("429 rate_limit_exceeded");
  const { status, headers } = await askFeed(app);
  expect([status, headers.get("cache-control")]).toEqual([200, "no-store"]);
});

test("it lists an ended session until its last token expires, and once for a reader with a cursor", async () => {
  await using app = await deployTelling();
  const ann = await entered(app);
  await app.clock.advance("1m");
  const { access_token } = (await clientOf(app).refresh(ann.tokens.refresh_token)).body;
  const before = await read(app);
  await signOut(app, ann);

  const expiresAt = decodeJwt(access_token).exp * 1000;
  const news = await read(app, before.cursor);
  expect([before.sessions, news.tokens]).toEqual([[], []]);
  expect(news.sessions).toEqual([{ sid: ann.sid, expires_at: new Date(expiresAt).toISOString() }]);
  expect((await read(app, news.cursor)).sids).toEqual([]);
  await app.clock.advance(expiresAt - app.clock.now() - 1000);
  expect((await read(app)).sids).toEqual([ann.sid]);
  await app.clock.advance("1s");
  expect((await read(app)).sids).toEqual([]);
});

test("a lost access is listed by its grant, and a removed API key not at all", async () => {
  await using app = await deployTelling({ "apps.notes.groups": ["teachers"] });
  const [admin, user] = [{ token: await app.adminToken() }, await newUser(app)];
  await setGroups(app, admin, user, ["teachers"]);
  const { token, tokens } = await entered(app, user);
  const { id } = (await app.ok(`POST ${API_KEYS}`, { token, body: { name: "script", app: "notes" } })).body;
  await app.ok(`DELETE ${API_KEYS}/${id}`, { token });
  await app.sql`update revocations set expires_at = ${new Date(app.clock.now() + 60_000)}`;
  await setGroups(app, admin, user, []);
  await allTold(app);
  expect(await read(app)).toMatchObject({ sessions: [], tokens: [{ id: decodeJwt(tokens.access_token).grant_id }] });
});

test("kids has the keys of both kinds, and alone tells of an emergency", async () => {
  await using app = await deployTelling();
  const ann = await entered(app);
  const used = [ann.token, ann.tokens.access_token].map((token) => decodeProtectedHeader(token).kid);
  const { cursor } = await read(app);
  const { answer } = await waiting(app, app, cursor);
  await app.asAdmin(`POST ${ADMIN}/jwt/secrets/rotate`, {});
  const published = await Promise.all(["/.well-known/jwks.json", "/oauth/jwks"].map((path) => app.ok(`GET ${path}`)));
  const { kids } = await answer;
  expect(kids).toEqual(published.flatMap(({ body }) => body.keys.map(({ kid }) => kid)).sort());
  expect(kids).toEqual(expect.arrayContaining(used));

  await rotateInEmergency(app);
  await allTold(app);
  const after = await read(app);
  // An entry for each grant would cost every instance and every reader memory, for tokens that no key verifies.
  expect([after.kids.filter((kid) => kids.includes(kid)), after.tokens]).toEqual([[], []]);
});

test("a waiting reader hears of a sign-out at another instance, where its cursor works too", async () => {
  await using app = await deployTelling();
  const other = await startInstance(app);
  const { cursor } = await read(app);
  await read(other);
  const { answer } = await waiting(other, app, cursor);
  const sid = await signedOut(app);
  expect((await answer).sids).toEqual([sid]);
  expect((await read(app, (await answer).cursor)).sids).toEqual([]);
});

test.each([
  ["its time is up", (app) => app.clock.advance("30s")],
  ["the instance drains", (app) => app.stop()],
])("a wait ends with no news when %s", async (_, end) => {
  await using app = await deployTelling();
  const { answer } = await waiting(app, app, (await read(app)).cursor);
  await end(app);
  expect(await answer).toMatchObject({ sessions: [], tokens: [], cursor: expect.any(String) });
});

test("with no cursor, or with news, it does not wait", async () => {
  await using app = await deployTelling();
  const { cursor } = await read(app, "", 30);
  const sid = await signedOut(app);
  expect((await read(app, cursor, 30)).sids).toEqual([sid]);
});

test("without Postgres it gives 503, never an empty answer", async () => {
  await using app = await deployTelling();
  await read(app);
  app.configure({ "database.timeout": "3s" });
  const relay = await app.relayDatabase();
  const cutOff = await startInstance(app);
  const { cursor } = await read(cutOff);
  relay.set("down");
  expect(outcome(await askFeed(cutOff, { cursor }))).toBe("503 unavailable");
});

test("in whatever order transactions commit, a reader gets each entry once, at its next reading", async () => {
  await using app = await deployTelling();
  const sql = postgres(app.settings["database.url"], { max: 3, connection: { search_path: app.schema } });
  const writers = await times(3, () => sql.reserve());
  app.cleanup.defer(() => sql.end({ timeout: 0 }));
  let { cursor } = await read(app);

  const step = fc.tuple(fc.constantFrom("write", "write", "commit", "rollback", "read", "read"), fc.nat(2));
  const lateCommit = [["write", 0], ["write", 1], ["commit", 1], ["read"], ["commit", 0], ["read"]];
  async function play(steps) {
    const open = writers.map(() => []);
    const committed = [];
    for (const [action, index] of [...steps, ["commit", 2], ["commit", 1], ["commit", 0], ["read"]]) {
      if (action === "read") {
        const news = await read(app, cursor);
        expect(news.sids).toEqual(committed.splice(0).sort());
        cursor = news.cursor;
      } else if (action === "write") {
        if (open[index].length === 0) await writers[index]`begin`;
        open[index].push(crypto.randomUUID());
        await writers[
          index
        ]`insert into revocations (session_id, expires_at) values (${open[index].at(-1)}, now() + '1 hour')`;
      } else if (open[index].length > 0) {
        await writers[index].unsafe(action);
        const sids = open[index].splice(0);
        if (action === "commit") committed.push(...sids);
      }
    }
  }
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 16 }), play), {
    numRuns: 40,
    examples: [[lateCommit]],
    endOnFailure: true,
  });
});

const revokeMany = (app, count, life = "1 hour") =>
  app.sql`insert into revocations (session_id, expires_at)
          select gen_random_uuid(), ${new Date(app.clock.now())}::timestamptz + ${life}::interval from generate_series(1, ${count}::int)
          returning session_id`.then((rows) => rows.map(({ session_id }) => session_id));

test("with a limit it comes in pages, at any instance, and a commit between two pages is not lost", async () => {
  await using app = await deployTelling();
  const instances = [app, await startInstance(app)];
  const sql = postgres(app.settings["database.url"], { max: 1, connection: { search_path: app.schema } });
  app.cleanup.defer(() => sql.end({ timeout: 0 }));
  // Its rows sort before all the others, but appear only after the first page.
  await sql`begin`;
  const late = await revokeMany({ ...app, sql }, 1);
  const first = await revokeMany(app, 3);
  await revokeMany(app, 6, "-1 second");
  const second = await revokeMany(app, 4);

  const pages = [await read(app, "", 0, 3)];
  await sql`commit`;
  while (pages.at(-1).more) pages.push(await read(instances[pages.length % 2], pages.at(-1).cursor, 30, 3));
  expect(pages.map(({ sids }) => sids.length)).toEqual([3, 0, 0, 3, 1]);
  expect(pages.flatMap(({ sids }) => sids).sort()).toEqual([...first, ...second].sort());
  expect(await read(app, pages.at(-1).cursor, 0, 3)).toMatchObject({ sids: late, more: false });
  for (const limit of ["0", "10001", "all"])
    expect(outcome(await askFeed(app, { limit }))).toBe("400 validation_failed");
});

test("with no limit one answer has every page, and an instance that starts loads them all", async () => {
  await using app = await deployTelling();
  const earlier = await revokeMany(app, MAX_PAGE_ROWS + 1);
  const user = await newUser(app);
  await signOut(app, user);

  const { sids, more, cursor } = await read(app);
  expect([sids, more]).toEqual([[...earlier, decodeJwt(user.token).sid].sort(), false]);
  expect((await read(app, cursor)).sids).toEqual([]);
  const started = await startInstance(app);
  expect(outcome(await started.call(`GET ${AUTH}/verify`, { token: user.token }))).toBe("401 invalid_token");
});

test("a damaged cursor is refused or starts over, and a wrong wait is refused", async () => {
  await using app = await deployTelling();
  const sid = await signedOut(app);
  const { cursor } = await read(app);
  const damage = fc.tuple(fc.nat(cursor.length), fc.nat(3), piecesOf("0", "f", "A", ".", "-", "\0", "'", "é", " "));
  await fc.assert(
    fc.asyncProperty(damage, async ([at, cut, added]) => {
      const damaged = cursor.slice(0, at) + added + cursor.slice(at + cut);
      const answer = await askFeed(app, { cursor: damaged });
      if (answer.status !== 200) expect(answer.status).toBe(400);
      else expect(answer.body.sessions).toMatchObject(damaged === cursor ? [] : [{ sid }]);
    }),
    { numRuns: 100 },
  );
  for (const wait of ["31", "-1", "soon"]) expect(outcome(await askFeed(app, { wait }))).toBe("400 validation_failed");
});

test.each([
  ["another run of Postgres", (position) => position.replace(/^\d/, "9")],
  ["the future", (position) => position.replace(/ .*/, " 4000000000:4000000000:")],
])("a cursor from %s, as after a failover, starts over", async (_, move) => {
  await using app = await deployTelling();
  const sid = await signedOut(app);
  const [encoded, rest] = (await read(app)).cursor.split(".");
  const vault = createVault(app.settings["auth.encryption_key"]);
  const cursorAt = (position) =>
    vault.stamp("revocation cursor", `${Buffer.from(position).toString("base64url")}.${rest.slice(0, 16)}`);
  const position = Buffer.from(encoded, "base64url").toString();
  expect((await read(app, cursorAt(position))).sids).toEqual([]);
  expect((await read(app, cursorAt(move(position)))).sids).toEqual([sid]);
});

test("a restore keeps the feed and what the outbox owes, and an old cursor misses nothing", async () => {
  await using app = await deployTelling();
  const ann = await entered(app);
  const { cursor } = await read(app);
  await app.stop();
  await app.sql`delete from sessions`;
  const file = `${app.folder}/all.backup`;
  await succeedAt(app, "backup", file);

  const settings = { ...CLIENT_SETTINGS, "apps.notes.backchannel_logout_uri": app.notes.url };
  await using restored = siteWithKeyOf(app, settings);
  await succeedAt(restored, "restore", file);
  expect((await read(await startInstance(restored), cursor)).sids).toEqual([ann.sid]);
  await allTold(restored);
  expect(app.notes.calls.length).toBe(1);
});
