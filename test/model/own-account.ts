// What people do to their own accounts.
import { AUTH } from "../support/api.ts";
import { API_KEYS, askForKey } from "../support/api-keys.ts";
import { createPasskey, originOf } from "../support/authenticator.ts";
import { codeOf } from "../support/totp.ts";
import { accessTokens, command } from "./command.ts";
import {
  APPS,
  DAY,
  endOtherSessions,
  hasFactor,
  issue,
  liveOf,
  refusalIfNotRecent,
  shutOut,
  voidPendingOfAccount,
} from "./model.ts";
import { agrees } from "./world.ts";

/** Calls a route that needs a recent sign-in. Gives the answer's body, or `true` for none, if it is let in. */
async function asRecent({ app, model }, token, line, expected, body) {
  const answer = await app.call(line, { token: token.value, body });
  return agrees(answer, refusalIfNotRecent(model, token) ?? expected) && (answer.body ?? true);
}

export function replacePassword(model, account, value) {
  voidPendingOfAccount(model, account);
  if (account.password) account.password.isEnded = true;
  account.password = issue(model, "password", value, { account, outlivesKeys: true });
}

export function removeFactors(model, account, names) {
  voidPendingOfAccount(model, account);
  if (account.passkey && names.includes("passkey")) account.passkey.isEnded = true;
  for (const name of names) account[name] = undefined;
  if (!hasFactor(account)) account.recoveryCodes = [];
}

export function removeAccount(model, account) {
  shutOut(model, account);
  removeFactors(model, account, ["totp", "passkey"]);
  if (account.password) account.password.isEnded = true;
  account.isDeleted = true;
}

/** The session that adds a factor counts as having used it. */
function noteNewFactor(model, { account, session }, { recovery_codes }) {
  voidPendingOfAccount(model, account);
  if (recovery_codes) account.recoveryCodes = recovery_codes;
  session.usedFactor = true;
}

async function setPassword(world, token) {
  const new_password = `password number ${world.model.credentials.length}`;
  if (!(await asRecent(world, token, `PUT ${AUTH}/me/password`, "200", { new_password }))) return;
  replacePassword(world.model, token.account, new_password);
  endOtherSessions(world.model, token.session);
}

async function addTotp(world, token) {
  const { secret } = await asRecent(world, token, `POST ${AUTH}/me/totp`, "200");
  if (!secret) return;
  const body = { code: codeOf(world.app, secret) };
  noteNewFactor(world.model, token, await asRecent(world, token, `POST ${AUTH}/me/totp/confirm`, "200", body));
  token.account.totp = secret;
  endOtherSessions(world.model, token.session);
}

async function addPasskey(world, token) {
  const { account } = token;
  const options = await asRecent(world, token, `POST ${AUTH}/me/passkeys/options`, "200");
  if (!options) return;
  const { passkey, credential } = await createPasskey(options, originOf(world.app));
  const added = await asRecent(world, token, `POST ${AUTH}/me/passkeys`, "201", { credential });
  noteNewFactor(world.model, token, added);
  account.passkey = issue(world.model, "passkey", passkey, { account, id: added.id, outlivesKeys: true });
}

async function removeFactor(world, token, { factor }) {
  const { account } = token;
  const name = account[factor] ? factor : account.totp ? "totp" : "passkey";
  const path = name === "totp" ? "totp" : `passkeys/${account.passkey.id}`;
  if (await asRecent(world, token, `DELETE ${AUTH}/me/${path}`, "204")) removeFactors(world.model, account, [name]);
}

async function makeKey({ app, model }, token, { target, days }) {
  const { account, usedFactor } = token;
  const isForAdmin = target === "admin";
  const isAllowed = !isForAdmin || account.isAdmin;
  const answer = await askForKey(
    app,
    { token: token.value },
    { ...(isForAdmin ? { admin: true } : { app: target }), expires_in_days: days },
  );
  if (!agrees(answer, refusalIfNotRecent(model, token) ?? (isAllowed ? "201" : "403 forbidden"))) return;
  const fields = { account, usedFactor, id: answer.body.id, app: target, lifetime: days && days * DAY };
  issue(model, isForAdmin ? "admin key" : "app key", answer.body.key, fields);
}

const keysOf = (model, { account }) =>
  [...liveOf(model, "app key"), ...liveOf(model, "admin key")].filter((key) => key.account === account);

async function removeKey({ app, model }, token) {
  const [key] = keysOf(model, token);
  agrees(await app.call(`DELETE ${API_KEYS}/${key.id}`, { token: token.value }), "204");
  key.isEnded = true;
}

/** The sign-in need not be recent, but must have used a factor if the account has one. */
async function deleteAccount({ app, model }, token) {
  const expected = hasFactor(token.account) && !token.usedFactor ? "403 reauthentication_required" : "204";
  if (agrees(await app.call(`DELETE ${AUTH}/me`, { token: token.value }), expected))
    removeAccount(model, token.account);
}

const tokensOf = (applies) => (model) => accessTokens(model).filter((token) => applies(token.account, token, model));
const days = [undefined, 1, 25];

export const ownAccountCommands = [
  command("set a password with", { weight: 2, on: accessTokens }, setPassword),
  command("add TOTP with", { weight: 2, on: tokensOf(({ totp }) => !totp) }, addTotp),
  command("add a passkey with", { weight: 2, on: tokensOf(({ passkey }) => !passkey) }, addPasskey),
  command("remove a factor with", { on: tokensOf(hasFactor), options: { factor: ["totp", "passkey"] } }, removeFactor),
  command("make a key with", { weight: 4, on: accessTokens, options: { target: [...APPS, "admin"], days } }, makeKey),
  command(
    "make an admin key with",
    { weight: 4, on: tokensOf((_, { isAdmin }) => isAdmin), options: { target: ["admin"], days } },
    makeKey,
  ),
  command("remove a key with", { on: tokensOf((_, token, model) => keysOf(model, token).length > 0) }, removeKey),
  command("delete the account of", { on: accessTokens }, deleteAccount),
];
