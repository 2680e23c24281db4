import { locate, missing, PROGRAMS } from "../test/support/programs.ts";
import { bunTests, runSuites } from "./suites.ts";

const args = process.argv.slice(2);
const absent = Object.keys(PROGRAMS).filter((program) => !locate(program));

// A single file names what it misses by itself.
if (args.length === 0 && absent.length > 0) {
  console.error(absent.map(missing).join("\n"));
  console.log(`\n0 passed, ${absent.length} failed`);
  process.exit(1);
}
await runSuites([bunTests(args.length > 0 ? args : ["test/system/"])]);
