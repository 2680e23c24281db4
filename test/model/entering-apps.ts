// The gate and the OpenID provider.
import { strict as assert } from "node:assert";
import { decodeJwt } from "jose";
import { browserBehindGate } from "../support/gate.ts";
import { ownToken } from "../support/grants.ts";
import { sentBack } from "../support/oauth.ts";
import { command, newestTokens } from "./command.ts";
import {
  APPS,
  admission,
  endGrant,
  isLive,
  issue,
  keepAlive,
  LIFETIMES,
  liveOf,
  NEEDS_FACTOR,
  standingOf,
  startSession,
} from "./model.ts";
import { receiveSuccessor } from "./sessions.ts";
import { agrees, URLS } from "./world.ts";

const INVALID_GRANT = "400 invalid_grant";

const browserWith = (app, { value, session }) =>
  browserBehindGate(app, URLS, { dlc_token: value, dlc_refresh: session.refreshToken.value });

function codeFields({ account, session, usedFactor, authTime }, app) {
  return { account, session, usedFactor, authTime, app, isPending: true, lifetime: LIFETIMES.code };
}

async function goToGate({ app, model }, token, { to }) {
  const browser = browserWith(app, token);
  const { next } = await browser.send((await browser.send(URLS[to])).next);
  // Someone outside the app's groups gets a cookie too, and is refused by the gate itself.
  const getsCode = admission(model, to, token) !== NEEDS_FACTOR;
  assert.equal(Boolean(next?.includes("/_dlc/callback")), getsCode, "Whether the browser gets a code");
  const state = { ...browser.jarOf(URLS[to]) };
  return getsCode && issue(model, "gate code", next, { ...codeFields(token, to), state });
}

export async function tradeGateCode({ app, model }, code) {
  const { account, session, usedFactor } = code;
  const browser = browserBehindGate(app, URLS);
  Object.assign(browser.jarOf(code.value), code.state);
  const cookie = (await browser.send(code.value)).cookies[`dlc_gate_${code.app}`];
  assert.equal(Boolean(cookie), isLive(model, code), "Whether the code brings a gate cookie");
  code.isEnded = true;
  if (cookie)
    issue(model, "gate cookie", cookie, { account, session, usedFactor, app: code.app, enteredAt: model.now });
}

async function authorize({ app, model, clients }, token, { to, scope }) {
  const answer = await browserWith(app, token).send(clients[to].path({ scope }));
  const code = answer.next && sentBack(answer).code;
  assert.equal(Boolean(code), admission(model, to, token) === "200", "Whether the app gets a code");
  const isOffline = scope.includes("offline_access");
  return code && issue(model, "authorization code", code, { ...codeFields(token, to), isOffline });
}

function receiveProviderTokens(model, grant, { access_token, id_token }) {
  const { account, session } = grant;
  const { sid, sub } = decodeJwt(id_token);
  session.id ??= sid;
  assert.deepEqual({ sid, sub }, { sid: session.id, sub: account.id });
  issue(model, "provider token", access_token, { account, grant, lifetime: LIFETIMES.token });
  issue(model, "ID token", id_token);
  keepAlive(model, session);
  grant.expiresAt = model.now + LIFETIMES.session;
}

export async function tradeCode({ model, clients }, code) {
  const { account, app, usedFactor } = code;
  const answer = await clients[app].trade(code.value);
  // A second use revokes what the first one got.
  if (code.bought) endGrant(code.bought);
  if (!agrees(answer, isLive(model, code) && admission(model, app, code) === "200" ? "200" : INVALID_GRANT)) return;
  const session = code.isOffline ? startSession(model, account, { origin: code.session }) : code.session;
  const grant = { account, session, app, usedFactor, enteredAt: code.authTime };
  model.grants.push(grant);
  Object.assign(code, { isEnded: true, bought: grant });
  receiveProviderTokens(model, grant, answer.body);
  issue(model, "provider refresh token", answer.body.refresh_token, { account, grant });
}

export async function refreshGrant({ model, clients }, token) {
  const { grant } = token;
  const answer = await clients[grant.app].refresh(token.value);
  if (isLive(model, token) && standingOf(model, token) === "reused") endGrant(grant);
  if (!agrees(answer, isLive(model, token) && admission(model, grant.app, grant) === "200" ? "200" : INVALID_GRANT))
    return;
  receiveProviderTokens(model, grant, answer.body);
  receiveSuccessor(model, token, answer.body.refresh_token);
}

async function revoke({ clients }, token) {
  agrees(await clients[token.grant.app].revoke(token.value), "200");
  if (token.kind === "provider token") token.isEnded = true;
  else endGrant(token.grant);
}

async function getOwnToken({ model, clients }, _, { to }) {
  const answer = await ownToken(clients[to]);
  agrees(answer, "200");
  issue(model, "client token", answer.body.access_token, { app: to, lifetime: LIFETIMES.token });
}

/** Most steps go the whole way. The others leave a code pending. */
const andMaybe = (first, second) => async (world, token, options) => {
  const code = await first(world, token, options);
  if (code && options.trade) await second(world, code);
};

const options = { to: APPS, trade: [true, true, false] };
const scope = ["openid", "openid offline_access"];
const providerRefreshTokens = (model) => liveOf(model, "provider refresh token");
const tradableCodes = (model) =>
  model.credentials.filter((each) => each.kind === "authorization code" && isLive(model, each.bought ?? each));

export const appCommands = [
  command("go to the gate with", { weight: 7, on: newestTokens, options }, andMaybe(goToGate, tradeGateCode)),
  command("bring back", { weight: 2, on: (model) => liveOf(model, "gate code") }, tradeGateCode),
  command(
    "authorize with",
    { weight: 8, on: newestTokens, options: { ...options, scope } },
    andMaybe(authorize, tradeCode),
  ),
  command("trade", { weight: 2, on: tradableCodes }, tradeCode),
  command("have the app refresh", { weight: 5, on: providerRefreshTokens }, refreshGrant),
  command(
    "revoke",
    { weight: 2, on: (model) => [...liveOf(model, "provider token"), ...providerRefreshTokens(model)] },
    revoke,
  ),
  command("get an app's own token", { options: { to: APPS } }, getOwnToken),
];
