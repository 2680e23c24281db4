import { strict as assert } from "node:assert";
import { Then } from "@cucumber/cucumber";
import { ADMIN } from "../../test/support/api.ts";

Then(/^the audit trail has (\d+) (\w+) events?(?: like (\{.*\}))?$/, async function (count, event, like) {
  const { events } = (await this.instances[0].asAdmin(`GET ${ADMIN}/audit?event=${event}`)).body;
  const pattern = JSON.parse(this.fill(like ?? "{}"));
  assert.equal(events.filter((found) => Bun.deepMatch(pattern, found)).length, Number(count), JSON.stringify(events));
});
