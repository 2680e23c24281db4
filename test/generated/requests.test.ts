import { afterAll, beforeAll, expect, test } from "bun:test";
import * as fc from "fast-check";
import { fixedPlansFor, plansFor, validPlanFor } from "./requests.ts";
import { documentedRoutes, gateRoutes, isGate, pageRoutes } from "./routes.ts";
import { tryPlan } from "./send.ts";
import { deployEverything } from "./service.ts";
import { createStock } from "./stock.ts";

const IS_LONG = Boolean(process.env.GENERATED_RUNS);
/** Random requests for each route. */
const RUNS = Number(process.env.GENERATED_RUNS ?? 1);
/** A short run sends only every so many of the fixed requests. */
const STRIDE = Math.ceil(25 / RUNS);
const TIMEOUT_MS = 240_000 + RUNS * 10_000;

let app;
let stock;
let documented;
beforeAll(async () => {
  app = await deployEverything();
  stock = createStock(app);
  documented = await documentedRoutes(app);
});
afterAll(() => app?.[Symbol.asyncDispose]());

/** Odd requests prove little if even a valid one is refused. The requests before it may have worn the stock out. */
async function assertReachable(route) {
  const tryValid = () => tryPlan(app, stock, route, validPlanFor(route));
  if ((await tryValid()) < 400) return;
  stock.clear();
  const status = await tryValid();
  if (status >= 400) throw new Error(`A valid request got ${status}. Teach valid-values.ts and callers.ts this route.`);
}

/** Gives the statuses of the answers. */
async function tryRoute(route, index, runs) {
  const statuses = [];
  // With one seed for all, routes of the same shape would get the same few requests.
  const seed = fc.readConfigureGlobal().seed * 1000 + index;
  const examples = fixedPlansFor(route).flatMap((plan, position) => ((seed + position) % STRIDE ? [] : [[plan]]));
  const property = fc.asyncProperty(fc.noBias(plansFor(route)), async (plan) => {
    statuses.push(await tryPlan(app, stock, route, plan));
  });
  await assertReachable(route);
  await fc.assert(property, { seed, examples, numRuns: examples.length + runs });
  return statuses;
}

/** Goes on after a fault, so that one run names every route that has one. */
async function expectSoundAnswers(routes, runs = RUNS) {
  const [faults, statuses] = [[], []];
  for (const [index, route] of routes.entries()) {
    try {
      statuses.push(...(await tryRoute(route, index, runs)));
    } catch (error) {
      const plan = /Counterexample: .*/.exec(error.message)?.[0] ?? "";
      faults.push(`${route.method} ${route.path} ${plan} ${(error.cause ?? error).message.slice(0, 400)}`);
    }
  }
  const refused = statuses.filter((status) => status >= 400).length;
  if (IS_LONG) console.log({ routes: routes.length, requests: statuses.length, refused });
  expect(routes).not.toBeEmpty();
  expect(faults).toEqual([]);
  expect(app.strayCalls).toEqual([]);
  expect(app.logs().filter(({ level }) => level === "error")).toEqual([]);
}

const isOAuth = ({ path }) => path.startsWith("/oauth/");

test(
  "every API route answers as its document says, and never fails",
  () => expectSoundAnswers(documented.filter((route) => !isOAuth(route) && !isGate(route))),
  TIMEOUT_MS,
);

test(
  "no mangled request makes /oauth fail",
  () => expectSoundAnswers(documented.filter(isOAuth), 12 * RUNS),
  TIMEOUT_MS,
);

test("no mangled request makes the gate fail", () => expectSoundAnswers(gateRoutes(documented), 12 * RUNS), TIMEOUT_MS);

test("no mangled request makes a page or a form fail", () => expectSoundAnswers(pageRoutes(app)), TIMEOUT_MS);
