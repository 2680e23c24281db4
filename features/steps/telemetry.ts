import { strict as assert } from "node:assert";
import { Given, Then } from "@cucumber/cucumber";
import { addCollector } from "../../test/support/collector.ts";

Given("traces go to a collector", function () {
  this.collector = addCollector(this.site);
});

Then("once the service has stopped, the traced requests are {string}", async function (names) {
  await this.instances[0].stop();
  const traced = this.collector.spans.map(({ name }) => name).filter((name) => name.includes(" /"));
  assert.equal(traced.join(", "), names);
});

Then("the metrics have:", async function (lines) {
  const { text } = await this.call("GET /metrics");
  for (const line of lines.split("\n")) assert.ok(text.split("\n").includes(line), `${line} is not in:\n${text}`);
});
