import { strict as assert } from "node:assert";
import * as fc from "fast-check";
import { liveOf } from "./model.ts";

/** A kind of step. `on` lists what it can act on in a model, and `options` holds the values that each option can take. */
export function command(name, { weight = 1, on = () => [{}], options = {} }, act) {
  /** A fast-check command. `pick` chooses among the targets only when the step runs. */
  function step(pick, chosen) {
    let target;
    return {
      check: (model) => on(model).length > 0,
      async run(model, world) {
        target = pick(on(model));
        assert.ok(target, `There is nothing to ${name}.`);
        await act(world, target, chosen);
        await world.afterStep(name);
      },
      toString: () => `\n  ${name} ${target?.name ?? ""} ${JSON.stringify(chosen)}`,
    };
  }

  // A random step holds only a position, so it still makes sense when shrinking has removed earlier steps.
  // The position counts from the newest target, so that steps build on each other.
  const choices = Object.entries(options).map(([option, values]) => [option, fc.constantFrom(...values)]);
  const arbitrary = fc
    .tuple(fc.nat(5), fc.record(Object.fromEntries(choices)))
    .map(([position, chosen]) => step((targets) => targets.at(-1 - (position % targets.length)), chosen));
  return { name, weight, arbitrary, step };
}

export const accessTokens = (model) => liveOf(model, "access token");

export const addresses = (model) => model.addresses.map((email, index) => ({ email, name: `address ${index}` }));

/** The newest access token of each session, which is the one that its browser holds. */
export const newestTokens = (model) => accessTokens(model).filter((token) => token.session.token === token);
