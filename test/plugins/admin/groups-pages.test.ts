import { afterAll, beforeAll, expect, test } from "bun:test";
import { accept, changeUser, INVITED, mailAbout, me, visit } from "../../support/accounts.ts";
import { ADMIN } from "../../support/api.ts";
import { filledFormOf, problemOn, sendForm, wordsOn } from "../../support/filled-forms.ts";
import { deploy } from "../../support/instance.ts";
import { newAdmin, newUser } from "../../support/people.ts";

let app;
let admin;
beforeAll(async () => {
  app = await deploy({ "apps.wiki": { groups: ["editors"] } });
  admin = await newAdmin(app);
});
afterAll(() => app[Symbol.asyncDispose]());

const open = (path) => visit(app, admin, path);
const send = async (path, label, typed) => sendForm(app, admin, await open(path), label, typed);
const groupsOf = async ({ id }) => (await app.ok(`GET ${ADMIN}/users/${id}`, { token: admin.token })).body.groups;

async function newMember(...groups) {
  const user = await newUser(app);
  await changeUser(app, admin, user, { groups });
  return user;
}

test("the list shows groups, and its filter counts their members and leads to their pages", async () => {
  const [teacher, pupil] = [await newMember("tango", "teachers"), await newMember("tango")];
  const all = wordsOn(await open("/admin/users"));
  for (const words of ["editors (0)", "tango (2)", "teachers (1)", "tango teachers"]) expect(all).toContain(words);

  const filtered = await open("/admin/users?group=Teachers");
  expect([teacher, pupil].map(({ email }) => filtered.text.includes(email))).toEqual([true, false]);
  expect(filtered.text).toContain('value="teachers" selected');
  expect(filtered.text).toContain(`href="/admin/users/${teacher.id}"`);
});

test("a filter by a group that nobody is in stays chosen, and one by no group's name is refused", async () => {
  const page = await open("/admin/users?group=gone");
  expect(page.text).toContain('value="gone" selected');
  expect(wordsOn(page)).toContain("Nobody matches");
  expect((await open("/admin/users?group=%3Cb%3E")).status).toBe(400);
});

test("a user's page changes and clears their groups, which their own page shows", async () => {
  const user = await newMember("salsa");
  const path = `/admin/users/${user.id}`;
  expect(filledFormOf(await open(path), "Save groups").fields.groups).toBe("salsa");
  await send(path, "Save groups", { groups: "Waltz, salsa" });
  expect(await groupsOf(user)).toEqual(["salsa", "waltz"]);
  expect(wordsOn(await visit(app, user, "/account"))).toContain("Your groups salsa waltz");

  await send(path, "Save groups", { groups: "" });
  expect(await groupsOf(user)).toEqual([]);
  expect(wordsOn(await visit(app, user, "/account"))).not.toContain("Your groups");
});

test("wrong groups change nothing, and stay in the form", async () => {
  const user = await newMember("salsa");
  const page = await send(`/admin/users/${user.id}`, "Save groups", { groups: 'waltz, "><b>' });
  expect([page.status, await groupsOf(user)]).toEqual([400, ["salsa"]]);
  expect(problemOn(page)).toContain("The list of groups must name groups");
  expect(filledFormOf(page, "Save groups").fields.groups).toBe('waltz, "><b>');
});

test("the other forms about a user leave the groups alone", async () => {
  const user = await newMember("salsa");
  const refused = await send(`/admin/users/${user.id}`, "Save", { handle: "!" });
  expect(filledFormOf(refused, "Save groups").fields.groups).toBe("salsa");
  const answers = [
    await send(`/admin/users/${user.id}`, "Save", { display_name: "Ann" }),
    await send(`/admin/users/${user.id}/promote`, "Make admin"),
    await send(`/admin/users/${user.id}/address`, "Change address", { email: app.newEmail() }),
  ];
  const notices = answers.map(({ headers }) => new URL(headers.get("location"), app.url).searchParams.get("done"));
  expect(notices).toEqual(["user-names", "user-promote", "user-address"]);
  expect(await groupsOf(user)).toEqual(["salsa"]);
});

test("an invitation's groups are listed, kept by Resend, and joined on accepting", async () => {
  const email = app.newEmail();
  await send("/admin/invitations", "Send invitation", { email, groups: "Rumba, jive" });
  await mailAbout(app, email, INVITED);
  expect(wordsOn(await open("/admin/invitations"))).toContain(`${email} jive rumba`);

  await send("/admin/invitations", "Resend");
  const { body } = await accept(app, await mailAbout(app, email, INVITED));
  expect(await me(app, body)).toMatchObject({ groups: ["jive", "rumba"], admin: false });
});

test("a refused invitation keeps its groups, and a refused Resend does not tick the box for admins", async () => {
  const typed = { email: app.newEmail(), groups: "a b", admin: "true" };
  const page = await send("/admin/invitations", "Send invitation", typed);
  expect(page.status).toBe(400);
  expect(filledFormOf(page, "Send invitation").fields).toMatchObject(typed);

  await send("/admin/invitations", "Send invitation", { email: typed.email, groups: "jive" });
  await mailAbout(app, typed.email, INVITED);
  const list = await open("/admin/invitations");
  await app.signIn(typed.email);
  const refused = await sendForm(app, admin, list, "Resend");
  const { groups, admin: isTicked } = filledFormOf(refused, "Send invitation").fields;
  expect([refused.status, groups, isTicked]).toEqual([409, "jive", undefined]);
});
