import { strict as assert } from "node:assert";
import { Given, Then, When } from "@cucumber/cucumber";
import { eventually } from "../../test/support/eventually.ts";

Given("the setting {word} is {string}", function (key, value) {
  this.configure({ [key]: this.fill(value) });
});

Given("the service is running", async function () {
  await this.app();
});

Given("a second instance is running", async function () {
  await this.app();
  await this.app(1);
});

Given("Postgres can be cut off", async function () {
  this.configure({ "database.timeout": "1s" });
  this.database = await this.site.relayDatabase();
  await this.app();
});

When(/^Postgres is (up|down|frozen)(?: again)?$/, async function (mode) {
  this.database.set(mode);
  if (mode === "up") await eventually(async () => (await this.instances[0].call("GET /api/ready")).status === 200);
});

async function restart(world, settings = {}) {
  await Promise.all(world.instances.splice(0).map((instance) => instance.stop()));
  world.configure(settings);
  await world.app();
}

When("the service restarts", function () {
  return restart(this);
});

When("the service restarts with {word} set to {string}", function (key, value) {
  return restart(this, { [key]: this.fill(value) });
});

When(/^(\d\w*) pass(?:es)?$/, async function (duration) {
  await this.app();
  await this.site.clock.advance(duration);
});

Then("the table {word} has {int} row(s)", async function (table, rows) {
  assert.equal(await this.site.count(table), rows);
});

Then("the log says {string}", async function (text) {
  await eventually(() => this.instances[0].logText().includes(this.fill(text)));
});

Then("neither the database nor the log holds {string}", async function (text) {
  const secret = this.fill(text);
  assert.ok(!(await this.site.dump()).includes(secret), "found in the database");
  assert.ok(!this.instances.some((instance) => instance.logText().includes(secret)), "found in the log");
});
