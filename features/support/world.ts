import { strict as assert } from "node:assert";
import { After, Before, setDefaultTimeout, setWorldConstructor } from "@cucumber/cucumber";
import { listenOn, startInstance } from "../../test/support/instance.ts";
import { assertDocumented } from "../../test/support/openapi.ts";
import { createSite } from "../../test/support/site.ts";
import { reuseSchema } from "../../test/support/spare-schemas.ts";

/** One scenario's own site, instances and memory of what has happened. */
class World {
  instances = [];
  /** What `{name}` stands for in a step. */
  values = {};

  /** Started by the first step that needs it, so that `Given` steps can set it up first. */
  async app(index = 0) {
    this.instances[index] ??= await startInstance(this.site, listenOn(0), { hasFullPool: this.hasRace });
    return this.instances[index];
  }

  configure(settings) {
    assert.equal(this.instances.length, 0, "Settings must be given before the service is first used.");
    this.site.configure(settings);
  }

  fill(text) {
    return text.replace(
      /\{([a-z][a-z _]*)\}/g,
      (_, name) => this.values[name] ?? assert.fail(`Nothing is known as {${name}}.`),
    );
  }

  async call(line, options) {
    this.answer = await (await this.app()).call(line, options);
    await assertDocumented(this.instances[0], line, this.answer);
    // A sign-in by any route becomes "my" session.
    if (this.answer.cookies.dlc_token) {
      this.cookies = this.answer.cookies;
      Object.assign(this.values, { token: this.cookies.dlc_token, refresh_token: this.cookies.dlc_refresh });
    }
    return this.answer;
  }
}

setWorldConstructor(World);
setDefaultTimeout(60_000);

Before(async function ({ pickle }) {
  this.site = createSite({}, pickle.name);
  this.values.email = this.site.email;
  this.hasRace = [pickle.name, ...pickle.steps.map(({ text }) => text)].some((text) => text.includes("at once"));
  await reuseSchema(this.site);
});

After(async function () {
  await this.site[Symbol.asyncDispose]();
});
