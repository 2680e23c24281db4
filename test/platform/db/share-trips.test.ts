import { expect, test } from "bun:test";
import { loadSettings } from "../../../src/platform/config/load.ts";
import { openDatabase } from "../../../src/platform/db/database.ts";
import { shareTrips } from "../../../src/platform/db/share-trips.ts";
import { migrateSite } from "../../support/databases.ts";
import { times } from "../../support/eventually.ts";
import { createSite } from "../../support/site.ts";

async function databaseWithNumbers(site) {
  await migrateSite(site);
  const db = openDatabase(loadSettings({ env: {}, file: site.file }).settings.database, { isOn: false }, { warn() {} });
  site.cleanup.defer(db.close);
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

test("nothing is sent again after a lost connection, since it may have been committed", async () => {
  let trips = 0;
  const send = shareTrips(async () => {
    trips++;
    throw Object.assign(new Error("lost"), { code: "CONNECTION_CLOSED" });
  });
  const outcomes = await times(2, (index) => send([insert(index)]).catch(({ message }) => message));
  expect([outcomes, trips]).toEqual([["lost", "lost"], 1]);
});
