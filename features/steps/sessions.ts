import { strict as assert } from "node:assert";
import { Given, Then, When } from "@cucumber/cucumber";
import { createRemoteJWKSet, jwtVerify } from "jose";
import { AUTH, tally } from "../../test/support/api.ts";
import { eventually, times } from "../../test/support/eventually.ts";

Given("I keep my token as {string}", function (name) {
  Object.assign(this.values, { [name]: this.values.token, [`${name} refresh`]: this.values.refresh_token });
});

Then(/^I am signed in as "(.*)"$/, async function (username) {
  assert.ok(this.answer.cookies.dlc_token, `${this.answer.status} ${this.answer.text}`);
  const { body } = await this.instances[0].ok(`GET ${AUTH}/me`, { token: this.values.token });
  assert.equal(body.username, this.fill(username));
});

Then(/^(?:my token|the token "(.+)") is (accepted|refused)$/, async function (name, verdict) {
  const found = await (await this.app()).validate(this.fill(`{${name ?? "token"}}`));
  assert.equal(found, verdict === "accepted" ? "200" : "401 invalid_token");
});

// The clock stands still, so no poll runs: only NOTIFY can bring the news.
Then(/^the second instance (accepts|refuses) (?:my token|the token "(.+)")$/, async function (verdict, name) {
  const expected = verdict === "accepts" ? "200" : "401 invalid_token";
  await eventually(async () => (await this.instances[1].validate(this.fill(`{${name ?? "token"}}`))) === expected);
});

Then(/^an app verifies my token from the JWKS as (\w+) and finds (\{.*\})$/, async function (alg, json) {
  const jwks = createRemoteJWKSet(new URL("/.well-known/jwks.json", this.instances[0].url));
  const options = { algorithms: [alg], currentDate: new Date(this.site.clock.now()) };
  const { payload } = await jwtVerify(this.values.token, jwks, {
    ...options,
    requiredClaims: ["sid", "jti", "iat", "exp"],
  });
  assert.ok(Bun.deepMatch(JSON.parse(this.fill(json)), payload), JSON.stringify(payload));
});

Then(
  /^the cookie (\w+) is HttpOnly, SameSite=Lax, (Secure|not Secure) and for (?:our host alone|"(.+)")$/,
  function (name, secure, domain) {
    const cookie = this.answer.setCookies[name];
    assert.deepEqual(
      [cookie.httpOnly, cookie.sameSite, cookie.secure, cookie.domain ?? null],
      [true, "lax", secure === "Secure", domain ?? null],
    );
    this.values[name] = cookie.value;
  },
);

Then("the cookies are cleared", function () {
  for (const name of ["dlc_token", "dlc_refresh"]) assert.equal(this.answer.setCookies[name].maxAge, 0);
});

When(/^I refresh(?: with "(.+)")?$/, async function (token) {
  await this.call(`POST ${AUTH}/refresh`, { body: { refresh_token: this.fill(token ?? "{refresh_token}") } });
});

Then("{int} refreshes at once, on both instances, all get the same successor", async function (count) {
  const answers = await times(count, (index) => this.instances[index % 2].refresh(this.values.refresh_token));
  assert.deepEqual(tally(answers), { 200: count });
  assert.equal(new Set(answers.map(({ body }) => body.refresh_token)).size, 1);
  Object.assign(this.values, { token: answers[0].body.token, refresh_token: answers[0].body.refresh_token });
});

Then("I have {int} session(s), and keep the id of another as {string}", async function (count, name) {
  const { sessions } = (await this.call(`GET ${AUTH}/sessions`, { token: this.values.token })).body;
  assert.deepEqual([sessions.length, sessions.filter(({ current }) => current).length], [count, 1]);
  this.values[name] = sessions.find(({ current }) => !current).id;
});
