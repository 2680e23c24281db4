import { strict as assert } from "node:assert";
import { Given, Then } from "@cucumber/cucumber";
import { tally } from "../../test/support/api.ts";
import { times } from "../../test/support/eventually.ts";

Given("rate limits are on, behind a trusted proxy", function () {
  this.configure({ "rate_limiting.enabled": true, "server.trusted_proxies": "127.0.0.1" });
});

// In the request, `#` stands for a number that differs in each call.
Then(
  /^of (\d+) calls(?: from (\S+))? to ([A-Z]+ \S+)(?: with (\{.*\}))?, (\d+) gets? through$/,
  async function (count, from, line, body, through) {
    const app = await this.app();
    const answers = await times(Number(count), (index) => {
      const vary = (text) => this.fill(text).replaceAll("#", index + 1);
      const headers = { ...this.headers, ...(from && { "x-forwarded-for": vary(from) }) };
      return app.call(vary(line), { headers, body: body ? vary(body) : undefined });
    });
    assert.equal(
      count - (tally(answers)["429 rate_limit_exceeded"] ?? 0),
      Number(through),
      JSON.stringify(tally(answers)),
    );
    this.answer = answers.find(({ status }) => status === 429) ?? answers[0];
  },
);

Then("the header X-RateLimit-Reset is {int} seconds from now", function (seconds) {
  assert.equal(Number(this.answer.headers.get("x-ratelimit-reset")), this.site.clock.now() / 1000 + seconds);
});
