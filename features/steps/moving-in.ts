import { strict as assert } from "node:assert";
import { join } from "node:path";
import { Given, Then, When } from "@cucumber/cucumber";
import { EXPORTS, FIREBASE_CONFIG, peopleAt, TYPED } from "../../test/support/exports.ts";
import { importText } from "../../test/support/import.ts";

Given(/^I have imported ines, the barred bruno and the unverified una from (.+)$/, async function (service) {
  await this.app();
  const people = peopleAt((name) => (this.values[name] = this.site.newEmail()));
  await Bun.write(join(this.site.folder, "hash-config"), FIREBASE_CONFIG);
  const flags = service === "Firebase" ? ["--firebase-hash-config", "hash-config"] : [];
  const { stdout, stderr } = await importText(this.site, EXPORTS[service](people), ...flags);
  assert.equal(stdout, "Imported 3 users.\n", stderr);
});

Then(/^(\w+) (can|cannot) log in with the old password$/, async function (name, verdict) {
  const { status } = await (await this.app()).logIn(this.values[name], TYPED);
  assert.ok((verdict === "can" ? [200] : [401, 403]).includes(status), `The answer was ${status}.`);
});

Then("a link to the address of {word} lets nobody in", async function (name) {
  const app = await this.app();
  const { token } = await app.requestLink(this.values[name]);
  assert.equal((await app.consume({ token })).status, 403);
});

When("the owner of the address of {word} signs in by link", async function (name) {
  await (await this.app()).signIn(this.values[name]);
});
