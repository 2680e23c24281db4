import { expect, test } from "bun:test";
import { shareTrips } from "../../../src/platform/db/share-trips.ts";
import { openSiteDatabase } from "../../support/databases.ts";
import { times } from "../../support/eventually.ts";
import { createSite } from "../../support/site.ts";

async function databaseWithNumbers(site) {
  const db = await openSiteDatabase(site);
  await db.query("create table numbers (number int check (number <> 13))");
  return db;
}

const insert = (number) => ["insert into numbers values ($1) returning number, xmin::text as writer", [number]];

test("requests at once share a commit, and each gets its own rows", async () => {
  await using site = createSite();
  const db = await databaseWithNumbers(site);
  const [[[one], [two]], none, [three]] = await Promise.all([
    db.shared.batch(insert(1), insert(2)),
    db.shared.query("select where false"),
    db.shared.query(...insert(3)),
  ]);
  const [later] = await db.shared.query(...insert(4));

  expect([one.number, two.number, none.length, three.number]).toEqual([1, 2, 0, 3]);
  expect([two.writer, three.writer]).toEqual([one.writer, one.writer]);
  expect(later.writer).not.toBe(one.writer);
});

test("a batch that Postgres refuses stores nothing, and the others are stored once", async () => {
  await using site = createSite();
  const db = await databaseWithNumbers(site);
  const outcomes = await times(3, (index) =>
    db.shared.batch(insert(index), insert(12 + index)).then(
      () => "stored",
      ({ code }) => code,
    ),
  );

  expect(outcomes).toEqual(["stored", "23514", "stored"]);
  const rows = await db.query("select number from numbers order by number");
  expect(rows.map(({ number }) => number)).toEqual([0, 2, 12, 14]);
});

test.each(["CONNECTION_CLOSED", undefined])(
  "nothing is sent again after the error %p, which may follow a commit",
  async (code) => {
    let trips = 0;
    const send = shareTrips(async () => {
      trips++;
      throw Object.assign(new Error("lost"), { code, index: 1 });
    }, 1000);
    const outcomes = await times(2, (index) => send([insert(index)]).catch(({ message }) => message));
    expect([outcomes, trips]).toEqual([["lost", "lost"], 1]);
  },
);

test("a batch that is sent again has only the time that its request has left", async () => {
  await using site = createSite({ "database.timeout": "20s" });
  const db = await databaseWithNumbers(site);
  const [[{ setting }]] = await Promise.all([
    db.shared.query("select setting::int from pg_settings, pg_sleep(0.1) where name = 'statement_timeout'"),
    db.shared.query(...insert(13)).catch(() => undefined),
  ]);
  expect(setting).toBeWithin(1, 19_901);
});

test("a value that cannot be sent fails only its own request", async () => {
  await using site = createSite();
  const db = await databaseWithNumbers(site);
  for (const faulty of [["select $1::timestamptz", [new Date(Number.NaN)]], insert(undefined)]) {
    const outcomes = await Promise.allSettled([insert(1), faulty, insert(2)].map((query) => db.shared.batch(query)));
    expect(outcomes.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
  }
  expect(await db.query("select from numbers")).toHaveLength(4);
});

test("a request that waits for a lock holds up no other, and goes on waiting by itself", async () => {
  await using site = createSite();
  const db = await databaseWithNumbers(site);
  await db.query(...insert(1));
  const { blocked } = await db.transaction(async (tx) => {
    await tx.query("update numbers set number = 2");
    const blocked = db.shared.query("update numbers set number = number * 10 where number < 5 returning number");
    expect((await db.shared.query(...insert(7)))[0].number).toBe(7);
    return { blocked };
  });
  expect((await blocked)[0].number).toBe(20);
  expect(await db.query("select from numbers")).toHaveLength(2);
});

test("a request gets no answer from a trip that left before it asked", async () => {
  const trips = [];
  const send = shareTrips(
    (queries) => new Promise((resolve) => trips.push(() => resolve(queries.map(() => [])))),
    1000,
  );
  const answered = [];
  const ask = (name) => send([["select", []]]).then(() => answered.push(name));
  const early = ask("early");
  await new Promise(setImmediate);
  void ask("late");
  trips[0]();
  await early;
  await new Promise(setImmediate);
  expect([answered, trips.length]).toEqual([["early"], 2]);
});

test("a burst is spread over several trips, and each request still gets its own rows", async () => {
  await using site = createSite();
  const db = await databaseWithNumbers(site);
  const rows = (await times(65, (index) => db.shared.query(...insert(100 + index)))).flat();
  expect(rows.map(({ number }) => number)).toEqual(Array.from({ length: 65 }, (_, index) => 100 + index));
  expect(new Set(rows.map(({ writer }) => writer)).size).toBe(3);
});
