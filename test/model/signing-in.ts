import { strict as assert } from "node:assert";
import { decodeJwt } from "jose";
import { accept } from "../support/accounts.ts";
import { logInWithPasskey, touch } from "../support/authenticator.ts";
import { codeOf, giveFactor, linkPastNotices } from "../support/totp.ts";
import { accessTokens, addresses, command } from "./command.ts";
import {
  accountAt,
  addAccount,
  hasFactor,
  INVALID,
  isLive,
  issue,
  LIFETIMES,
  liveOf,
  mustUseFactor,
  NEEDS_FACTOR,
  startSession,
} from "./model.ts";
import { receiveTokens } from "./sessions.ts";
import { agrees } from "./world.ts";

const DISABLED = "403 account_disabled";

function receiveSession(model, account, answer, usedFactor) {
  agrees(answer, "200");
  const session = startSession(model, account, { usedFactor });
  receiveTokens(model, session, answer);
  session.refreshToken = issue(model, "refresh token", answer.body.refresh_token, { account, session });
}

function joinGroups(account, { groups = [] }) {
  account.groups = [...account.groups, ...groups];
}

/** What follows the proof of an address or a password: a session, or the question for a second factor. */
function afterProof(model, { email, groups, issuer }, answer) {
  const known = accountAt(model, email);
  if (known?.isDisabled) return agrees(answer, DISABLED);
  if (!known?.totp && !mustUseFactor(model, known ?? {})) {
    agrees(answer, "200");
    const account = known ?? addAccount(model, email, decodeJwt(answer.body.token).sub);
    joinGroups(account, { groups });
    return receiveSession(model, account, answer, false);
  }
  agrees(answer, NEEDS_FACTOR);
  if (!known || !hasFactor(known)) return;
  // What an invitation grants waits for the second step.
  const fields = { account: known, ...(groups && { email, groups, issuer }) };
  issue(model, "challenge", answer.body.challenge, { ...fields, isPending: true, lifetime: LIFETIMES.challenge });
}

function afterMailedProof(model, mailed, answer) {
  if (!isLive(model, mailed)) return agrees(answer, INVALID);
  afterProof(model, mailed, answer);
  // A refusal spends nothing.
  mailed.isEnded = !accountAt(model, mailed.email)?.isDisabled;
}

export const acceptInvitation = async ({ app, model }, invitation) =>
  afterMailedProof(model, invitation, await accept(app, { token: invitation.value }));

async function askForLink({ app, model }, { email }) {
  const { token, code } = await linkPastNotices(app, email);
  return issue(model, "link", token, { email, code, isPending: true, lifetime: LIFETIMES.link });
}

export async function useLink({ app, model }, link, { by } = {}) {
  const answer = await app.consume(by === "code" ? { email: link.email, code: link.code } : { token: link.value });
  afterMailedProof(model, link, answer);
}

const signInByLink = async (world, address) => useLink(world, await askForLink(world, address));

export async function usePassword({ app, model }, password) {
  const { email } = password.account;
  const answer = await app.logIn(email, password.value);
  if (isLive(model, password)) afterProof(model, { email }, answer);
  else agrees(answer, "401 invalid_credentials");
}

export async function usePasskey({ app, model }, passkey) {
  const answer = await logInWithPasskey(app, passkey.value);
  if (!isLive(model, passkey)) agrees(answer, INVALID);
  else if (passkey.account.isDisabled) agrees(answer, DISABLED);
  else receiveSession(model, passkey.account, answer, true);
}

/** A right answer for `/second-factor`, by the preferred factor if the account has it. Call `spend` if it is taken. */
async function rightAnswer(world, account, preferred) {
  const { totp, passkey, recoveryCodes } = account;
  if (preferred === "recovery code" && recoveryCodes.length > 0)
    return { body: { recovery_code: recoveryCodes[0] }, spend: () => recoveryCodes.shift() };
  if (passkey && (preferred === "passkey" || !totp))
    return { body: { credential: await touch(world.app, passkey.value) } };
  return { body: { code: totp ? codeOf(world.app, totp) : "000000" } };
}

/** A code or a passkey's answer works once, even for the session that it has just let in. */
async function assertSpent({ app }, body, { token }) {
  assert.equal((await giveFactor(app, body, token)).status, 401, "The same answer was taken twice.");
}

export async function answerChallenge(world, challenge, { factor = "recovery code" } = {}) {
  const { app, model } = world;
  // A code of an authenticator app works once.
  if (isLive(model, challenge)) await world.wait(30_000);
  const { body, spend } = await rightAnswer(world, challenge.account, factor);
  const answer = await giveFactor(app, { challenge: challenge.value, ...body });
  if (!isLive(model, challenge) || !hasFactor(challenge.account)) return agrees(answer, INVALID);
  joinGroups(challenge.account, challenge);
  receiveSession(model, challenge.account, answer, true);
  spend?.();
  challenge.isEnded = true;
  await assertSpent(world, body, answer.body);
}

async function raiseSession(world, token, { factor }) {
  const { app, model } = world;
  const { account, session } = token;
  await world.wait(30_000);
  const { body, spend } = await rightAnswer(world, account, factor);
  const answer = await giveFactor(app, body, token.value);
  if (!agrees(answer, isLive(model, token) ? "200" : INVALID)) return;
  spend?.();
  Object.assign(session, { usedFactor: true, authTime: model.now });
  receiveTokens(model, session, answer);
  // The earlier refresh tokens get no grace.
  for (const earlier of liveOf(model, "refresh token").filter((each) => each.session === session))
    earlier.isEnded = true;
  session.refreshToken = issue(model, "refresh token", answer.body.refresh_token, { account, session });
  await assertSpent(world, body, answer.body);
}

const factor = ["code", "passkey", "recovery code"];
const live = (kind) => (model) => liveOf(model, kind);

export const signInCommands = [
  command("sign in by link", { weight: 7, on: addresses }, signInByLink),
  command("ask for a link", { weight: 3, on: addresses }, askForLink),
  command("use", { weight: 2, on: live("link"), options: { by: ["token", "code"] } }, useLink),
  command("accept", { weight: 2, on: live("invitation") }, acceptInvitation),
  command("log in with", { weight: 3, on: live("password") }, usePassword),
  command("sign in with", { weight: 3, on: live("passkey") }, usePasskey),
  command("answer", { weight: 8, on: live("challenge"), options: { factor } }, answerChallenge),
  command(
    "raise the session of",
    { weight: 3, on: (model) => accessTokens(model).filter(({ account }) => hasFactor(account)), options: { factor } },
    raiseSession,
  ),
];
