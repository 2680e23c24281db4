import { afterAll, beforeAll, expect, test } from "bun:test";
import * as fc from "fast-check";
import { AUTH, BROWSER, outcome } from "../../support/api.ts";
import { eventually } from "../../support/eventually.ts";
import { instanceThatCounts, usually } from "../../support/fast-paths.ts";
import { GATE, setGroups } from "../../support/gate.ts";
import { askAbout, deployWithApps, MARKS, newVisitor, WIKI } from "../../support/gated-apps.ts";
import { startInstance } from "../../support/instance.ts";
import { newAdmin } from "../../support/people.ts";

let app;
beforeAll(async () => {
  app = await deployWithApps({
    "apps.wiki": { url: WIKI, allow_preflight: true },
    "apps.safe": { url: WIKI, require_second_factor: true },
    "database.timeout": "1s",
  });
});
afterAll(() => app[Symbol.asyncDispose]());

/** Each kind of credential that opens the wiki, as the options of a request. */
async function credentials() {
  const { gateCookies: cookies, token } = await newVisitor(app);
  const { key } = (await app.ok(`POST ${AUTH}/me/api-keys`, { token, body: { name: "script", app: "wiki" } })).body;
  return [{ cookies }, { token }, { token: key }, { cookies, token: "the wiki's own" }];
}

test("the fast path answers exactly as the route does", async () => {
  const { instance, fastAnswers } = await instanceThatCounts(app);

  const [teacher, ended] = [await newVisitor(app, MARKS), await newVisitor(app)];
  await setGroups(app, await newAdmin(app), teacher, ["teachers"]);
  await askAbout(instance, "wiki", { cookies: ended.gateCookies });
  await instance.ok(`POST ${AUTH}/logout`, { token: ended.token });
  const allowed = await credentials();
  const others = [{}, { cookies: teacher.gateCookies }, { token: teacher.token }, { cookies: ended.gateCookies }];

  const questions = fc.record({
    id: usually("wiki", "WIKI", "wik%69", "marks", "safe", "nothing"),
    query: fc.constantFrom("", "?redirect=0", "?copy=1", "?copy=1&copy=0", "?redirect=0&redirect=1", "?a=%00", "?%"),
    credential: fc.constantFrom(...allowed, ...allowed, ...others),
    headers: fc.record(
      {
        "x-forwarded-method": usually("GET", "POST", "OPTIONS"),
        "x-forwarded-host": usually("wiki.example.org", "WIKI.example.org:443", "marks.example.net"),
        "x-forwarded-uri": usually("/a?b", "/_dlc/callback", "/_dlc/sign-out", "/_dlc/other"),
        origin: fc.constantFrom(app.url, MARKS),
        "access-control-request-method": fc.constant("PUT"),
        "x-request-id": fc.constant("given"),
      },
      { requiredKeys: ["x-request-id"] },
    ),
  });

  await fc.assert(
    fc.asyncProperty(questions, async ({ id, query, credential, headers }) => {
      async function ask(slash) {
        const answer = await instance.call(`GET ${GATE}/${id}${slash}${query}`, { ...credential, headers });
        return [answer.status, answer.text, [...answer.headers].filter(([name]) => name !== "date")];
      }
      // A trailing slash leads past the fast path, and leaves the visitor in memory.
      const before = fastAnswers();
      const byRoute = await ask("/");
      expect(fastAnswers()).toBe(before);
      const usual = await ask("");
      if (fastAnswers() > before) expect(usual).toEqual(byRoute);
    }),
    { numRuns: 400 },
  );
  expect(fastAnswers()).toBeGreaterThan(60);
  await instance.stop();
});

test("a visitor seen lately costs no query, until the instance has been cut off for too long to know", async () => {
  const known = await credentials();
  const [unseen] = await credentials();
  const relay = await app.relayDatabase();
  const instance = await startInstance(app);
  const askAll = async (more) =>
    Promise.all(known.map(async (options) => outcome(await askAbout(instance, "wiki", { ...options, ...more }))));
  const all = (expected) => known.map(() => expected);
  expect(await askAll()).toEqual(all("200"));
  await app.clock.advance("4m");

  relay.set("down");
  expect(await askAll()).toEqual(all("200"));
  for (const options of known) expect(outcome(await instance.call(`POST ${GATE}/wiki`, options))).toBe("200");
  expect(outcome(await askAbout(instance, "marks", known[1]))).toBe("403 forbidden");
  expect(outcome(await askAbout(instance, "wiki", unseen))).toBe("503 unavailable");

  await app.clock.advance("30s");
  expect(await askAll()).toEqual(all("503 unavailable"));
  const page = await askAbout(instance, "wiki", { ...known[0], headers: BROWSER });
  expect([page.status, page.text]).toEqual([503, expect.stringContaining("The app cannot be reached")]);
  const headers = { origin: MARKS, "access-control-request-method": "PUT" };
  expect(outcome(await askAbout(instance, "wiki", { method: "OPTIONS", headers }))).toBe("503 unavailable");

  relay.set("up");
  await eventually(async () => {
    await app.clock.advance("2s");
    return (await askAll()).every((each) => each === "200");
  });
  await instance.stop();
});

test.each(["revocations", "user_changes", "apps", "signing_keys"])(
  "an instance that can follow everything but %s fails closed",
  async (table) => {
    const known = await credentials();
    const askAll = () => Promise.all(known.map(async (options) => outcome(await askAbout(app, "wiki", options))));
    expect(await askAll()).toEqual(known.map(() => "200"));
    await app.sql`alter table ${app.sql(table)} rename to away`;
    await app.clock.advance("30s");
    const outcomes = await askAll();
    await app.sql`alter table away rename to ${app.sql(table)}`;
    await app.clock.advance("1m");
    expect(outcomes).toEqual(known.map(() => "503 unavailable"));
  },
);

test.each([
  ["max_visitors", { "cache.in_memory.max_items": 1, "cache.in_memory.max_visitors": 2 }],
  ["without it, a lowered max_items", { "cache.in_memory.max_items": 2 }],
])("%s says how many visitors are remembered", async (_, settings) => {
  await using small = await deployWithApps(settings);
  const visitors = [await newVisitor(small), await newVisitor(small), await newVisitor(small)];
  for (const { gateCookies: cookies } of [...visitors, ...visitors])
    expect(outcome(await askAbout(small, "wiki", { cookies }))).toBe("200");
  const { text } = await small.ok("GET /metrics");
  for (const entity of ["gate_cookie", "visitor"])
    expect(text).toContain(`cache_entries{cache_type="memory",entity_type="${entity}"} 2\n`);
});
