import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import { join } from "node:path";
import { AUTH, BROWSER, PASSWORD } from "../../support/api.ts";
import { eventually } from "../../support/eventually.ts";
import { formOf, submit } from "../../support/forms.ts";
import { deploy, startInstance } from "../../support/instance.ts";
import { newAdmin, newPasswordUser, newUser, requestReset } from "../../support/people.ts";
import { ROOT } from "../../support/process.ts";

let app;
let other;
beforeAll(async () => {
  app = await deploy();
  other = await startInstance(app);
  await newAdmin(app);
});
afterAll(() => app[Symbol.asyncDispose]());

async function at(path, label, { cookies, typed, within } = {}) {
  const page = await app.call(`GET ${path}`, { cookies, headers: BROWSER });
  return { form: formOf(page, label, within), cookies, typed };
}

async function asPasswordUser(label, typed) {
  return at("/account", label, { cookies: (await newPasswordUser(app)).cookies, typed });
}

async function aboutUser(page, label, isSelf) {
  const admin = await newAdmin(app);
  const { id } = isSelf ? admin : await newUser(app);
  return at(`/admin/users/${id}${page}`, label, admin);
}

async function checkMailPage(email) {
  const { form } = await at("/login", "Send me a link");
  return submit(app, form, { typed: { email } });
}

const FORMS = {
  "asking for a link": () => at("/login", "Send me a link", { typed: { email: app.newEmail() } }),
  "asking again": async () => ({ form: formOf(await checkMailPage(app.newEmail()), "Send again") }),
  "a link's page": async () => at((await app.requestLink(app.newEmail())).link, "Sign in"),
  async "a spent link's page"() {
    const { link, token } = await app.requestLink(app.newEmail());
    await app.consume({ token });
    return at(link, "Send a new link");
  },
  async "typing a code"() {
    const email = app.newEmail();
    const form = formOf(await checkMailPage(email), "Sign in");
    return { form, typed: { code: (await app.mailbox(email).next()).code } };
  },
  "logging in": async () =>
    at("/login", "Sign in", { typed: { username: (await newPasswordUser(app)).username, password: PASSWORD } }),
  registering: () =>
    at("/register", "Create account", { typed: { username: crypto.randomUUID(), password: PASSWORD } }),
  async "resetting a password"() {
    const { username } = await newPasswordUser(app);
    const { reset_token } = (await requestReset(app, await newAdmin(app), username)).body;
    return at("/reset-password", "Set password", { typed: { username, reset_token, new_password: "a new password" } });
  },
  "changing a password": () =>
    asPasswordUser("Change password", { current_password: PASSWORD, new_password: "a new password" }),
  "adding an address": () => asPasswordUser("Send me a link", { email: app.newEmail(), current_password: PASSWORD }),
  async "confirming an address"() {
    const [{ token, cookies }, email] = [await newPasswordUser(app), app.newEmail()];
    await app.ok(`POST ${AUTH}/me/email`, { token, body: { email, current_password: PASSWORD } });
    return at((await app.mailbox(email).next()).link, "Add address", { cookies });
  },
  "ending a session": async () => at("/account", "End", await app.signIn((await newUser(app)).email)),
  "signing out": async () => at("/account", "Sign out", await newUser(app)),
  "signing out everywhere": async () => at("/account", "Sign out everywhere", await newUser(app)),
  "using another account": async () => at("/admin", "Use another account", await newUser(app)),
  "deleting one's account": async () => at("/account/delete", "Delete for good", await newUser(app)),
  inviting: async () =>
    at("/admin/invitations", "Send invitation", { ...(await newAdmin(app)), typed: { email: app.newEmail() } }),
  "disabling a user": () => aboutUser("/disable", "Disable"),
  "promoting a user": () => aboutUser("/promote", "Make admin"),
  "making a reset token": () => aboutUser("", "Make a reset link"),
  "ending a user's sessions": () => aboutUser("/sign-out", "End sessions"),
  "ending one's own sessions as an admin": () => aboutUser("/sign-out", "End sessions", true),
  "rotating the keys": async () => at("/admin/keys", "Rotate now", await newAdmin(app)),
  "an emergency rotation": async () =>
    at("/admin/keys/emergency", "Replace the key and sign everyone out", await newAdmin(app)),
};

const seen = ({ status, headers, text, cookies }) => ({ status, location: headers.get("location"), text, cookies });
const effects = () => Promise.all(["audit_events", "pending_credentials", "sessions"].map(app.count));

describe.each(Object.keys(FORMS))("a double click on %s", (name) => {
  test("acts once, and the second click gets the first one's answer on either instance", async () => {
    const { form, ...browser } = await FORMS[name]();
    const clicks = await Promise.all([submit(app, form, browser), submit(other, form, browser)]);
    const before = await effects();
    for (const instance of [app, other]) clicks.push(await submit(instance, form, browser));

    expect(clicks[0].status).toBeLessThan(400);
    expect(clicks.map(seen)).toEqual(Array(4).fill(seen(clicks[0])));
    expect(await effects()).toEqual(before);
  });
});

test("two clicks at once on two instances send one mail", async () => {
  const { form, typed } = await FORMS["asking for a link"]();
  await Promise.all([app, other].map((instance) => submit(instance, form, { typed })));
  await eventually(async () => (await app.count("outbox")) === 0);
  expect(await app.mailbox(typed.email).count()).toBe(1);
});

test("a spent link signs in neither another browser, nor the same one later, and its answer is in no dump", async () => {
  const { link } = await app.requestLink(app.newEmail());
  const [mine, theirs] = [await at(link, "Sign in"), await at(link, "Sign in")];
  const { cookies } = await submit(app, mine.form);
  expect(await app.dump()).not.toContain(cookies.dlc_refresh);

  const refused = [
    await submit(app, theirs.form),
    await submit(app, mine.form, { headers: { "user-agent": "Another browser" } }),
    await submit(app, mine.form, { typed: { form_id: "" } }),
  ];
  await app.clock.advance("11s");
  refused.push(await submit(app, mine.form));
  expect(refused.map(({ status, cookies }) => [status, cookies])).toEqual(Array(4).fill([401, {}]));
});

test("every form that posts has an id, except the reload of the settings", async () => {
  const lacking = [];
  for (const path of new Bun.Glob("src/{core,platform,plugins,web}/**/*.eta").scanSync(ROOT)) {
    const source = await Bun.file(join(ROOT, path)).text();
    for (const [form] of source.matchAll(/<form\b.*?<\/form>/gs))
      if (/method=["']?post/i.test(form) && !form.includes("<%= formId() %>")) lacking.push(path);
  }
  expect(lacking).toEqual(["src/plugins/admin/views/settings.eta"]);
});
