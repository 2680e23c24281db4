import { afterAll, setDefaultTimeout } from "bun:test";
import * as fc from "fast-check";
import { startInfrastructure } from "./infrastructure.ts";

setDefaultTimeout(120_000);
fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 1), numRuns: 200 });

// Starts nothing under `bun run test`; this is what lets a bare `bun test <file>` work.
const infrastructure = await startInfrastructure();
Object.assign(process.env, infrastructure.env);
afterAll(() => infrastructure[Symbol.asyncDispose]());
