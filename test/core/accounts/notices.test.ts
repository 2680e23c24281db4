import { expect, test } from "bun:test";
import { changeUser, mailAbout, newUnprovenUser, newUserWithPassword, subjectsTo } from "../../support/accounts.ts";
import { ADMIN, AUTH, outcome, PASSWORD } from "../../support/api.ts";
import { eventually } from "../../support/eventually.ts";
import { deploy, startInstance } from "../../support/instance.ts";
import { newAdmin, newUser, REMOVALS } from "../../support/people.ts";
import { createSite } from "../../support/site.ts";
import { addTotp } from "../../support/totp.ts";

const FIREFOX = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";
const LIMITED = {
  "rate_limiting.enabled": true,
  "rate_limiting.per_email.requests_per_hour": 1,
  "rate_limiting.per_email.burst_limit": 2,
};

const newCodes = (app, { token }, headers) => app.call(`POST ${AUTH}/me/recovery-codes`, { token, headers });
const isSettled = async ({ sql }) => (await sql`select from outbox where is_leased or attempts = 0`).length === 0;

test("each change is told with its time and its browser, in no words that the sender chose", async () => {
  await using app = await deploy();
  const [boss, ann] = [await newAdmin(app), await newUserWithPassword(app)];
  const told = async (subject) => (await mailAbout(app, ann.email, subject)).Text;
  const body = { current_password: PASSWORD, new_password: "slow slow quick" };
  await app.ok(`POST ${AUTH}/password`, { token: ann.token, body, headers: { "user-agent": FIREFOX } });
  const now = new Date(app.clock.now());
  const day = now.toLocaleDateString("en", { dateStyle: "medium", timeZone: "UTC" });
  const time = now.toLocaleTimeString("en", { timeStyle: "short", timeZone: "UTC" });
  expect(await told("Your password was changed")).toContain(
    `${day}, ${time} UTC, from Firefox on Linux, at the IP address 127.0.0.1.`,
  );

  const session = await addTotp(app, ann);
  await told("An authenticator app was added");
  const [recovery_code] = (await newCodes(app, session, { "user-agent": "visit-evil.test/1.0 (Linux)" })).body
    .recovery_codes;
  const text = await told("Your recovery codes were replaced");
  expect([text.includes("from an unknown browser"), text.includes("evil"), text.includes(recovery_code)]).toEqual([
    true,
    false,
    false,
  ]);
  await app.ok(`POST ${AUTH}/second-factor`, {
    token: session.token,
    body: { recovery_code },
    headers: { "user-agent": FIREFOX },
  });
  expect(await told("A recovery code was used")).toContain("Firefox on Linux");

  await app.ok(`DELETE ${ADMIN}/users/${ann.id}/second-factors`, { token: boss.token });
  expect(await told("Your second factors were removed")).toContain("UTC, by an admin.");
});

test("the first proof of an imported address tells of a removed password only if there was one", async () => {
  await using app = await deploy();
  const users = [await newUnprovenUser(app), await newUnprovenUser(app, app.newEmail(), { hasPassword: false })];
  for (const { email } of users) await app.signIn(email);
  expect(await Promise.all(users.map(({ email }) => subjectsTo(app, email)))).toEqual([
    ["Your password was removed", "Your sign-in link"],
    ["Your sign-in link"],
  ]);
});

test("a notice is tried for 24 hours, unless its user is deleted", async () => {
  await using app = createSite({ "auth.session.recent": "2d", "auth.jwt.ttl": "48h" });
  const smtp = await app.relaySmtp();
  Object.assign(app, await startInstance(app));
  const [boss, ...users] = [await newAdmin(app), await newUser(app), await newUser(app), await newUser(app)];
  await eventually(async () => (await app.count("outbox")) === 0);
  smtp.set("down");
  async function moveThenWait(user, duration) {
    await changeUser(app, boss, user, { email: app.newEmail() });
    await eventually(() => isSettled(app));
    await app.clock.advance(duration);
    await eventually(() => isSettled(app));
  }
  await moveThenWait(users[0], "31m");
  await moveThenWait(users[1], "0s");
  await moveThenWait(users[2], "23h");
  await REMOVALS.deleting(app, boss, users[2]);
  smtp.set("up");
  await app.clock.advance("30m");
  await eventually(async () => (await app.sql`select from outbox where sealed is not null`).length === 0);
  // Each also has the link that they signed in with.
  expect(await Promise.all(users.map(({ email }) => app.mailbox(email).count()))).toEqual([1, 2, 1]);
});

test("each kind of notice has a bucket of its own, and an empty one holds back no change and no other mail", async () => {
  await using app = await deploy(LIMITED);
  const ann = await newUser(app);
  const session = await addTotp(app, ann);
  for (let count = 0; count < 4; count++) expect(outcome(await newCodes(app, session))).toBe("200");
  await app.ok(`DELETE ${AUTH}/me/totp`, { token: session.token });
  await app.ok(`POST ${AUTH}/magic-link/request`, { body: { email: ann.email } });
  expect(await subjectsTo(app, ann.email)).toEqual([
    "An authenticator app was added",
    "Your authenticator app was removed",
    "Your recovery codes were replaced",
    "Your recovery codes were replaced",
    "Your sign-in link",
    "Your sign-in link",
  ]);
});

test("reset and address links have buckets of their own, which tell nothing about an account", async () => {
  await using app = await deploy(LIMITED);
  const [ann, bob] = [await newUserWithPassword(app, "ann"), await newUser(app)];
  async function thrice(path, options) {
    const statuses = [];
    for (let count = 0; count < 3; count++) statuses.push((await app.call(`POST ${AUTH}${path}`, options)).status);
    return statuses;
  }
  for (const username of ["ann", ann.email, "nobody"])
    expect(await thrice("/password-reset/email", { body: { username } })).toEqual([200, 200, 429]);
  expect(await thrice("/me/email/change", { token: bob.token, body: { email: ann.email } })).toEqual([200, 200, 429]);
  await app.ok(`POST ${AUTH}/magic-link/request`, { body: { email: ann.email } });
  const twice = ["Confirm your address", "Reset your password", "Your sign-in link"].flatMap((subject) => [
    subject,
    subject,
  ]);
  expect(await subjectsTo(app, ann.email)).toEqual(twice);
});

test("every route that manages an account is rate-limited", async () => {
  await using app = await deploy({ "rate_limiting.enabled": true });
  const { token } = await newUser(app);
  const lines = [
    `PATCH ${AUTH}/me`,
    `POST ${AUTH}/me/email/change`,
    `PUT ${AUTH}/me/password`,
    `POST ${AUTH}/password-reset/email`,
    `GET ${AUTH}/invitation/accept`,
    `POST ${AUTH}/invitation/accept`,
    `GET ${ADMIN}/users/1`,
    `DELETE ${ADMIN}/users/1/second-factors`,
    `GET ${ADMIN}/invitations`,
    `POST ${ADMIN}/invitations`,
    `DELETE ${ADMIN}/invitations/1`,
  ];
  const unlimited = [];
  for (const line of lines) {
    const { headers } = await app.call(line, { token, body: line.startsWith("GET") ? undefined : {} });
    if (!headers.has("x-ratelimit-limit")) unlimited.push(line);
  }
  expect(unlimited).toEqual([]);
});
