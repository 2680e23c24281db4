import { afterAll, beforeAll, expect, test } from "bun:test";
import { decodeJwt } from "jose";
import { accept, changeUser, INVITED, invite, mailAbout, me, visit } from "../../support/accounts.ts";
import { ADMIN, AUTH, outcome, tally } from "../../support/api.ts";
import { times } from "../../support/eventually.ts";
import { follow, formOf, submit } from "../../support/forms.ts";
import { deploy, startInstance } from "../../support/instance.ts";
import { newAdmin, newUser, REMOVALS } from "../../support/people.ts";
import { race } from "../../support/race.ts";
import { createSite } from "../../support/site.ts";
import { addTotp, codeOf } from "../../support/totp.ts";

let app;
let boss;
beforeAll(async () => {
  app = await deploy({ "database.timeout": "30s", "auth.signup_domains": "bdd.local" });
  boss = await newAdmin(app);
});
afterAll(() => app[Symbol.asyncDispose]());

const post = (body) => app.call(`POST ${ADMIN}/invitations`, { token: boss.token, body });
const list = (query) => app.call(`GET ${ADMIN}/invitations?${query}`, { token: boss.token });
const cancel = ({ id }) => app.call(`DELETE ${ADMIN}/invitations/${id}`, { token: boss.token });
const openTo = async (address) => (await list("limit=1000")).body.invitations.filter(({ email }) => email === address);
const lookUp = async ({ id }) => (await app.ok(`GET ${ADMIN}/users/${id}`, { token: boss.token })).body;

async function addUser(fields) {
  const email = app.newEmail();
  const { body } = await app.ok(`POST ${ADMIN}/users`, { token: boss.token, body: { email, ...fields } });
  return { id: body.user_id, email };
}

test("the mail names the inviter, whose name stays text, and admits an address of any domain", async () => {
  const ann = await newAdmin(app);
  await changeUser(app, boss, ann, { display_name: "<b>Ann</b>" });
  const mail = await invite(app, ann, { email: app.newEmail("guest.local") });
  expect(mail.Text).toContain(`<b>Ann</b> (${ann.email}) has invited you`);
  expect(mail.HTML).toContain(`&lt;b&gt;Ann&lt;/b&gt; (${ann.email})`);
  expect(decodeJwt((await accept(app, mail)).body.token).admin).toBe(false);
});

test("wrong input is refused, and invites nobody", async () => {
  const before = await app.count("invitations");
  for (const body of [
    {},
    { email: "ann" },
    { email: `${"x".repeat(9000)}@x.test` },
    { email: app.email, admin: "yes" },
  ])
    expect(outcome(await post(body))).toBe("400 validation_failed");
  for (const query of ["limit=0", "cursor=x"]) expect(outcome(await list(query))).toBe("400 validation_failed");
  for (const id of ["0", "x", "9".repeat(30)]) expect(outcome(await cancel({ id }))).toBe("404 not_found");
  expect(outcome(await accept(app, { token: "x".repeat(9000) }))).toBe("401 invalid_token");
  expect(await app.count("invitations")).toBe(before);
});

test("a new invitation replaces the earlier one and what that promised, also when several are sent at once", async () => {
  const email = app.newEmail();
  const first = await invite(app, boss, { email, admin: true });
  expect(tally(await times(4, () => post({ email: email.toUpperCase() })))).toEqual({ 201: 4 });
  expect(await openTo(email)).toMatchObject([{ admin: false, invited_by: boss.id }]);
  expect([await accept(app, first), await cancel(first)].map(outcome)).toEqual(["401 invalid_token", "404 not_found"]);
});

test("the list pages newest first, and has only those that are open", async () => {
  const sent = [];
  for (let count = 0; count < 5; count++) sent.push(await invite(app, boss, { email: app.newEmail() }));
  await accept(app, sent[3]);
  await cancel(sent[1]);
  const first = (await list("limit=2")).body;
  const second = (await list(`limit=1&cursor=${first.next_cursor}`)).body;
  expect([...first.invitations, ...second.invitations].map(({ id }) => id)).toEqual([4, 2, 0].map((at) => sent[at].id));
  expect(Date.parse(first.invitations[0].expires_at)).toBe(app.clock.now() + 7 * 86_400_000);
});

test("an account becomes an admin only on accepting, and a plain invitation demotes nobody", async () => {
  const [ann, bob] = [await addUser(), await addUser({ admin: true })];
  const mails = [await invite(app, boss, { ...ann, admin: true }), await invite(app, boss, bob)];
  expect((await lookUp(ann)).admin).toBe(false);
  for (const [at, { id }] of [ann, bob].entries())
    expect(decodeJwt((await accept(app, mails[at])).body.token)).toMatchObject({ sub: String(id), admin: true });
});

test("it never enables an account", async () => {
  const ann = await addUser();
  await REMOVALS.disabling(app, boss, ann);
  expect(outcome(await accept(app, await invite(app, boss, { ...ann, admin: true })))).toBe("403 account_disabled");
  expect(await lookUp(ann)).toMatchObject({ disabled: true, admin: false });
});

test("an open invitation cannot give back the rights that an admin has taken since", async () => {
  const email = app.newEmail();
  const mail = await invite(app, boss, { email, admin: true });
  const ann = await newUser(app, email);
  await changeUser(app, boss, ann, { admin: true });
  await REMOVALS.demoting(app, boss, ann);
  expect([outcome(await accept(app, mail)), (await lookUp(ann)).admin]).toEqual(["401 invalid_token", false]);
});

test.each([
  ["stays an admin", () => {}, "200"],
  ["is demoted meanwhile", (inviter) => REMOVALS.demoting(app, boss, inviter), "401 invalid_token"],
  [
    "promotes and demotes the user meanwhile",
    async (inviter, user) => {
      await changeUser(app, inviter, user, { admin: true });
      await REMOVALS.demoting(app, inviter, user);
    },
    "401 invalid_token",
  ],
])("admin rights wait for the second factor, while the inviter %s", async (_, meanwhile, expected) => {
  const [inviter, email] = [await newAdmin(app), app.newEmail()];
  const mail = await invite(app, inviter, { email, admin: true });
  const ann = await newUser(app, email);
  const { secret } = await addTotp(app, ann);
  const { challenge } = (await accept(app, mail)).body;
  expect((await lookUp(ann)).admin).toBe(false);
  await meanwhile(inviter, ann);
  const answer = await app.call(`POST ${AUTH}/second-factor`, { body: { challenge, code: codeOf(app, secret) } });
  expect([outcome(answer), (await lookUp(ann)).admin]).toEqual([expected, expected === "200"]);
});

test("of accepting and cancelling at once, only the first succeeds", async () => {
  const [early, late] = [
    await invite(app, boss, { email: app.newEmail() }),
    await invite(app, boss, { email: app.newEmail() }),
  ];
  expect(
    (
      await race(
        app,
        () => accept(app, early),
        () => cancel(early),
      )
    ).map(outcome),
  ).toEqual(["200", "404 not_found"]);
  expect(
    (
      await race(
        app,
        () => cancel(late),
        () => accept(app, late),
      )
    ).map(outcome),
  ).toEqual(["204", "401 invalid_token"]);
});

test("a cancelled invitation whose mail is still waiting is never sent", async () => {
  await using site = createSite();
  const smtp = await site.relaySmtp();
  smtp.set("down");
  const own = await startInstance(site);
  const { id } = (await own.asAdmin(`POST ${ADMIN}/invitations`, { email: site.email })).body;
  expect(await site.count("outbox")).toBe(1);
  expect(outcome(await own.asAdmin(`DELETE ${ADMIN}/invitations/${id}`))).toBe("204");
  expect(await site.count("outbox")).toBe(0);
});

test("on the pages, an admin invites, resends and cancels", async () => {
  const email = app.newEmail();
  const send = async (form, typed) =>
    follow(app, await submit(app, form, { cookies: boss.cookies, typed }), { ...boss.cookies });
  const inviteForm = async () => formOf(await visit(app, boss, "/admin/invitations"), "Send invitation");
  const refused = await send(await inviteForm(), { email: boss.email });
  expect([refused.status, refused.text.includes("has signed in before")]).toEqual([409, true]);

  const listed = await send(await inviteForm(), { email, admin: "true" });
  const first = await mailAbout(app, email, INVITED);
  await send(formOf(listed, "Resend"));
  expect(outcome(await accept(app, first))).toBe("401 invalid_token");
  const { body } = await accept(app, await mailAbout(app, email, INVITED));
  expect(await me(app, body)).toMatchObject({ email, admin: true });

  const other = app.newEmail();
  const page = await send(await inviteForm(), { email: other });
  const cancelled = await send({ ...formOf(page, "Cancel"), action: "/admin/invitations" });
  expect([cancelled.text.includes(`The invitation to ${other} is cancelled`), await openTo(other)]).toEqual([true, []]);
});
