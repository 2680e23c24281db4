import { describe, expect, test } from "bun:test";
import { ADMIN, AUTH, BROWSER, outcome } from "../support/api.ts";
import { eventually, times } from "../support/eventually.ts";
import { askGate } from "../support/gate.ts";
import { browserOf, callbackFor, deployWithApps, WIKI } from "../support/gated-apps.ts";
import { codeFor, newGrant, OFFLINE, sharedProvider } from "../support/grants.ts";
import { deploy, startInstance } from "../support/instance.ts";
import { clientOf } from "../support/oauth.ts";
import { newAdmin, newUser } from "../support/people.ts";
import { behindLock, blockedOrDone } from "../support/race.ts";
import { createSite } from "../support/site.ts";

// Each test holds a row itself, so that the requests meet in one order and a missing lock shows every time.
const PATIENT = { "database.timeout": "30s" };

test("the right code is refused just behind the fifth wrong one", async () => {
  await using app = await deploy(PATIENT);
  const { code } = await app.requestLink(app.email);
  const guess = (code) => () => app.consume({ email: app.email, code });
  await times(4, guess("wrong"));
  const lock = (tx) => tx`select from pending_credentials for update`;
  const answers = await behindLock(app, lock, guess("wrong"), guess(code));
  expect(answers.map(outcome)).toEqual(["401 invalid_token", "401 invalid_token"]);
});

test("a link signs nobody in while another request is spending it", async () => {
  await using app = await deploy(PATIENT);
  await app.signIn(app.email);
  const { token } = await app.requestLink(app.email);
  const spend = (tx) => tx`update pending_credentials set is_spent = true`;
  const [answer] = await behindLock(app, spend, () => app.consume({ token }));
  expect([outcome(answer), await app.count("sessions")]).toEqual(["401 invalid_token", 1]);
});

test("a gate code gives no cookie, and no error, while its session is being ended", async () => {
  await using app = await deployWithApps(PATIENT);
  const browser = browserOf(app, await newUser(app));
  const callback = await callbackFor(browser, WIKI);
  const redeem = () => askGate(app, "wiki", callback, { cookies: browser.jarOf(WIKI), headers: BROWSER });
  const [answer] = await behindLock(app, (tx) => tx`delete from sessions`, redeem);
  expect([answer.status, await app.count("gate_cookies")]).toEqual([302, 0]);
});

test("an admin who is being demoted invites nobody", async () => {
  await using app = await deploy(PATIENT);
  const { id, token } = await newAdmin(app);
  const demote = (tx) => tx`update users set is_admin = false where id = ${id}`;
  const invite = () => app.call(`POST ${ADMIN}/invitations`, { token, body: { email: app.newEmail() } });
  const [answer] = await behindLock(app, demote, invite);
  expect([outcome(answer), await app.count("invitations")]).toEqual(["401 invalid_token", 0]);
});

test("a mail that another instance is claiming is left to it, and holds up no other", async () => {
  await using site = createSite(PATIENT);
  const smtp = await site.relaySmtp();
  const app = await startInstance(site);
  const [claimed, other] = [site.email, site.newEmail()];
  smtp.set("down");
  for (const email of [claimed, other]) await app.ok(`POST ${AUTH}/magic-link/request`, { body: { email } });
  await eventually(async () => (await site.sql`select from outbox where last_error is not null`).length === 2);
  smtp.set("up");

  await site.sql.begin(async (tx) => {
    await tx`select from outbox order by id limit 1 for update`;
    await site.clock.advance("2s");
    await site.mailbox(other).next();
    expect(await site.mailbox(claimed).count()).toBe(0);
  });
});

describe("at the provider", () => {
  const app = sharedProvider({ ...PATIENT, "auth.session.refresh_grace": "0s" });
  const sessionsOf = (tx, { id }) => tx`select id from sessions where user_id = ${id}`;

  /** A refresh token that has been used, and so takes the path that locks. */
  async function usedToken(parameters) {
    const { user, client, tokens } = await newGrant(app, parameters);
    const refresh = () => client.refresh(tokens.refresh_token);
    expect(outcome(await refresh())).toBe("200");
    return { user, refresh };
  }

  test.each([
    ["it is being voided", {}, (tx, { id }) => tx`delete from pending_credentials where user_id = ${id}`],
    ["its user is being disabled", {}, (tx, { id }) => tx`update users set is_disabled = true where id = ${id}`],
    ["its session is being ended", OFFLINE, (tx, { id }) => tx`delete from sessions where user_id = ${id}`],
  ])("a code gives no tokens while %s", async (_, parameters, end) => {
    const [user, client] = [await newUser(app), clientOf(app)];
    const code = await codeFor(app, client, user, parameters);
    const [answer] = await behindLock(
      app,
      (tx) => end(tx, user),
      () => client.trade(code),
    );
    expect(outcome(answer)).toBe("400 invalid_grant");
  });

  test("a used refresh token that comes back twice at once is reported once", async () => {
    const { user, refresh } = await usedToken();
    await behindLock(app, (tx) => tx`${sessionsOf(tx, user)} for update`, refresh, refresh);
    expect(
      await app.sql`select from audit_events where event = 'refresh_reused' and user_id = ${user.id}`,
    ).toHaveLength(1);
  });

  test("a refresh that waits for its session holds no grant, so a sign-out cannot deadlock with it", async () => {
    const { user, refresh } = await usedToken(OFFLINE);
    let answer;
    await app.sql.begin(async (tx) => {
      const [{ pid }] = await tx`select pg_backend_pid() as pid`;
      await tx`${sessionsOf(tx, user)} for update`;
      answer = refresh();
      await blockedOrDone(app, pid, 1, answer);
      expect(
        await tx`select from grants where session_id in (${sessionsOf(tx, user)}) for update skip locked`,
      ).toHaveLength(1);
    });
    expect(outcome(await answer)).toBe("400 invalid_grant");
  });
});
