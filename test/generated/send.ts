import { strict as assert } from "node:assert";
import { BROWSER } from "../support/api.ts";
import { askGate } from "../support/gate.ts";
import { userinfo } from "../support/oauth.ts";
import { assertDocumented } from "../support/openapi.ts";
import { requestFor } from "./requests.ts";

/** Nothing is down, so a 503 would hide a fault just as a 500 shows one. */
function assertSound(app, { status, headers }, when = "") {
  const id = headers.get("x-request-id");
  assert.ok(id, `The answer ${status}${when} has no request id.`);
  if (status < 500) return;
  const { err } = app.logs().findLast((line) => line.err && line.request_id === id) ?? {};
  assert.fail(`${status}${when}: ${err?.stack ?? err?.message}`);
}

async function send(app, { method, target, headers, body }) {
  // The feed of revocations may hold its answer until the clock moves.
  const ticking = target.includes("/revocations") ? setInterval(() => app.clock.advance("31s"), 200) : undefined;
  return app.call(`${method} ${target}`, { headers, body }).finally(() => clearInterval(ticking));
}

/** An odd value that is taken may do its harm a step later. So this goes one step on, as a browser or the app would. */
async function takeNextStep(app, { client }, request, answer) {
  const next = answer.headers.has("location") ? URL.parse(answer.headers.get("location"), app.url) : null;
  const fresh = Object.entries(answer.cookies).map((pair) => pair.join("="));
  const headers = { ...BROWSER, cookie: [...fresh, request.headers.cookie ?? ""].join("; ") };
  if (next?.origin === app.url) return app.call(`GET ${next.pathname}${next.search}`, { headers });
  if (next?.pathname === "/_dlc/callback") return askGate(app, "wiki", next, { headers });
  if (next?.searchParams.has("code")) return client.trade(next.searchParams.get("code"));
  return answer.body?.access_token && userinfo(app, answer.body.access_token);
}

/** Sends the request that the plan describes, and fails unless the answer is sound. Gives its status. */
export async function tryPlan(app, stock, route, plan) {
  const request = await requestFor(app, stock, route, plan);
  const answer = await send(app, request);
  const later = await takeNextStep(app, stock, request, answer);
  const { status } = answer;
  const mayHaveActed = status < 400 && (request.method !== "GET" || answer.headers.has("set-cookie"));
  // Wrong tries use up a challenge or a code.
  const wasWrongTry = status === 401 && plan.fields.length > 0;
  await stock.renew({ mayHaveChanged: mayHaveActed || wasWrongTry });

  assertSound(app, answer);
  if (later) assertSound(app, later, " at the next step");
  await assertDocumented(app, `${request.method} ${route.path.replace(/\{\w+\}/g, "-")}`, answer);
  return status;
}
