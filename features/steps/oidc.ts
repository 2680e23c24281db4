import { strict as assert } from "node:assert";
import { Given, Then, When } from "@cucumber/cucumber";
import { BROWSER } from "../../test/support/api.ts";
import { addProvider, OIDC, visitProvider } from "../../test/support/oidc.ts";

Given("the provider {word}", async function (name) {
  this.providers = { ...this.providers, [name]: await addProvider(this.site, name) };
});

Given(/^at (\w+) I am (\{.*\})$/, function (name, json) {
  Object.assign(this.providers[name].user, JSON.parse(this.fill(json)));
});

When("{word} rotates its signing key", function (name) {
  this.providers[name].rotateKey();
});

async function start(world, path) {
  const { status, headers, cookies } = await world.call(`GET ${OIDC}${path}`);
  assert.equal(status, 302, world.answer.text);
  world.jar = { ...world.jar, ...cookies };
  world.tabs = [...(world.tabs ?? []), new URL(headers.get("location"))];
  world.values.state = world.tabs.at(-1).searchParams.get("state");
}

/** In the oldest tab that is still at a provider. */
async function answerProvider(world, choice) {
  world.values.callback = await visitProvider(world.tabs.shift(), choice);
}

const comeBack = (world, path, options) => world.call(`GET ${world.fill(path)}`, { cookies: world.jar, ...options });

When(/^I start at \.\.\.\/oidc(\S+)$/, function (path) {
  return start(this, path);
});

When(/^I (allow|refuse) it at the provider$/, function (choice) {
  return answerProvider(this, choice);
});

When(/^(I come|my browser comes) back(?: to \.\.\.\/oidc(\S+))?$/, function (who, path) {
  return comeBack(this, path ? OIDC + path : "{callback}", who === "I come" ? {} : { headers: BROWSER });
});

When("I come back to the second instance", async function () {
  this.answer = await this.instances[1].call(`GET ${this.values.callback}`, { cookies: this.jar });
});

When("I sign in through {word}", async function (name) {
  await start(this, `/${name}/start`);
  await answerProvider(this, "allow");
  await comeBack(this, "{callback}");
});

Then(/^the provider is asked for (\{.*\}), with a state, a nonce and a challenge$/, function (json) {
  const { state, nonce, code_challenge, ...rest } = Object.fromEntries(this.tabs.at(-1).searchParams);
  assert.deepEqual(rest, JSON.parse(json));
  for (const value of [state, nonce, code_challenge]) assert.match(value, /^[\w-]{43}$/);
});
