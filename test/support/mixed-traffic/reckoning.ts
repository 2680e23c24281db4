import { decodeJwt } from "jose";
import { AUTH, outcome } from "../api.ts";
import { eventually } from "../eventually.ts";
import { askAbout } from "../gated-apps.ts";
import { clientOf, userinfo } from "../oauth.ts";
import { logoutTokenIn } from "../telling.ts";

const nameOf = ({ event, user_id, at }) => `${event} ${user_id} ${new Date(at).getTime()}`;

/** How each credential that a visit holds fares at this instance. A refresh token may be repeated within its grace. */
async function fateAt(app, { session, gateCookies, key, grant }) {
  const answers = [
    await app.call(`GET ${AUTH}/verify`, { token: session.token }),
    await app.refresh(session.refresh_token),
    gateCookies && (await askAbout(app, "wiki", { cookies: gateCookies })),
    key && (await askAbout(app, "wiki", key)),
    grant && (await userinfo(app, grant.access_token)),
    grant && (await clientOf(app).refresh(grant.refresh_token)),
  ];
  const fates = answers.filter(Boolean).map(outcome);
  // On a busy machine, even a healthy Postgres misses a deadline now and then.
  return !fates.some((fate) => fate.startsWith("503")) && fates;
}

/** "alive" or "ended" if all credentials agree on both instances, and otherwise their answers. */
async function stateOf(instances, visit) {
  const fates = (await Promise.all(instances.map((app) => eventually(() => fateAt(app, visit))))).flat();
  if (fates.every((fate) => fate === "200")) return "alive";
  return fates.every((fate) => /^40[01]/.test(fate)) ? "ended" : fates.join();
}

/** Waits until nothing is left to send, and both instances have heard of the last sign-out. */
async function settle(sql, { instances }) {
  const waiting = () => sql`select from outbox where failed_at is null union all select from outbox_calls`;
  // Revocations are followed in order of commit, so an instance that knows this one knows all before it.
  const token = await eventually(async () => {
    const token = await instances[0].adminToken();
    await instances[0].ok(`POST ${AUTH}/logout`, { token });
    return token;
  });
  await eventually(async () => (await instances[1].validate(token)) === "401 invalid_token");
  // What is left shows up as a broken promise.
  await eventually(async () => (await waiting()).length === 0, 120_000).catch(() => {});
}

/** For each kind of promise: how many were made, and those that do not hold once the faults are over. */
export async function reckon(sql, deployment, { visits, singleUse }) {
  const { instances, postbox, notes, crm } = deployment;
  await settle(sql, deployment);
  const loggedOut = new Set(notes.calls.map((call) => decodeJwt(logoutTokenIn(call)).sid));
  // A call that is repeated keeps its id.
  const told = [
    ...new Map(crm.calls.map(({ headers, text }) => [headers["webhook-id"], JSON.parse(text).data])).values(),
  ];
  const toldOf = new Set(told.map(({ event, user_id }) => `${event} ${user_id}`));
  const recorded = await sql`select event, user_id::int, at from audit_events`;

  const promises = {};
  function count(name, holds, subject) {
    promises[name] ??= { made: 0, broken: [] };
    promises[name].made++;
    if (!holds) promises[name].broken.push(subject);
  }

  for (const visit of visits.filter(({ session }) => session)) {
    const { person, ending, mayHaveEnded, isComplete, sid } = visit;
    const state = await stateOf(instances, visit);
    const subject = `by ${person.way}, ${ending}: ${state}`;
    if (!mayHaveEnded) count("sessions alive", state === "alive", subject);
    else if (isComplete) count("sign-outs in force", state === "ended", subject);
    else count("unanswered sign-outs done wholly or not at all", ["alive", "ended"].includes(state), subject);

    if (state === "ended") count("logout tokens delivered", loggedOut.has(sid), subject);
    else count("live sessions with no logout token", !loggedOut.has(sid), subject);

    const last = ending === "is disabled" ? "user_changed" : "signed_out";
    const events = ["signed_in", visit.grant && "app_entered", state === "ended" && last].filter(Boolean);
    for (const event of events) count("acknowledged events told", toldOf.has(`${event} ${person.id}`), event);
  }
  const unmatched = Map.groupBy(told, nameOf);
  for (const name of recorded.map(nameOf)) count("audit events told", unmatched.get(name)?.pop(), name);
  for (const name of told.map(nameOf)) count("webhooks that have an event", !unmatched.get(name).pop(), name);

  // This comes last, because a repeated authorization code ends its grant.
  for (const { kind, accepted, present, isAccepted } of singleUse) {
    const times = accepted + Number(isAccepted(await eventually(() => present(0))));
    count(`used at most once: ${kind}`, times <= 1, times);
  }

  const givenUp = await sql`select last_error from outbox`;
  promises["mails delivered"] = { made: postbox.count.arrived, broken: givenUp.map(({ last_error }) => last_error) };
  return promises;
}
