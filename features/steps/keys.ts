import { strict as assert } from "node:assert";
import { Given, Then, When } from "@cucumber/cucumber";
import { createLocalJWKSet, decodeProtectedHeader, jwtVerify, SignJWT } from "jose";
import { Duration } from "../../src/platform/duration.ts";
import { ADMIN } from "../../test/support/api.ts";

const SECRETS = `${ADMIN}/jwt/secrets`;

const listKeys = async (world) => (await (await world.app()).asAdmin(`GET ${SECRETS}`)).body.secrets;
const findKey = async (world, name) => (await listKeys(world)).find(({ kid }) => kid === world.fill(`{${name}}`));

Given("I call the primary key {string}", async function (name) {
  this.values[name] = (await listKeys(this)).find((key) => key.is_primary).kid;
});

When(/^an admin rotates the keys( in an emergency)?$/, async function (isEmergency) {
  const { body } = await (await this.app()).asAdmin(
    `POST ${SECRETS}/rotate`,
    isEmergency ? { revoke_previous: true } : undefined,
  );
  assert.equal(body.message, "JWT secret rotated successfully");
});

Then("the key {string} expires in {word}", async function (name, duration) {
  assert.equal(Date.parse((await findKey(this, name)).expires_at) - this.site.clock.now(), Duration.parse(duration).ms);
});

Then(/^the key "(.+)" is (gone|primary|successor|secondary)$/, async function (name, role) {
  assert.equal((await findKey(this, name))?.role ?? "gone", role);
});

Then("the roles of the keys are {string}", async function (roles) {
  assert.equal(
    (await listKeys(this))
      .map(({ role }) => role)
      .sort()
      .join(", "),
    roles,
  );
});

Then("my token is signed by the key {string}", function (name) {
  assert.equal(decodeProtectedHeader(this.values.token).kid, this.fill(`{${name}}`));
});

Then(/^the JWKS (has|lacks) the key "(.+)"$/, async function (verb, name) {
  const { text } = await this.call("GET /.well-known/jwks.json");
  assert.equal(text.includes(this.fill(`{${name}}`)), verb === "has");
});

Given("an app has cached the JWKS", async function () {
  this.jwks = createLocalJWKSet((await this.call("GET /.well-known/jwks.json")).body);
});

Then("that app accepts my token", async function () {
  const { payload } = await jwtVerify(this.values.token, this.jwks, { currentDate: new Date(this.site.clock.now()) });
  assert.equal(payload.name, this.values.email);
});

// As an earlier deployment signed them: a numeric `sub`, and no `kid`, `sid` or `jti`.
Given(
  /^another program signs the token "(.+)" for ann with "(.+?)"(?: as (\w+))?(?: and the claims (\{.*\}))?$/,
  async function (name, secret, alg, changes) {
    const iat = Math.floor(this.site.clock.now() / 1000);
    const usual = {
      sub: this.values.user_id,
      name: "ann",
      admin: false,
      iss: "dance-lessons-coach",
      iat,
      exp: iat + 400 * 86_400,
    };
    const claims = Object.fromEntries(
      Object.entries({ ...usual, ...JSON.parse(changes ?? "{}") }).filter(([, value]) => value !== null),
    );
    const signed = await new SignJWT(claims).setProtectedHeader({ alg: "HS256" }).sign(Buffer.from(secret));
    const unsigned = `${Buffer.from('{"alg":"none"}').toString("base64url")}.${signed.split(".")[1]}.`;
    this.values[name] = !alg
      ? signed
      : alg === "none"
        ? unsigned
        : await new SignJWT(claims).setProtectedHeader({ alg }).sign(Buffer.from(secret));
  },
);

When(/^Postgres (refuses|allows) removing keys$/, async function (verb) {
  const { sql } = this.site;
  if (verb === "allows") await sql`drop table pinned`;
  else
    await sql`create table pinned (kid text references signing_keys); insert into pinned select kid from signing_keys`.simple();
});
