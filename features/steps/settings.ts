import { strict as assert } from "node:assert";
import { rmSync, writeFileSync } from "node:fs";
import { Given, Then, When } from "@cucumber/cucumber";
import { eventually } from "../../test/support/eventually.ts";

Given("the variable {word} is {string}", function (name, value) {
  this.site.env = { ...this.site.env, [name]: value };
});

When("I save the file with {word} set to {string}", async function (key, value) {
  await this.app();
  this.site.configure({ [key]: value });
});

When("{word} is reloaded as {string}", async function (key, value) {
  const app = await this.app();
  this.site.configure({ [key]: value });
  assert.deepEqual(await app.reload(), { applied: [key], restart_required: [] });
});

When(/^the settings file is (deleted|emptied|cut short|replaced by ".*")$/, async function (how) {
  await this.app();
  const { file } = this.site;
  if (how === "deleted") rmSync(file);
  else if (how === "cut short") writeFileSync(file, (await Bun.file(file).text()).slice(0, -3));
  else writeFileSync(file, how === "emptied" ? "" : how.slice('replaced by "'.length, -1));
});

Then("the service comes to answer {string} with {int}", async function (line, status) {
  await eventually(async () => (await this.call(line)).status === status);
});

Then("the log does not say {string}", function (text) {
  assert.ok(!this.instances[0].logText().includes(text));
});
