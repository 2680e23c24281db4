import { strict as assert } from "node:assert";
import { Given, Then, When } from "@cucumber/cucumber";
import { AUTH, BROWSER, tally } from "../../test/support/api.ts";
import { eventually, times } from "../../test/support/eventually.ts";

const REQUEST = `POST ${AUTH}/magic-link/request`;
const CONSUME = `POST ${AUTH}/magic-link/consume`;

export async function readMail(world, address = world.values.email) {
  world.mail = await world.site.mailbox(address).next();
  Object.assign(world.values, { link: world.mail.link, link_token: world.mail.token, code: world.mail.code });
}

async function getLink(world, fields) {
  assert.equal((await world.call(REQUEST, { body: { email: world.values.email, ...fields } })).status, 200);
  await readMail(world);
}

export async function signInByLink(world) {
  await getLink(world);
  assert.equal((await world.call(CONSUME, { body: { token: world.mail.token } })).status, 200);
}

Given("my address is at {word}", function (domain) {
  this.values.email = this.site.newEmail(domain);
});

Given(/^I have (?:a|another) sign-in link$/, function () {
  return getLink(this);
});

Given("I have a sign-in link that returns to {string}", function (returnTo) {
  return getLink(this, { return_to: returnTo });
});

Given(/^I (?:am signed in|sign in by link)$/, function () {
  return signInByLink(this);
});

When("I ask for a link", async function () {
  await this.call(REQUEST, { body: { email: this.values.email } });
});

When("I ask for a link as {string}", async function (spelling) {
  const [local] = this.values.email.split("@");
  const email = spelling.replace("NAME", local.toUpperCase()).replace("name", local);
  await this.call(REQUEST, { body: { email } });
});

When("the mail arrives", function () {
  return readMail(this);
});

When("I use the link", async function () {
  await this.call(CONSUME, { body: { token: this.values.link_token } });
});

When("I press the button on its page", async function () {
  const [, action] = /<form method="post" action="([^"]+)"/.exec(this.answer.text);
  const fields = [...this.answer.text.matchAll(/type="hidden" name="(\w+)" value="([^"]*)"/g)].map((match) =>
    match.slice(1),
  );
  await this.call(`POST ${action}`, { form: fields, headers: { ...BROWSER, origin: this.instances[0].url } });
});

When("I type the code", async function () {
  await this.call(CONSUME, { body: { email: this.values.email, code: this.values.code } });
});

When("someone types {int} wrong codes at once", async function (count) {
  const wrong = (index) => String((Number(this.values.code) + index + 1) % 1e8).padStart(8, "0");
  const answers = await times(count, (index) =>
    this.instances[0].consume({ email: this.values.email, code: wrong(index) }),
  );
  assert.deepEqual(tally(answers), { "401 invalid_token": count });
});

Then(/^of (\d+) uses of the (link|code) at once, exactly one signs in$/, async function (count, what) {
  const { link_token: token, email, code } = this.values;
  const use = (index) =>
    this.instances[index % this.instances.length].consume(what === "link" ? { token } : { email, code });
  assert.deepEqual(tally(await times(Number(count), use)), { 200: 1, "401 invalid_token": count - 1 });
});

Then("the mail has the subject {string} and says {string} in both parts", function (subject, text) {
  assert.equal(this.mail.Subject, subject);
  for (const part of [this.mail.Text, this.mail.HTML]) assert.ok(part.includes(this.fill(text)), part);
});

Then("the link is {string} with 256 bits as the token", function (pattern) {
  assert.equal(this.mail.link, this.fill(pattern));
  assert.match(this.mail.token, /^[0-9a-f]{64}$/);
});

Then("no mail was sent", async function () {
  // Mail leaves the table only after the inbox has it.
  await eventually(async () => (await this.site.count("outbox")) === 0);
  assert.equal(await this.site.mailbox(this.values.email).count(), 0);
});
