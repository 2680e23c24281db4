// Holds every credential that was ever issued against the model.
import { strict as assert } from "node:assert";
import { ADMIN, AUTH, outcome } from "../support/api.ts";
import { askGate } from "../support/gate.ts";
import { userinfo } from "../support/oauth.ts";
import { newestTokens } from "./command.ts";
import { refreshGrant, tradeCode, tradeGateCode } from "./entering-apps.ts";
import { APPS, admission, INVALID, isLive, keepAlive, liveOf, mustUseFactor, standingOf } from "./model.ts";
import { completeReset } from "./operating.ts";
import { refresh } from "./sessions.ts";
import { acceptInvitation, answerChallenge, useLink, usePasskey, usePassword } from "./signing-in.ts";
import { URLS } from "./world.ts";

const forEachApp = (name, show) =>
  Object.fromEntries(APPS.map((id) => [`${name} ${id}`, (world, value) => show(world, value, id)]));

const pageAt =
  (path) =>
  async ({ app }, token) => {
    const { status } = await app.call(`GET ${path}${token}`);
    return status === 401 ? INVALID : String(status);
  };

/** The places where a credential can be shown without being spent. Each gives "200" if it accepts it. */
const PLACES = {
  verify: ({ app }, token) => app.call(`GET ${AUTH}/verify`, { token }).then(outcome),
  validate: ({ app }, token) => app.validate(token),
  account: ({ app }, token) => app.call(`GET ${AUTH}/me/passkeys`, { token }).then(outcome),
  admin: ({ app }, token) => app.call(`GET ${ADMIN}/apps`, { token }).then(outcome),
  userinfo: ({ app }, token) => userinfo(app, token).then(outcome),
  "link page": pageAt(`${AUTH}/magic-link/consume?confirm=1&token=`),
  "invitation page": pageAt(`${AUTH}/invitation/accept?token=`),
  ...forEachApp("bearer at", ({ app }, token, id) => askGate(app, id, URLS[id], { token }).then(outcome)),
  ...forEachApp("cookie at", ({ app }, value, id) =>
    askGate(app, id, URLS[id], { cookies: { [`dlc_gate_${id}`]: value } }).then(outcome),
  ),
  ...forEachApp("introspection by", async ({ clients }, token, id) =>
    (await clients[id].introspect(token)).active ? "200" : INVALID,
  ),
};

const ifAdmin = ({ isAdmin }) => (isAdmin ? "200" : "403 forbidden");
const ifAdmitted = (model, grant) => (admission(model, grant.app, grant) === "200" ? "200" : INVALID);

/** What each kind gets while it is live. Every other place must refuse it, as every place must once it has ended. */
const GOOD_FOR = {
  "access token": (model, token) => ({
    verify: "200",
    validate: "200",
    account: "200",
    admin: ifAdmin(token),
    ...Object.fromEntries(APPS.map((id) => [`bearer at ${id}`, admission(model, id, token)])),
  }),
  "app token": () => ({ verify: "200", validate: "200" }),
  "app key": (model, key) => ({ [`bearer at ${key.app}`]: admission(model, key.app, key) }),
  "admin key": (model, { account, usedFactor }) => ({
    admin: mustUseFactor(model, account) && !usedFactor ? INVALID : ifAdmin(account),
  }),
  "gate cookie": (model, cookie) => ({ [`cookie at ${cookie.app}`]: admission(model, cookie.app, cookie) }),
  "provider token": (model, { grant }) => ({
    userinfo: ifAdmitted(model, grant),
    [`introspection by ${grant.app}`]: ifAdmitted(model, grant),
  }),
  "provider refresh token": (model, { grant, successor }) => ({
    [`introspection by ${grant.app}`]: successor ? INVALID : ifAdmitted(model, grant),
  }),
  "client token": (_, { app }) => ({ userinfo: "403 insufficient_scope", [`introspection by ${app}`]: "200" }),
  invitation: () => ({ "invitation page": "200" }),
  link: () => ({ "link page": "200" }),
};

/** How to use the kinds whose use changes something. Each of these checks the answer against the model. */
const USES = {
  link: useLink,
  invitation: acceptInvitation,
  challenge: answerChallenge,
  password: usePassword,
  passkey: usePasskey,
  "reset token": completeReset,
  "refresh token": refresh,
  "gate code": tradeGateCode,
  "authorization code": tradeCode,
  "provider refresh token": refreshGrant,
};

const isToken = ({ kind }) => !["password", "passkey", "gate code"].includes(kind);

async function naming(credential, check) {
  try {
    await check();
  } catch (cause) {
    throw new Error(`${credential.name}: ${cause.message}`, { cause });
  }
}

/**
 * The first credential of a kind goes to every place, and later ones to the places that take their kind. Once those have
 * all refused an ended credential they take turns, since the list only grows.
 */
function placesFor({ model, counts, kindsShown }, credential, own) {
  const kind = `${credential.kind} ${(credential.grant ?? credential).app}`;
  const isFirst = !kindsShown.has(kind);
  kindsShown.add(kind);
  if (isFirst) return Object.keys(PLACES);
  return credential.wasRefused && !isLive(model, credential)
    ? own.slice(counts.steps % (own.length || 1)).slice(0, 1)
    : own;
}

async function show(world, credential) {
  const { model } = world;
  const good = GOOD_FOR[credential.kind]?.(model, credential) ?? {};
  const places = placesFor(world, credential, Object.keys(good));
  await Promise.all(
    places.map(async (place) => {
      const expected = (isLive(model, credential) && good[place]) || INVALID;
      const found = await PLACES[place](world, credential.value);
      world.counts.checks++;
      if (credential.isLeaving && found === INVALID) return;
      assert.equal(found, expected, `${place} says ${found}, and the model expects ${expected}.`);
      if (credential.kind === "gate cookie" && found !== INVALID) keepAlive(model, credential.session);
    }),
  );
}

async function use(world, credential, options) {
  world.counts.checks++;
  await USES[credential.kind](world, credential, options);
}

/** Whatever has ended is tried for real, since that must change nothing. */
async function tryEnded(world, credential) {
  const { model } = world;
  const { kind, bought, email } = credential;
  if (!USES[kind] || isLive(model, credential) || (bought && isLive(model, bought))) return;
  // A password costs a slow hash, so it is tried only when it has just ended, and at the end of the run.
  if (kind === "password" && credential.wasRefused) return;
  await use(world, credential);
  // An old code would count as a wrong try at a live one.
  if (kind === "link" && !liveOf(model, "link").some((link) => link.email === email))
    await use(world, credential, { by: "code" });
}

/** A live refresh token cannot be tried without being spent, so the list of sessions stands in for it. */
async function checkSessionList({ app, model }, { account, value }) {
  const { sessions } = (await app.ok(`GET ${AUTH}/sessions`, { token: value })).body;
  const expected = model.sessions.filter((session) => session.account === account && isLive(model, session));
  const ids = (list) => list.map(({ id }) => id).sort();
  assert.deepEqual(
    ids(sessions),
    ids(expected),
    `${account.name} has ${sessions.length} sessions, and ${expected.length} in the model.`,
  );
}

/** For after each step. It spends nothing. */
export async function checkEveryCredential(world) {
  const { model } = world;
  for (const credential of [...model.credentials]) {
    await naming(credential, () =>
      Promise.all([isToken(credential) && show(world, credential), tryEnded(world, credential)]),
    );
    credential.wasRefused = !isLive(model, credential);
  }
  for (const [token] of Map.groupBy(newestTokens(model), ({ account }) => account).values())
    await checkSessionList(world, token);
}

/** For the end of a run. Uses all that is left, and keeps for last the uses that would end other credentials. */
export async function useWhatIsLeft(world) {
  const { model } = world;
  const endsOthers = (each) =>
    each.kind === "reset token" || Boolean(each.bought) || standingOf(model, each) === "reused";
  const left = model.credentials.filter(({ kind }) => USES[kind]).reverse();
  for (const credential of left.toSorted((a, b) => endsOthers(a) - endsOthers(b)))
    await naming(credential, () => use(world, credential));
  for (const credential of model.credentials) credential.wasRefused = false;
  await checkEveryCredential(world);
}
