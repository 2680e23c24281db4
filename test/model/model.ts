// What the service promises about credentials, as plain data and rules. Nothing here talks to the service.

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const LIFETIMES = {
  token: HOUR,
  session: 30 * DAY,
  recent: 10 * MINUTE,
  grace: 5 * MINUTE,
  link: 15 * MINUTE,
  challenge: 5 * MINUTE,
  reset: HOUR,
  invitation: 7 * DAY,
  code: MINUTE,
  gateLease: 5 * MINUTE,
};

export const APPS = ["wiki", "marks", "safe"];
export const INVALID = "401 invalid_token";
export const NEEDS_FACTOR = "401 second_factor_required";

export function newModel(now, addresses) {
  return {
    now,
    addresses,
    required: "none",
    apps: { wiki: { groups: [] }, marks: { groups: ["teachers"] }, safe: { groups: [], needsFactor: true } },
    accounts: [],
    sessions: [],
    grants: [],
    /** Every credential that was ever issued, the oldest first. None is ever taken off the list. */
    credentials: [],
  };
}

/**
 * Lists a credential. It may belong to an `account`, a `session` and a `grant`, and ends with the last two.
 * One that `isPending` can still sign someone in or change an account.
 */
export function issue(model, kind, value, { lifetime = Infinity, ...fields } = {}) {
  const name = `${kind} ${model.credentials.length}`;
  const credential = { kind, name, value, expiresAt: model.now + lifetime, ...fields };
  model.credentials.push(credential);
  return credential;
}

/** For a credential, a session or a grant. */
export function isLive(model, { isEnded, expiresAt = Infinity, session, grant }) {
  return !isEnded && model.now < expiresAt && [session, grant].every((owner) => !owner || isLive(model, owner));
}

export const liveOf = (model, kind) => model.credentials.filter((each) => each.kind === kind && isLive(model, each));

export const accountsOf = (model) => model.accounts.filter(({ isDeleted }) => !isDeleted);

export const accountAt = (model, email) => accountsOf(model).find((account) => account.email === email);

export function addAccount(model, email, id) {
  const account = { id, email, name: `user ${id}`, groups: [], recoveryCodes: [] };
  model.accounts.push(account);
  return account;
}

export function startSession(model, account, fields) {
  const session = { account, authTime: model.now, expiresAt: model.now + LIFETIMES.session, ...fields };
  model.sessions.push(session);
  return session;
}

export function keepAlive(model, session) {
  session.expiresAt = model.now + LIFETIMES.session;
}

export const hasFactor = ({ totp, passkey }) => Boolean(totp || passkey);

export const mustUseFactor = ({ required }, { isAdmin }) => required === "all" || (required === "admins" && isAdmin);

/** What the gate of an app says to a live credential. `/oauth` admits the same people. */
export function admission(model, app, { account, usedFactor }) {
  const { groups, needsFactor } = model.apps[app];
  if (groups.length > 0 && !groups.some((group) => account.groups.includes(group))) return "403 forbidden";
  return (needsFactor || mustUseFactor(model, account)) && !usedFactor ? NEEDS_FACTOR : "200";
}

/** Why a route that needs a recent sign-in refuses this access token, if it does. */
export function refusalIfNotRecent(model, token) {
  if (!isLive(model, token)) return INVALID;
  const isRecent = model.now - token.authTime < LIFETIMES.recent && (token.usedFactor || !hasFactor(token.account));
  return isRecent ? undefined : "403 reauthentication_required";
}

/** Whether a refresh token is the current one, may be repeated, or shows that two parties hold it. */
export function standingOf(model, token) {
  if (!token.successor) return "current";
  return !token.successor.successor && model.now - token.usedAt < LIFETIMES.grace ? "repeatable" : "reused";
}

export function endAll(things, applies) {
  for (const thing of things.filter(applies)) thing.isEnded = true;
}

export const endSessions = (model, account, kept) =>
  endAll(model.sessions, (session) => session.account === account && session !== kept);

/** The session that stays leaves the apps that it entered before its last sign-in. */
export function endOtherSessions(model, session) {
  endSessions(model, session.account, session);
  const earlier = (thing) => thing.session === session && thing.enteredAt < session.authTime;
  for (const { app } of model.grants.filter((grant) => earlier(grant) && isLive(model, grant)))
    endAll(model.grants, (grant) => grant.session === session && grant.app === app);
  for (const cookie of liveOf(model, "gate cookie").filter(earlier)) {
    cookie.expiresAt = Math.min(cookie.expiresAt, model.now + LIFETIMES.gateLease);
    cookie.isLeaving = true;
  }
}

/** A grant with `offline_access` has a session of its own, which goes with it. */
export function endGrant(grant) {
  grant.isEnded = true;
  if (grant.session.origin) grant.session.isEnded = true;
}

/** A session is signed out of an app that would not admit its last entry. Unlike a key or a gate cookie, that is for good. */
export function leaveAppsThatRefuse(model) {
  for (const grant of model.grants) {
    const last = model.grants.findLast(({ session, app }) => session === grant.session && app === grant.app);
    if (admission(model, grant.app, last) !== "200") endGrant(grant);
  }
}

export const endApiKeys = (model, account) =>
  endAll(model.credentials, (each) => ["app key", "admin key"].includes(each.kind) && each.account === account);

export const voidIssuedBy = (model, admin) => endAll(model.credentials, ({ issuer }) => issuer === admin);

export const voidPendingOf = (model, account) =>
  endAll(model.credentials, (each) => each.isPending && (each.account === account || each.email === account.email));

/** A change of password or of factors may be meant to lock someone out. Links and invitations belong to the address, and stay. */
export const voidPendingOfAccount = (model, account) =>
  endAll(model.credentials, (each) => each.isPending && each.account === account);

/** For disabling and for deleting. */
export function shutOut(model, account) {
  endSessions(model, account);
  endApiKeys(model, account);
  voidPendingOf(model, account);
  voidIssuedBy(model, account);
}

/** An emergency rotation leaves only what people know or carry. */
export function endEverything(model) {
  endAll([...model.sessions, ...model.credentials], ({ outlivesKeys }) => !outlivesKeys);
}
