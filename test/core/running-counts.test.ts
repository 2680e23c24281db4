import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { listGroups, mergeGroupSizesJob } from "../../src/core/accounts/groups.ts";
import { countSignIns, tallySignInsJob } from "../../src/core/audit/count-sign-ins.ts";
import { manualClock } from "../support/clock.ts";
import { openSiteDatabase } from "../support/databases.ts";
import { times } from "../support/eventually.ts";
import { createSite } from "../support/site.ts";

const NEVER_STOPPING = new AbortController().signal;

test("the size of each group follows every change to the users, before and after a merge", async () => {
  await using site = createSite();
  const db = await openSiteDatabase(site);
  const groups = fc.subarray(["salsa", "tango", "waltz"]).map((names) => `{${names}}`);
  const some = fc.integer({ min: 2, max: 4 });
  const add = `insert into users (username, username_key, groups, created_at)
               select name, name, $2::text::text[], now() from (select gen_random_uuid() as name from generate_series(1, $1::int)) made`;
  const steps = fc.oneof(
    fc.tuple(fc.constant(add), some, groups),
    fc.tuple(fc.constant("update users set groups = $2::text::text[] where id % $1 = 0"), some, groups),
    fc.tuple(fc.constant("delete from users where id % $1 = 1"), some),
  );
  const merge = () => mergeGroupSizesJob(db).run(NEVER_STOPPING);
  const recount = "select name, count(*) as members from users, unnest(groups) as name group by name order by name";

  for (const [[text, ...values], isMerged] of await fc.sample(fc.tuple(steps, fc.boolean()), {
    numRuns: 60,
    seed: 1,
  })) {
    await Promise.all([db.query(text, values), isMerged && times(2, merge)]);
    expect(await listGroups(db, [])).toEqual([...(await db.query(recount))]);
  }
  await merge();
  expect(await db.query("select from group_sizes")).toHaveLength((await db.query(recount)).length);
});

test("the chart counts each sign-in once, whether or not its hour has been tallied", async () => {
  await using site = createSite();
  const [db, clock] = [await openSiteDatabase(site), manualClock(Date.parse("2030-01-15T01:02:00Z"))];
  const record = (event, at) =>
    db.query("insert into audit_events (event, at, detail) values ($1, $2, '{}')", [event, at]);
  const tally = () => times(2, () => tallySignInsJob({ db, clock }).run(NEVER_STOPPING));
  async function chart() {
    const days = (await countSignIns({ db, clock })).filter(({ successes, failures }) => successes + failures > 0);
    return days.map(({ date, successes, failures }) => `${date} ${successes} ${failures}`);
  }

  for (const at of ["01T23:59:59", "02T00:00:00", "14T23:59:59", "15T00:00:00", "15T01:01:00"])
    await record("signed_in", `2030-01-${at}Z`);
  await record("sign_in_failed", "2030-01-14T23:00:00Z");
  await record("user_created", "2030-01-10T12:00:00Z");
  expect(await chart()).toEqual(["2030-01-02 1 0", "2030-01-14 1 1", "2030-01-15 2 0"]);

  await tally();
  // The hour ended two minutes ago, and another instance commits one of its events only now.
  await record("signed_in", "2030-01-15T00:59:59Z");
  expect(await chart()).toEqual(["2030-01-02 1 0", "2030-01-14 1 1", "2030-01-15 3 0"]);

  await clock.advance("24h");
  await tally();
  await db.query("delete from audit_events");
  expect(await chart()).toEqual(["2030-01-14 1 1", "2030-01-15 3 0"]);
  expect(await db.query("select from sign_in_hours")).toHaveLength(4);
});
