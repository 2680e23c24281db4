import { TOTP } from "otpauth";
import { accept } from "../accounts.ts";
import { ADMIN, AUTH, PASSWORD } from "../api.ts";
import { offerPasskey, touch } from "../authenticator.ts";
import { OIDC } from "../oidc.ts";
import { giveFactor } from "../totp.ts";

async function askForMail({ app, person, mail }) {
  await app.ok(`POST ${AUTH}/magic-link/request`, { body: { email: person.email } });
  return mail();
}

async function link(visit) {
  const { token } = await askForMail(visit);
  return visit.spend("link", () => visit.app.consume({ token }));
}

async function code(visit) {
  const { code } = await askForMail(visit);
  return visit.spend("code", () => visit.app.consume({ email: visit.person.email, code }));
}

async function password({ app, person, isNew }) {
  const body = { username: person.name, password: PASSWORD };
  if (isNew) await app.ok(`POST ${AUTH}/register`, { body });
  return app.ok(`POST ${AUTH}/login`, { body });
}

/** Goes to a provider and comes back with the code that `codeFor` makes of the nonce. */
async function through(provider, { app, spend }, codeFor) {
  const { headers, cookies } = await app.call(`GET ${OIDC}/${provider}/start`);
  const { state, nonce } = Object.fromEntries(new URL(headers.get("location")).searchParams);
  const query = new URLSearchParams({ state, code: codeFor(nonce) });
  return spend("upstream state", () => app.call(`GET ${OIDC}/${provider}/callback?${query}`, { cookies }));
}

function upstream(visit) {
  const { name, email } = visit.person;
  return through("odd", visit, (nonce) => JSON.stringify({ nonce, sub: name, email }));
}

function github(visit) {
  const { name, email } = visit.person;
  return through("github", visit, () => btoa(JSON.stringify({ name, email })));
}

async function passkey(visit) {
  const { app, person } = visit;
  if (visit.isNew) {
    const { token } = (await link(visit)).body;
    const { passkey, credential } = await offerPasskey(app, { token });
    await app.ok(`POST ${AUTH}/me/passkeys`, { token, body: { credential } });
    person.passkey = passkey;
    visit.expectNotice();
  }
  const credential = await touch(app, person.passkey);
  return visit.spend("passkey answer", () => app.call(`POST ${AUTH}/passkey/login`, { body: { credential } }));
}

/** Gives two challenges, so that it is the answer to them that must not work twice. */
async function challengesFor(visit) {
  const { app, person } = visit;
  if (visit.isNew) {
    const { token } = (await link(visit)).body;
    person.totp = new TOTP({ secret: (await app.ok(`POST ${AUTH}/me/totp`, { token })).body.secret });
    const confirmed = await app.ok(`POST ${AUTH}/me/totp/confirm`, { token, body: { code: person.totp.generate() } });
    person.recoveryCodes = confirmed.body.recovery_codes;
    visit.expectNotice();
  }
  return [(await link(visit)).body.challenge, (await link(visit)).body.challenge];
}

async function totp(visit) {
  const challenges = await challengesFor(visit);
  // The code of this step may have switched the app on, and the next one is accepted early.
  const code = visit.person.totp.generate({ timestamp: Date.now() + 30_000 });
  return visit.spend("TOTP code", (turn) => giveFactor(visit.app, { challenge: challenges[turn], code }));
}

async function recovery(visit) {
  const challenges = await challengesFor(visit);
  const recovery_code = visit.person.recoveryCodes.pop();
  const present = (turn) => giveFactor(visit.app, { challenge: challenges[turn], recovery_code });
  const answer = await visit.spend("recovery code", present);
  visit.expectNotice();
  return answer;
}

async function invitation(visit) {
  const { app, admin, person } = visit;
  if (!visit.isNew) return link(visit);
  await app.ok(`POST ${ADMIN}/invitations`, { token: admin.token, body: { email: person.email } });
  const mail = await visit.mail();
  return visit.spend("invitation", () => accept(app, mail));
}

/** Each signs the visit's person in, and gives the answer with their session. For someone new it first sets things up. */
export const WAYS_IN = { link, code, password, upstream, github, passkey, totp, recovery, invitation };
