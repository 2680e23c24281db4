import { afterAll, expect, test } from "bun:test";
import { changeUser, newUnprovenUser, newUserWithPassword, visit } from "../../support/accounts.ts";
import { ADMIN, AUTH, outcome } from "../../support/api.ts";
import { newKey } from "../../support/api-keys.ts";
import { addPasskey } from "../../support/authenticator.ts";
import { filledFormOf, problemOn, wordsOn } from "../../support/filled-forms.ts";
import { follow, formOf, submit } from "../../support/forms.ts";
import { headingOn, linkOn } from "../../support/gated-apps.ts";
import { deploy } from "../../support/instance.ts";
import { newAdmin, newUser } from "../../support/people.ts";
import { addTotp } from "../../support/totp.ts";

const app = await deploy({ "apps.wiki": { name: "Wiki" } });
afterAll(() => app[Symbol.asyncDispose]());
const admin = await newAdmin(app);

const open = (path) => visit(app, admin, path);
const pageOf = ({ id }) => open(`/admin/users/${id}`);
const stored = async ({ id }) => (await app.call(`GET ${ADMIN}/users/${id}`, admin)).body;
const noticeOn = ({ text }) => /role="status">(.*?)</.exec(text)?.[1];

async function press(page, label, typed) {
  const cookies = { ...admin.cookies };
  return follow(app, await submit(app, filledFormOf(page, label), { cookies, typed }), cookies);
}

/** The words in each cell of the row about this user. */
function rowOf({ text }, { id }) {
  const row = text.match(/<tr>.*?<\/tr>/gs).find((each) => each.includes(`"/admin/users/${id}"`));
  return row.match(/<td.*?<\/td>/gs).map((cell) => cell.replace(/<[^>]*>/g, "").trim());
}

test("the table counts the users, and shows each one's groups, factors and last sign-in", async () => {
  const [ann, imported] = [await newUser(app), await newUnprovenUser(app)];
  await changeUser(app, admin, ann, { groups: ["staff", "teachers"] });
  await addTotp(app, ann);
  const page = await open("/admin/users");
  const count = await app.count("users");
  expect(wordsOn(page)).toContain(`${count} users`);
  expect(rowOf(page, ann)).toEqual(["staff teachers", "authenticator app", expect.stringMatching(/\d:\d\d.*UTC$/)]);
  expect(rowOf(page, imported)).toEqual(["–", "–", "Never"]);

  expect(wordsOn(await open(`/admin/users?query=${ann.email}`))).toContain(`${count} users, of whom 1 matches`);
  expect(wordsOn(await open("/admin/users?query=nobody-at-all"))).toContain("Nobody matches.");
});

test("a user's page shows an unproven address, and marks it", async () => {
  const [ann, imported] = [await newUser(app), await newUnprovenUser(app)];
  const { unproven_email } = await stored(imported);
  expect(wordsOn(await pageOf(imported))).toContain(`${unproven_email} the address is not verified`);
  expect(wordsOn(await pageOf(ann))).not.toContain("not verified");
});

test("a user's page has their sessions, keys, passkeys and history, and nobody else's", async () => {
  const [ann, bob] = [await newUser(app), await newUser(app)];
  const key = await newKey(app, ann, { app: "wiki", name: "nightly backup" });
  await addPasskey(app, ann);
  const words = wordsOn(await pageOf(ann));
  for (const part of [
    "Signed in with an e-mailed link from 127.0.0.1",
    "nightly backup",
    "Passkeys",
    `${ann.email} made an API key for Wiki.`,
    `${ann.email} added a passkey.`,
  ])
    expect(words).toContain(part);
  for (const part of [key.token, bob.email]) expect(words).not.toContain(part);
  expect(wordsOn(await pageOf(bob))).toContain("This user has no API key.");
  expect((await pageOf({ id: 987_654 })).status).toBe(404);
});

const withTotp = async () => {
  const user = await newUser(app);
  return { ...user, ...(await addTotp(app, user)) };
};
const plain = () => newUser(app);

test.each([
  ["Make admin", plain, "NAME is now an admin.", { admin: true }, "200"],
  ["Remove admin", () => newAdmin(app), "NAME is no longer an admin, and is signed out.", { admin: false }, "401"],
  ["End sessions", plain, "The sessions of NAME have ended", { disabled: false }, "401"],
  ["Remove second factors", withTotp, "The second factors of NAME are removed", { second_factors: [] }, "401"],
  ["Disable", plain, "NAME is disabled, and signed out everywhere.", { disabled: true }, "401"],
  ["Delete", plain, "NAME is deleted.", { error: "not_found" }, "401"],
])("%s asks first, and then says what happened to whom", async (label, make, notice, after, sessionStatus) => {
  const user = await make();
  const before = await stored(user);
  const question = await open(linkOn(await pageOf(user), label));
  expect(headingOn(question)).toContain(user.email);
  expect(headingOn(question)).toEndWith("?");
  expect(linkOn(question, "Cancel")).toBe(`/admin/users/${user.id}`);

  const form = formOf(question, label);
  expect((await submit(app, form, await newUser(app))).status).toBe(403);
  expect([await stored(user), await app.validate(user.token)]).toEqual([before, "200"]);

  expect(noticeOn(await press(await open(form.action), label))).toStartWith(notice.replace("NAME", user.email));
  expect(await stored(user)).toMatchObject(after);
  expect(await app.validate(user.token)).toStartWith(sessionStatus);
});

test("a form that has not been through the question deletes nobody", async () => {
  const user = await newUser(app);
  const { action, fields } = formOf(await open(`/admin/users/${user.id}/delete`), "Delete");
  const { confirmed: _, ...unconfirmed } = fields;
  expect(headingOn(await submit(app, { action, fields: unconfirmed }, admin))).toEndWith("?");
  expect((await stored(user)).email).toBe(user.email);
});

test("enabling needs no question, and a second press says that nothing changed", async () => {
  const user = await newUser(app);
  await changeUser(app, admin, user, { disabled: true });
  const [page, otherTab] = [await pageOf(user), await pageOf(user)];
  expect(page.text).not.toContain(">Disable<");
  expect(noticeOn(await press(page, "Enable"))).toBe(`${user.email} is enabled, and can sign in again.`);
  expect((await stored(user)).disabled).toBe(false);
  expect(noticeOn(await press(otherTab, "Enable"))).toBe(`${user.email} was like that already. Nothing changed.`);
});

test("names, groups and the address are changed from the page, and each answer names the user", async () => {
  const user = await newUserWithPassword(app, "carla");
  const email = app.newEmail();
  const answers = [
    await press(await pageOf(user), "Save", { display_name: "Carla C.", handle: "carla.c" }),
    await press(await pageOf(user), "Save groups", { groups: "staff" }),
    await press(await open(linkOn(await pageOf(user), "Change address")), "Change address", { email }),
  ];
  expect(answers.map(noticeOn)).toEqual([
    "The name and handle of carla are saved.",
    "The groups of carla are saved.",
    "carla has the new address.",
  ]);
  expect(await stored(user)).toMatchObject({ display_name: "Carla C.", handle: "carla.c", groups: ["staff"], email });
});

test("a reset token from the page sets the user's password", async () => {
  const user = await newUserWithPassword(app, "dora");
  const page = await press(await pageOf(user), "Make a reset link");
  expect(wordsOn(page)).toContain("Pass this link on to dora");
  const body = {
    username: "dora",
    reset_token: /<pre id="token">(.*?)</.exec(page.text)[1],
    new_password: "slow slow quick",
  };
  await app.ok(`POST ${AUTH}/password-reset/complete`, { body });
  expect(outcome(await app.logIn("dora", body.new_password))).toBe("200");
});

test("the name in an answer is not in its URL, and cannot be chosen there", async () => {
  const user = await newUserWithPassword(app, "erna");
  const form = formOf(await open(`/admin/users/${user.id}/disable`), "Disable");
  const location = (await submit(app, form, { cookies: admin.cookies })).headers.get("location");
  expect(location).not.toContain("erna");
  expect(noticeOn(await open(location))).toStartWith("erna is disabled");
  for (const changed of [location.replace("user-disable", "user-delete"), location.replace(/about=.*/, "about=bob")])
    expect(noticeOn(await open(changed))).toBeUndefined();
});

test("a refused action says why", async () => {
  await using site = await deploy({ "auth.admin_master_password": undefined });
  const only = await newAdmin(site);
  const form = formOf(await visit(site, only, `/admin/users/${only.id}/delete`), "Delete");
  const refused = await submit(site, form, { cookies: only.cookies });
  expect(refused.status).toBe(409);
  expect(problemOn(refused)).toStartWith("This is the last admin who can sign in.");
});
