import { afterAll, beforeAll, expect, test } from "bun:test";
import {
  addressLink,
  changeUser,
  confirmAddress,
  invite,
  mailedReset,
  me,
  newUserWithPassword,
  visit,
} from "../../support/accounts.ts";
import { ADMIN, AUTH, outcome, tally } from "../../support/api.ts";
import { eventually } from "../../support/eventually.ts";
import { follow, formOf, submit } from "../../support/forms.ts";
import { deploy } from "../../support/instance.ts";
import { newAdmin, newUser, REMOVALS } from "../../support/people.ts";
import { addTotp } from "../../support/totp.ts";

let app;
let boss;
beforeAll(async () => {
  app = await deploy();
  boss = await newAdmin(app);
});
afterAll(() => app[Symbol.asyncDispose]());

const rename = ({ token }, display_name) => app.call(`PATCH ${AUTH}/me`, { token, body: { display_name } });
const lookUp = ({ id }) => app.call(`GET ${ADMIN}/users/${id}`, { token: boss.token });

test("a display name is one line of up to 100 characters, and a wrong one changes nothing", async () => {
  const ann = await newUser(app);
  const longest = "💃".repeat(100);
  expect((await rename(ann, longest)).body.display_name).toBe(longest);
  for (const name of ["x".repeat(101), "x".repeat(60_000), "a\r\nBcc: b", "a\0", "\u202eevil", 7, ["a"], undefined]) {
    expect(outcome(await rename(ann, name))).toBe("400 validation_failed");
    expect(outcome(await changeUser(app, boss, ann, { display_name: name }))).toBe("400 validation_failed");
  }
  expect((await me(app, ann)).display_name).toBe(longest);
});

test("a display name stays text on the pages", async () => {
  const ann = await newUser(app);
  await rename(ann, '"><b>x</b>');
  for (const { text } of [await visit(app, ann, "/account"), await visit(app, boss, `/admin/users/${ann.id}`)]) {
    expect(text).toContain("&quot;&gt;&lt;b&gt;x");
    expect(text).not.toContain("<b>");
  }
});

test("a handle goes to nobody else, even once its user has another or is deleted", async () => {
  const [ann, bob] = [await newUser(app), await newUser(app)];
  const give = async (user, handle) => outcome(await changeUser(app, boss, user, { handle }));
  expect([await give(ann, "tango"), await give(bob, "TANGO")]).toEqual(["200", "409 conflict"]);
  expect([await give(ann, "waltz"), await give(bob, "tango")]).toEqual(["200", "409 conflict"]);
  expect([await give(ann, "tango"), (await me(app, ann)).handle]).toEqual(["200", "tango"]);
  await REMOVALS.deleting(app, boss, ann);
  expect([await give(bob, "tango"), await give(bob, "waltz")]).toEqual(["409 conflict", "409 conflict"]);
});

test("of three users given one handle at once, one gets it", async () => {
  const users = [await newUser(app), await newUser(app), await newUser(app)];
  const answers = await Promise.all(users.map((user) => changeUser(app, boss, user, { handle: "salsa" })));
  expect(tally(answers)).toEqual({ 200: 1, "409 conflict": 2 });
});

test("an admin's change is all or nothing, and a refused one reserves no handle", async () => {
  const [ann, bob] = [await newUser(app), await newUser(app)];
  const before = (await lookUp(ann)).body;
  const good = { admin: true, display_name: "Ann", handle: "rumba", email: app.newEmail() };
  for (const handle of ["", "ann@x.test", "ann-99", "-ann", "a b", "x".repeat(65), 7])
    expect(outcome(await changeUser(app, boss, ann, { ...good, handle }))).toBe("400 validation_failed");
  for (const email of ["", "ann", `${"x".repeat(255)}@x.test`])
    expect(outcome(await changeUser(app, boss, ann, { ...good, email }))).toBe("400 validation_failed");
  expect(outcome(await changeUser(app, boss, ann, { ...good, email: bob.email }))).toBe("409 user_exists");
  expect((await lookUp(ann)).body).toEqual(before);

  expect((await changeUser(app, boss, bob, good)).body).toMatchObject({ ...good, username: good.email });
});

test("a program may send a whole user back, with no recent sign-in", async () => {
  await using own = await deploy();
  const [admin, ann] = [await newAdmin(own), await newUser(own)];
  await own.clock.advance("11m");
  const { body } = await own.ok(`GET ${ADMIN}/users/${ann.id}`, { token: admin.token });
  expect((await changeUser(own, admin, ann, { ...body, disabled: true })).body.disabled).toBe(true);

  const refused = [
    await changeUser(own, admin, ann, { email: own.newEmail() }),
    await own.call(`DELETE ${ADMIN}/users/${ann.id}/second-factors`, { token: admin.token }),
  ];
  expect(tally(refused)).toEqual({ "403 reauthentication_required": 2 });
});

test("an admin sees when a user was created and last signed in", async () => {
  const email = app.newEmail();
  const now = () => new Date(app.clock.now()).toISOString();
  const { user_id: id } = (await app.ok(`POST ${ADMIN}/users`, { token: boss.token, body: { email } })).body;
  const created_at = now();
  expect((await lookUp({ id })).body).toMatchObject({ created_at, last_sign_in_at: null });
  for (let visits = 0; visits < 2; visits++) {
    await app.clock.advance("1s");
    await app.signIn(email);
    expect((await lookUp({ id })).body).toMatchObject({ created_at, last_sign_in_at: now() });
  }
  for (const id of ["0", "999999", "9".repeat(30), "ann"]) expect(outcome(await lookUp({ id }))).toBe("404 not_found");
});

test("an admin's forms change a user's names and address, and say what is wrong", async () => {
  const [ann, email] = [await newUser(app), app.newEmail()];
  async function press(path, label, typed) {
    const form = formOf(await visit(app, boss, `/admin/users/${ann.id}${path}`), label);
    return (await follow(app, await submit(app, form, { cookies: boss.cookies, typed }), { ...boss.cookies })).text;
  }
  const { handle } = await me(app, ann);
  expect(await press("", "Save", { display_name: "Ann", handle: "ann-0" })).toContain("The handle must not end in");
  expect(await press("", "Save", { display_name: "Ann", handle })).toContain(
    `The name and handle of ${ann.email} are saved.`,
  );
  expect(await press("/address", "Change address", { email: boss.email })).toContain("Another account has this");
  expect(await press("/address", "Change address", { email })).toContain("has the new address.");
  expect(await press("", "Save", { display_name: "Ann", handle })).toContain("Nothing changed.");
  expect(await me(app, ann)).toMatchObject({ display_name: "Ann", handle, email });
});

test.each(["API", "form"])(
  "by the %s, an admin removes a user's second factors and ends their sessions",
  async (way) => {
    const ann = await newUser(app);
    const { token } = await addTotp(app, ann);
    const path = `/users/${ann.id}/second-factors`;
    expect((await lookUp(ann)).body.second_factors).toEqual(["totp"]);
    const answer = await (way === "API"
      ? app.call(`DELETE ${ADMIN}${path}`, { token: boss.token })
      : submit(app, formOf(await visit(app, boss, `/admin${path}`), "Remove second factors"), boss));
    expect([answer.status, await app.validate(token)]).toEqual([way === "API" ? 204 : 303, "401 invalid_token"]);
    expect((await lookUp(ann)).body.second_factors).toEqual([]);
    expect(await app.sql`select from recovery_codes where user_id = ${ann.id}`).toHaveLength(0);
    const events =
      await app.sql`select actor_id::int from audit_events where event = 'factor_removed' and user_id = ${ann.id}`;
    expect([...events]).toEqual([{ actor_id: boss.id }]);
  },
);

test("deleting an account leaves nothing of its names, addresses, factors or links", async () => {
  await using own = await deploy();
  const [admin, ann] = [await newAdmin(own), await newUserWithPassword(own)];
  const [moved, next, invited] = [own.newEmail(), own.newEmail(), own.newEmail()];
  await changeUser(own, admin, ann, { display_name: "Ann Lee", handle: "ann.lee", admin: true });
  await confirmAddress(own, ann, await addressLink(own, ann, moved));
  const session = await addTotp(own, ann);
  await addressLink(own, session, next);
  await invite(own, session, { email: invited });
  await mailedReset(own, { username: moved, email: moved });
  await own.ok(`DELETE ${AUTH}/me`, { token: session.token });

  await eventually(async () => (await own.count("outbox")) === 0);
  const dump = await own.dump();
  expect([ann.email, moved, next, invited, "Ann Lee", "ann.lee"].filter((text) => dump.includes(text))).toEqual([]);
  const tables = ["totp_secrets", "recovery_codes", "invitations", "last_sign_ins"];
  expect(await Promise.all(tables.map(own.count))).toEqual([0, 0, 0, 1]);
});
