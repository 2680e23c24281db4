import { strict as assert } from "node:assert";
import { Given, Then, When } from "@cucumber/cucumber";
import { BROWSER, outcome } from "../../test/support/api.ts";

Given("my requests carry the header {string}", function (header) {
  const [, name, value] = /^(.*?): (.*)$/.exec(this.fill(header));
  this.headers = { ...this.headers, [name.toLowerCase()]: value };
});

const CALLERS = {
  "I call": () => ({}),
  "I call, with my token,": (world) => ({ token: world.values.token }),
  "I call, with my cookies,": (world) => ({ cookies: world.cookies }),
  "an admin calls": async (world) => ({ token: await world.instances[0].adminToken() }),
  "my browser calls": (world) => ({ cookies: world.cookies, headers: BROWSER }),
};

When(
  new RegExp(`^(${Object.keys(CALLERS).join("|")}) ([A-Z]+ \\S+)(?: with (.+))?$`),
  async function (caller, line, body) {
    await this.app();
    const { headers, ...options } = await CALLERS[caller](this);
    await this.call(this.fill(line), {
      ...options,
      headers: { ...headers, ...this.headers },
      body: body ? this.fill(body) : undefined,
    });
  },
);

Then(/^the answer is (\d{3}(?: [a-z_]+)?)$/, function (expected) {
  assert.equal(outcome(this.answer), expected, this.answer.text);
});

Then(/^the answer is exactly (\{.*\})$/, function (json) {
  assert.equal(this.answer.status, 200, this.answer.text);
  assert.deepEqual(this.answer.body, JSON.parse(this.fill(json)));
});

Then(/^the answer has (\{.*\})$/, function (json) {
  assert.ok(Bun.deepMatch(JSON.parse(this.fill(json)), this.answer.body), this.answer.text);
});

Then("the answer says {string}", function (text) {
  assert.ok(this.answer.text.includes(this.fill(text)), this.answer.text);
});

Then("the answer does not say {string}", function (text) {
  assert.ok(!this.answer.text.includes(this.fill(text)), this.answer.text);
});

Then("the header {word} is {string}", function (name, value) {
  assert.equal(this.answer.headers.get(name), this.fill(value));
});

Then("there is no header {word}", function (name) {
  assert.equal(this.answer.headers.get(name), null);
});

Then("I keep its {word} as {string}", function (field, name) {
  this.values[name] = String(this.answer.body[field] ?? assert.fail(this.answer.text));
});
