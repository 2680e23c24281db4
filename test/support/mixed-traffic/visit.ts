import { strict as assert } from "node:assert";
import { decodeJwt } from "jose";
import { ADMIN, AUTH, BROWSER, outcome } from "../api.ts";
import { newKey } from "../api-keys.ts";
import { askGate } from "../gate.ts";
import { askAbout, browserOf, callbackFor, WIKI } from "../gated-apps.ts";
import { codeFor } from "../grants.ts";
import { clientOf, userinfo } from "../oauth.ts";
import { WAYS_IN } from "./ways-in.ts";

/** What may become of a session. */
export const ENDINGS = {
  stays: async () => {},
  "signs out": ({ app, session }) => app.ok(`POST ${AUTH}/logout`, { token: session.token }),
  "signs out everywhere": ({ app, session }) =>
    app.ok(`POST ${AUTH}/logout`, { token: session.token, body: { all: true } }),
  "is disabled": ({ app, admin, person }) =>
    app.ok(`PATCH ${ADMIN}/users/${person.id}`, { token: admin.token, body: { disabled: true } }),
};

export const inBrowser = ({ token, refresh_token }) => ({ cookies: { dlc_token: token, dlc_refresh: refresh_token } });

function bodyOf(answer) {
  assert.equal(outcome(answer), "200", answer.text);
  return answer.body;
}

async function passTheGate(visit) {
  const { app, spend } = visit;
  const browser = browserOf(app, inBrowser(visit.session));
  const callback = await callbackFor(browser, WIKI);
  const sent = { cookies: { ...browser.jarOf(WIKI) }, headers: BROWSER };
  const gateCookiesIn = ({ cookies }) => Object.entries(cookies).filter(([name]) => name.endsWith("dlc_gate_wiki"));
  const answer = await spend(
    "gate code",
    () => askGate(app, "wiki", callback, sent),
    (each) => gateCookiesIn(each).length > 0,
  );
  visit.gateCookies = Object.fromEntries(gateCookiesIn(answer));
  bodyOf(await askAbout(app, "wiki", { cookies: visit.gateCookies }));
}

async function enterNotes(visit) {
  const { app, spend } = visit;
  const notes = clientOf(app);
  const newCode = () => codeFor(app, notes, inBrowser(visit.session));
  visit.grant = bodyOf(await notes.trade(await newCode()));
  bodyOf(await userinfo(app, visit.grant.access_token));
  visit.grant = bodyOf(await notes.refresh(visit.grant.refresh_token));
  // A code that is used twice ends its grant, so this one is a spare.
  const spare = await newCode();
  await spend("authorization code", () => notes.trade(spare));
}

async function useApiKey(visit) {
  visit.key = await newKey(visit.app, visit.session, { app: "wiki" });
  bodyOf(await askAbout(visit.app, "wiki", visit.key));
}

/** Signs in, passes the gate, enters an app, refreshes, and ends. `visit` gains each thing as it is acknowledged. */
export async function pay(visit) {
  const { app, person } = visit;
  visit.session = bodyOf(await WAYS_IN[person.way](visit));
  const { sid, sub } = decodeJwt(visit.session.token);
  [visit.sid, person.id] = [sid, sub];

  await passTheGate(visit);
  await enterNotes(visit);
  visit.session = bodyOf(await app.refresh(visit.session.refresh_token));
  // A key outlives a sign-out, so only with these endings does it share the fate of the session.
  if (["stays", "is disabled"].includes(visit.ending)) await useApiKey(visit);
  await visit.meanwhile?.(visit);

  visit.mayHaveEnded = visit.ending !== "stays";
  await ENDINGS[visit.ending](visit);
  visit.isComplete = true;
}
