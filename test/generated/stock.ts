// Real things for requests to name: people, tokens, codes and ids. With these, a request gets past the first check.
import { decodeJwt } from "jose";
import { addressLink, invite, newUserWithPassword, visit } from "../support/accounts.ts";
import { ADMIN, AUTH } from "../support/api.ts";
import { newKey } from "../support/api-keys.ts";
import { addPasskey, createPasskey, offerPasskey, originOf, touch } from "../support/authenticator.ts";
import { browserBehindGate } from "../support/gate.ts";
import { callbackFor } from "../support/gated-apps.ts";
import { codeFor, makeApp, ownToken } from "../support/grants.ts";
import { clientOf } from "../support/oauth.ts";
import { newDeviceFlow } from "../support/oauth-browser.ts";
import { OIDC } from "../support/oidc.ts";
import { newAdmin, newPasswordUser, newUser, requestReset } from "../support/people.ts";
import { addTotp, challengeFor } from "../support/totp.ts";
import { SECRET } from "./service.ts";

async function withFactors(app, user) {
  const withPasskey = await addPasskey(app, user);
  return { ...user, ...withPasskey, ...(await addTotp(app, withPasskey)), recovery_codes: withPasskey.recovery_codes };
}

async function visitGate(app, user) {
  const browser = browserBehindGate(app, { wiki: app.home }, user.cookies);
  const [callback, state] = [await callbackFor(browser, app.home), { ...browser.jarOf(app.home) }];
  return { browser, state, callback, path: callback.slice(app.home.length) };
}

/** Earlier requests may have removed every key but the primary one, which has to stay. */
async function removableKid(app, { token }) {
  const list = async () => (await app.ok(`GET ${ADMIN}/jwt/secrets`, { token })).body.secrets;
  const removable = async () => (await list()).findLast(({ is_primary }) => !is_primary);
  if (!(await removable())) await app.ok(`POST ${ADMIN}/jwt/secrets/rotate`, { token });
  return (await removable()).kid;
}

async function startAtProvider(app) {
  const { headers, cookies } = await app.call(`GET ${OIDC}/odd/start`);
  const back = (await app.call(`GET ${headers.get("location")}`)).headers.get("location");
  return { cookies, ...Object.fromEntries(new URL(back).searchParams) };
}

function recipes(app, stock, client) {
  const by = (name, make) => async () => make(await stock[name]());
  return {
    admin: () => newAdmin(app),
    master: async () => ({ token: await app.adminToken() }),
    user: () => newUserWithPassword(app),
    guarded: async () => withFactors(app, await newUserWithPassword(app)),
    withoutAddress: () => newPasswordUser(app),
    /** The one whom admins act on. */
    other: () => newUser(app),
    async signedOut() {
      const user = await newUser(app);
      await app.ok(`POST ${AUTH}/logout`, { token: user.token });
      return user;
    },
    sessionId: by("user", ({ token }) => decodeJwt(token).sid),
    link: async (email = app.newEmail()) => ({ ...(await app.requestLink(email)), email }),
    addressLink: by("user", (user) => addressLink(app, user, app.newEmail())),
    invitation: by("admin", (admin) => invite(app, admin, { email: app.newEmail() })),
    reset: by("other", async ({ email }) => ({ ...(await requestReset(app, await stock.admin(), email)).body, email })),
    challenge: by("guarded", ({ email }) => challengeFor(app, email)),
    /** The cookies of someone who must add a factor before going on. */
    async enrolment() {
      const { cookies } = await newUser(app);
      return (await visit(app, { cookies }, `/enter/safe?state=${"0".repeat(32)}`)).cookies;
    },
    enrolmentSecret: by("enrolment", async (cookies) => {
      const { text } = await visit(app, { cookies }, "/second-factor/totp");
      return /secret=(\w+)/.exec(text)[1];
    }),
    enrolmentAttestation: by("enrolment", async (cookies) => {
      const { body } = await app.ok("POST /second-factor/passkey/options", { cookies, form: {} });
      return (await createPasskey(body, originOf(app))).credential;
    }),
    assertion: by("guarded", ({ passkey }) => touch(app, passkey)),
    attestation: by("user", async (user) => (await offerPasskey(app, user)).credential),
    totpSecret: by("user", async ({ token }) => (await app.call(`POST ${AUTH}/me/totp`, { token })).body.secret),
    appKey: by("user", (user) => newKey(app, user, { app: "wiki" })),
    adminKey: by("admin", (admin) => newKey(app, admin, { admin: true })),
    madeApp: by("admin", (admin) => makeApp(app, admin, stock.newName(), { redirect_uris: [`${app.home}/back`] })),
    kid: by("admin", (admin) => removableKid(app, admin)),
    code: by("user", (user) => codeFor(app, client, user)),
    tokens: by("user", (user) => client.tokensFor(user)),
    clientToken: async () => (await ownToken(client)).body.access_token,
    device: () => newDeviceFlow(client),
    gateCode: by("user", (user) => visitGate(app, user)),
    gateCookies: by("user", async (user) => {
      const { browser, callback } = await visitGate(app, user);
      return (await browser.send(callback)).cookies;
    }),
    providerFlow: () => startAtProvider(app),
  };
}

const PEOPLE = ["admin", "master", "user", "guarded", "withoutAddress", "other"];
// A sign-in stays recent for only so long, and an account can hold only so many keys.
const [MAX_AGE_MS, MAX_CHANGES] = [240_000, 45];

/** `stock.link()` gives a link, and the same one again until a request may have used it up. */
export function createStock(app) {
  const made = new Map();
  const asked = new Set();
  const profiles = new Map();
  let [names, changes, madeAt] = [0, 0, app.clock.now()];
  const client = clientOf(app, { id: "wiki", secret: SECRET, redirectUri: `${app.home}/back` });
  const stock = { client, newName: () => `name${++names}` };

  async function profileOf({ token }) {
    const { body } = await app.call(`GET ${AUTH}/me`, { token });
    return JSON.stringify([body.error, body.email, body.admin, body.second_factors]);
  }

  for (const [name, make] of Object.entries(recipes(app, stock, client))) {
    stock[name] = async () => {
      asked.add(name);
      if (!made.has(name)) {
        made.set(name, await make());
        if (PEOPLE.includes(name)) profiles.set(name, await profileOf(made.get(name)));
      }
      return made.get(name);
    };
  }

  function forgetThings(among) {
    for (const name of among) if (!PEOPLE.includes(name) && name !== "signedOut") made.delete(name);
  }

  /** People are slow to make, so they stay until a request has changed them or signed them out. */
  async function forgetChangedPeople() {
    for (const name of PEOPLE.filter((each) => made.has(each))) {
      if (profiles.get(name) === (await profileOf(made.get(name)))) continue;
      made.delete(name);
      forgetThings(made.keys());
    }
  }

  /** For after each request. */
  stock.renew = async ({ mayHaveChanged }) => {
    if (mayHaveChanged) {
      changes++;
      forgetThings(asked);
      await forgetChangedPeople();
    }
    asked.clear();
    if (app.clock.now() - madeAt > MAX_AGE_MS || changes > MAX_CHANGES) stock.clear();
  };

  stock.clear = () => {
    made.clear();
    [changes, madeAt] = [0, app.clock.now()];
  };

  return stock;
}
