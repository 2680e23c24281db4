// What admins and the operator do, and the passing of time.
import { INVITED, mailAbout } from "../support/accounts.ts";
import { ADMIN, AUTH } from "../support/api.ts";
import { accessTokens, addresses, command } from "./command.ts";
import {
  accountAt,
  accountsOf,
  addAccount,
  DAY,
  endAll,
  endApiKeys,
  endEverything,
  endSessions,
  HOUR,
  INVALID,
  isLive,
  issue,
  LIFETIMES,
  leaveAppsThatRefuse,
  MINUTE,
  shutOut,
  voidIssuedBy,
  voidPendingOf,
} from "./model.ts";
import { removeAccount, removeFactors, replacePassword } from "./own-account.ts";
import { agrees } from "./world.ts";

/** Calls the admin API by the master password, whose token is kept for as long as it is recent. */
async function asMaster({ app, model }, line, expected, body) {
  if (!model.master || !isLive(model, model.master))
    model.master = { value: await app.adminToken(), expiresAt: model.now + LIFETIMES.recent };
  const answer = await app.call(line, { token: model.master.value, body });
  agrees(answer, expected);
  return answer;
}

const change = (world, { id }, body) => asMaster(world, `PATCH ${ADMIN}/users/${id}`, "200", body);

/** For after a change in who may enter which app. A job looks for those each second. */
async function reviewAccess(world) {
  await world.wait(1000);
  leaveAppsThatRefuse(world.model);
}

async function setGroups(world, account, { groups }) {
  await change(world, account, { groups });
  // An invitation, or a challenge that came of one, must not put someone back into a group.
  if (account.groups.some((group) => !groups.includes(group)))
    endAll(world.model.credentials, (each) =>
      each.kind === "challenge" ? each.account === account : each.kind === "invitation" && each.email === account.email,
    );
  account.groups = groups;
  await reviewAccess(world);
}

export async function addAdmin(world, email) {
  const { body } = await asMaster(world, `POST ${ADMIN}/users`, "201", { email, admin: true });
  addAccount(world.model, email, String(body.user_id)).isAdmin = true;
}

async function toggleAdmin(world, account) {
  account.isAdmin = !account.isAdmin;
  await change(world, account, { admin: account.isAdmin });
  if (account.isAdmin) return reviewAccess(world);
  endSessions(world.model, account);
  voidIssuedBy(world.model, account);
  voidPendingOf(world.model, account);
}

async function toggleDisabled(world, account) {
  account.isDisabled = !account.isDisabled;
  await change(world, account, { disabled: account.isDisabled });
  if (account.isDisabled) shutOut(world.model, account);
}

async function deleteUser(world, account) {
  await asMaster(world, `DELETE ${ADMIN}/users/${account.id}`, "204");
  removeAccount(world.model, account);
}

async function takeAway(world, account, { what }) {
  await asMaster(world, `DELETE ${ADMIN}/users/${account.id}/${what}`, "204");
  if (what === "second-factors") removeFactors(world.model, account, ["totp", "passkey"]);
  endSessions(world.model, account);
  endApiKeys(world.model, account);
}

/** Has an admin who is signed in do it, if there is one. Gives the answer's body, with that admin as `issuer`. */
async function asAnyAdmin(world, line, expected, body) {
  const token = accessTokens(world.model).findLast(({ isAdmin }) => isAdmin);
  if (!token) return (await asMaster(world, line, expected, body)).body;
  const answer = await world.app.call(line, { token: token.value, body });
  agrees(answer, expected);
  return { ...answer.body, issuer: token.account };
}

async function makeReset(world, account) {
  const { model } = world;
  const body = { username: account.email };
  const { reset_token, issuer } = await asAnyAdmin(world, `POST ${AUTH}/password-reset/request`, "200", body);
  endAll(model.credentials, (each) => each.kind === "reset token" && each.account === account);
  issue(model, "reset token", reset_token, { account, issuer, isPending: true, lifetime: LIFETIMES.reset });
}

async function invite(world, { email }, { groups }) {
  const { app, model } = world;
  const { issuer } = await asAnyAdmin(world, `POST ${ADMIN}/invitations`, "201", { email, groups });
  const { token } = await mailAbout(app, email, INVITED);
  endAll(model.credentials, (each) => each.kind === "invitation" && each.email === email);
  issue(model, "invitation", token, { email, groups, issuer, isPending: true, lifetime: LIFETIMES.invitation });
}

export async function completeReset({ app, model }, reset) {
  const { account } = reset;
  const body = { username: account.email, reset_token: reset.value, new_password: `password from ${reset.name}` };
  const answer = await app.call(`POST ${AUTH}/password-reset/complete`, { body });
  if (!agrees(answer, isLive(model, reset) ? "200" : INVALID)) return;
  replacePassword(model, account, body.new_password);
  endSessions(model, account);
  endApiKeys(model, account);
}

const rotate = (world, body) => asMaster(world, `POST ${ADMIN}/jwt/secrets/rotate`, "200", body);

async function rotateInEmergency(world) {
  await rotate(world, { revoke_previous: true });
  endEverything(world.model);
  world.model.master = undefined;
}

async function requireFactor(world, _, { of }) {
  world.model.required = of;
  await world.applySettings();
  await reviewAccess(world);
}

async function restrictApp(world, _, { groups }) {
  world.model.apps.marks.groups = groups;
  await world.applySettings();
  await reviewAccess(world);
}

const groups = [["teachers"], [], ["office"], ["office", "teachers"]];
const enabled = (model) => accountsOf(model).filter(({ isDisabled }) => !isDisabled);
const strangers = (model) => addresses(model).filter(({ email }) => !accountAt(model, email));
const resets = (model) => model.credentials.filter((each) => each.kind === "reset token" && isLive(model, each));
const wait = (world, _, { ms }) => world.wait(ms);

export const operatingCommands = [
  command("set the groups of", { weight: 4, on: accountsOf, options: { groups } }, setGroups),
  command("promote or demote", { weight: 2, on: accountsOf }, toggleAdmin),
  command("disable", { weight: 2, on: enabled }, toggleDisabled),
  command("enable", { weight: 4, on: (model) => accountsOf(model).filter((each) => each.isDisabled) }, toggleDisabled),
  command("delete", { on: accountsOf }, deleteUser),
  command("take from", { weight: 2, on: accountsOf, options: { what: ["sessions", "second-factors"] } }, takeAway),
  command("make a reset token for", { weight: 2, on: enabled }, makeReset),
  command("invite", { weight: 3, on: strangers, options: { groups } }, invite),
  command("complete", { on: resets }, completeReset),
  command("rotate the keys", {}, (world) => rotate(world, {})),
  command("rotate in an emergency", {}, rotateInEmergency),
  command("require a factor", { weight: 2, options: { of: ["none", "none", "admins", "all"] } }, requireFactor),
  command("let into the marks", { options: { groups } }, restrictApp),
  command("restart", {}, (world) => world.restart()),
  command(
    "wait",
    { weight: 4, options: { ms: [59_000, MINUTE, 4 * MINUTE, 5 * MINUTE, 10 * MINUTE, 14 * MINUTE] } },
    wait,
  ),
  // The gate keeps a session alive only to within some minutes, so no sum of these may come close to 30 days.
  command("wait long", { weight: 2, options: { ms: [59 * MINUTE, HOUR, 3 * HOUR, 20 * DAY, 31 * DAY] } }, wait),
];
