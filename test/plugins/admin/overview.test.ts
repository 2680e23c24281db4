import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { axisTicks } from "../../../src/plugins/admin/chart.ts";
import { mailAbout, visit } from "../../support/accounts.ts";
import { eventually, times } from "../../support/eventually.ts";
import { problemOn, sendForm, wordsOn } from "../../support/filled-forms.ts";
import { follow, formOf, submit } from "../../support/forms.ts";
import { deploy } from "../../support/instance.ts";
import { newAdmin, newUser } from "../../support/people.ts";
import { smtpError, startSmtp } from "../../support/smtp.ts";

// The checks ask the mail server, Postgres and the public URL. All three are on loopback here.
const overviewOf = (app, admin) =>
  eventually(async () => {
    const page = await visit(app, admin, "/admin");
    return !page.text.includes("The checks are waiting") && page;
  });

/** Signs in with no mail, so that it works whatever the mail server does. */
const masterOf = async (app) => ({ cookies: { dlc_token: await app.adminToken() } });

test("an axis goes from 0 to the highest count or just above it, in at most four round steps", () => {
  expect([0, 3, 5, 13, 870].map(axisTicks)).toEqual([
    [0, 1, 2, 3, 4],
    [0, 1, 2, 3, 4],
    [0, 2, 4, 6],
    [0, 5, 10, 15],
    [0, 500, 1000],
  ]);
  fc.assert(
    fc.property(fc.oneof(fc.integer({ min: 4, max: 500 }), fc.integer({ min: 4 })), (highest) => {
      const ticks = axisTicks(highest);
      expect(String(ticks[1])).toMatch(/^[125]0*$/);
      expect(ticks).toEqual(ticks.map((_, index) => index * ticks[1]));
      expect([ticks.at(-2) < highest, ticks.at(-1) >= highest, ticks.length <= 5]).toEqual([true, true, true]);
    }),
  );
});

test("the chart draws today's sign-ins and failures against its axis", async () => {
  await using app = await deploy();
  const admin = await newAdmin(app);
  await times(2, () => newUser(app));
  await app.logIn("nobody");
  const { text } = await overviewOf(app, admin);
  const all = (pattern) => [...text.matchAll(pattern)].map(([, found]) => found);
  expect(all(/<text class="count"[^>]*>(.*?)</g)).toEqual(["0", "1", "2", "3", "4"]);
  expect(all(/<rect class[^>]* height="(.*?)"><title>/g)).toEqual([...Array(26).fill("0%"), "75%", "25%"]);
  expect(all(/<text class="day"[^>]*>(.*?)</g).at(-1)).toEndWith(` ${new Date(app.clock.now()).getUTCDate()}`);
});

test("the overview shows what doctor would find, worst first, and checks again when asked or after a while", async () => {
  let isDown = true;
  await using smtp = await startSmtp({ onConnect: (_, done) => done(isDown ? smtpError(554, "Closed today") : null) });
  await using app = await deploy(smtp.settings);
  const admin = await masterOf(app);
  const page = await overviewOf(app, admin);
  const words = wordsOn(page);
  expect(words).toContain(`Cannot use SMTP at 127.0.0.1, port ${smtp.port}`);
  expect(words).toContain(`The service answers at ${app.url}.`);
  expect(words).toMatch(/ fatal .*set server\.public_url.* warning /);
  for (const key of ["auth.admin_master_password", "auth.encryption_key"])
    expect(page.text).not.toContain(app.settings[key]);

  const findsFault = async () => (await overviewOf(app, admin)).text.includes("Cannot use SMTP");
  isDown = false;
  expect(await findsFault()).toBe(true);
  await submit(app, formOf(page, "Check again"), admin);
  expect(await findsFault()).toBe(false);
  isDown = true;
  await app.clock.advance("11m");
  expect(await findsFault()).toBe(true);
});

test("a test mail goes to the admin's own address unless another is typed, and only an admin can send one", async () => {
  await using app = await deploy();
  const admin = await newAdmin(app);
  const page = await overviewOf(app, admin);
  const answer = await follow(app, await sendForm(app, admin, page, "Send a test mail"), { ...admin.cookies });
  expect(wordsOn(answer)).toContain(`The mail server took the test mail to ${admin.email}.`);
  expect((await mailAbout(app, admin.email, "Trial mail from dance-lessons-coach")).link).toBe(app.url);

  const typed = { email: app.newEmail() };
  expect((await sendForm(app, await newUser(app), page, "Send a test mail", typed)).status).toBe(403);
  expect(await app.mailbox(typed.email).count()).toBe(0);
});

test("a test mail that is refused shows the server's own words, and keeps the address", async () => {
  await using smtp = await startSmtp({ refuse: () => smtpError(550, "No relaying for you") });
  await using app = await deploy(smtp.settings);
  const admin = await masterOf(app);
  const send = async (email) => sendForm(app, admin, await overviewOf(app, admin), "Send a test mail", { email });

  const refused = await send(app.email);
  expect(refused.status).toBe(502);
  expect(problemOn(refused)).toMatch(/^The test mail was not sent: .*No relaying for you/);
  expect(refused.text).toContain(`value="${app.email}"`);
  expect(problemOn(await send("no address"))).toStartWith("The address must be one e-mail address");
});
