import { strict as assert } from "node:assert";
import { Given, Then, When } from "@cucumber/cucumber";
import { AUTH, outcome, PASSWORD } from "../../test/support/api.ts";
import { signInByLink } from "./magic-link.ts";

const logIn = (world, username, password) => world.call(`POST ${AUTH}/login`, { body: { username, password } });

async function register(world, username, password) {
  const { status, body } = await world.call(`POST ${AUTH}/register`, { body: { username, password } });
  if (status === 201) Object.assign(world.values, { user_id: body.user_id, password });
}

When("I register as {string} with the password {string}", function (username, password) {
  return register(this, username, password);
});

When("I log in as {string} with the password {string}", function (username, password) {
  return logIn(this, this.fill(username), this.fill(password));
});

Given("I have registered and logged in as {string}", async function (username) {
  await register(this, username, PASSWORD);
  assert.equal((await logIn(this, username, PASSWORD)).status, 200);
});

Given("someone else has signed in with my address", async function () {
  const { values, cookies } = { values: { ...this.values }, cookies: this.cookies };
  await signInByLink(this);
  Object.assign(this, { values, cookies });
});

Then(/^the password "(.*)" (works|does not work) for "(.*)"$/, async function (password, verdict, username) {
  const answer = await (await this.app()).logIn(username, this.fill(password));
  assert.equal(outcome(answer), verdict === "works" ? "200" : "401 invalid_credentials");
});
