import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { checkEveryCredential, useWhatIsLeft } from "./check.ts";
import { appCommands } from "./entering-apps.ts";
import { addAdmin, operatingCommands } from "./operating.ts";
import { ownAccountCommands } from "./own-account.ts";
import { sessionCommands } from "./sessions.ts";
import { signInCommands } from "./signing-in.ts";
import { OPENING, TOUR } from "./tour.ts";
import { newWorld } from "./world.ts";

const RUNS = Number(process.env.MODEL_RUNS ?? 2);
const COMMANDS = [...signInCommands, ...sessionCommands, ...ownAccountCommands, ...appCommands, ...operatingCommands];

const randomSteps = fc.commands([fc.oneof(...COMMANDS.map(({ weight, arbitrary }) => ({ weight, arbitrary })))], {
  maxCommands: process.env.MODEL_RUNS ? 100 : 50,
  size: "max",
});

async function takeSteps(world, rows) {
  for (const [index, [name, who, options = {}]] of rows.entries()) {
    const isTheirs = (target) => who === undefined || (target.account ?? target).email === world.model.addresses[who];
    const step = COMMANDS.find((each) => each.name === name).step((targets) => targets.findLast(isTheirs), options);
    await step.run(world.model, world).catch((cause) => {
      throw new Error(`Step ${index + 1} failed: ${step}`, { cause });
    });
  }
}

/** Starts a service, lets `act` take its steps, and checks every credential after each. */
async function holdToModel(counts, act) {
  await using world = await newWorld(counts);
  world.afterStep = (name) => {
    counts.steps++;
    counts.commands.add(name);
    return checkEveryCredential(world);
  };
  await addAdmin(world, world.model.addresses[0]);
  await takeSteps(world, OPENING);
  await act(world);
  await useWhatIsLeft(world);
  expect(world.app.logs().filter(({ level }) => level === "error")).toEqual([]);
}

const newCounts = () => ({ steps: 0, checks: 0, commands: new Set() });

test("on a tour of all commands, every credential ever issued is accepted exactly where the model says", async () => {
  const counts = newCounts();
  await holdToModel(counts, (world) => takeSteps(world, TOUR));
  expect(counts.commands).toEqual(new Set(COMMANDS.map(({ name }) => name)));
});

test(
  "after random steps, every credential ever issued is accepted exactly where the model says",
  async () => {
    const counts = newCounts();
    const property = fc.asyncProperty(fc.noBias(randomSteps), (steps) =>
      holdToModel(counts, (world) => fc.asyncModelRun(() => ({ model: world.model, real: world }), steps)),
    );
    // Shrinking repeats whole runs, which takes minutes. A failure lists its steps either way.
    await fc.assert(property, { numRuns: RUNS, endOnFailure: !process.env.MODEL_SHRINK });
    if (process.env.MODEL_RUNS) console.log({ runs: RUNS, ...counts, commands: counts.commands.size });
  },
  process.env.MODEL_SHRINK ? 3_600_000 : 120_000 + RUNS * 30_000,
);
