import { expect, test } from "bun:test";
import { AUTH, BROWSER, outcome } from "../support/api.ts";
import { eventually, times } from "../support/eventually.ts";
import { askGate } from "../support/gate.ts";
import { browserOf, callbackFor, deployWithApps, WIKI } from "../support/gated-apps.ts";
import { newGrant } from "../support/grants.ts";
import { deploy, startInstance } from "../support/instance.ts";
import { deployProvider } from "../support/oauth.ts";
import { newUser } from "../support/people.ts";
import { behindLock } from "../support/race.ts";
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

test.each(["sessions", "grants"])("an app's refresh is refused while its row in %s is being deleted", async (table) => {
  await using app = await deployProvider(PATIENT);
  const { client, tokens } = await newGrant(app);
  const end = (tx) => tx`delete from ${tx(table)}`;
  const [answer] = await behindLock(app, end, () => client.refresh(tokens.refresh_token));
  expect(outcome(answer)).toBe("400 invalid_grant");
});

test("a gate code gives no cookie, and no error, while its session is being ended", async () => {
  await using app = await deployWithApps(PATIENT);
  const browser = browserOf(app, await newUser(app));
  const callback = await callbackFor(browser, WIKI);
  const redeem = () => askGate(app, "wiki", callback, { cookies: browser.jarOf(WIKI), headers: BROWSER });
  const [answer] = await behindLock(app, (tx) => tx`delete from sessions`, redeem);
  expect([answer.status, await app.count("gate_cookies")]).toEqual([302, 0]);
});

test("a mail that another instance is claiming is left to it, and holds up no other", async () => {
  await using site = createSite(PATIENT);
  const smtp = await site.relaySmtp();
  const app = await startInstance(site);
  smtp.set("down");
  await app.ok(`POST ${AUTH}/magic-link/request`, { body: { email: site.email } });
  await eventually(async () => (await site.sql`select from outbox where last_error is not null`).length === 1);
  smtp.set("up");

  await site.sql.begin(async (tx) => {
    await tx`select from outbox for update`;
    await site.clock.advance("2s");
    await app.requestLink(site.newEmail());
    expect(await site.mailbox(site.email).count()).toBe(0);
  });
});
