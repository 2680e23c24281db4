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

async function upstream({ app, person, spend }) {
  const { headers, cookies } = await app.call(`GET ${OIDC}/odd/start`);
  const { state, nonce } = Object.fromEntries(new URL(headers.get("location")).searchParams);
  const query = new URLSearchParams({ state, code: JSON.stringify({ nonce, sub: person.name, email: person.email }) });
  return spend("upstream state", () => app.call(`GET ${OIDC}/odd/callback?${query}`, { cookies }));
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

async function totp(visit) {
  const { app, person } = visit;
  if (visit.isNew) {
    const { token } = (await link(visit)).body;
    person.totp = new TOTP({ secret: (await app.ok(`POST ${AUTH}/me/totp`, { token })).body.secret });
    await app.ok(`POST ${AUTH}/me/totp/confirm`, { token, body: { code: person.totp.generate() } });
    visit.expectNotice();
  }
  // With two challenges, it is the code that must not work twice.
  const challenges = [(await link(visit)).body.challenge, (await link(visit)).body.challenge];
  // The code of this step may have been used above, and the next one is accepted early.
  const code = person.totp.generate({ timestamp: Date.now() + 30_000 });
  return visit.spend("TOTP code", (turn) => giveFactor(app, { challenge: challenges[turn % 2], code }));
}

async function invitation(visit) {
  const { app, admin, person } = visit;
  if (!visit.isNew) return link(visit);
  await app.ok(`POST ${ADMIN}/invitations`, { token: admin.token, body: { email: person.email } });
  const mail = await visit.mail();
  return visit.spend("invitation", () => accept(app, mail));
}

/** Each signs the visit's person in, and gives the answer with their session. For someone new it first sets things up. */
export const WAYS_IN = { link, code, password, upstream, passkey, totp, invitation };
