import { strict as assert } from "node:assert";
import { Given, Then, When } from "@cucumber/cucumber";
import { eventually } from "../../test/support/eventually.ts";

/** Waits until no attempt is under way, so that moving the clock reaches the next one. */
const settled = ({ sql }) =>
  eventually(async () => (await sql`select from outbox where is_leased or attempts = 0`).length === 0);

Given("the mail server can be cut off", async function () {
  this.configure({ "auth.email.timeout": "1s" });
  this.smtp = await this.site.relaySmtp();
});

When(/^the mail server is (up|down|frozen)(?: again)?$/, async function (mode) {
  await this.app();
  await settled(this.site);
  this.smtp.set(mode);
});

When("the mail server closes its idle connections", async function () {
  await settled(this.site);
  this.smtp.hangUp();
});

When("the outbox works for {int} seconds", async function (seconds) {
  for (let second = 0; second < seconds; second++) {
    await settled(this.site);
    await this.site.clock.advance("1s");
  }
  await settled(this.site);
});

Then("the mail has been tried {int} time(s)", async function (attempts) {
  await settled(this.site);
  assert.deepEqual([...(await this.site.sql`select attempts from outbox`)], [{ attempts }]);
});

Then("the outbox holds no mail to send", async function () {
  await eventually(async () => (await this.site.sql`select from outbox where sealed is not null`).length === 0);
});

When("I take a dump of the database", async function () {
  this.dump = await this.site.dump();
});

Then("that dump holds neither the link, the code nor the words of the mail", function () {
  for (const secret of [this.mail.token, this.mail.code, this.mail.Subject])
    assert.ok(!this.dump.includes(secret), secret);
});
