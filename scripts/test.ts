import { bunTests, runSuites, scenarios } from "./suites.ts";

// With no arguments, everything. A path under test/ goes to `bun test`; anything else goes to Cucumber.
const args = process.argv.slice(2);
const unit = bunTests(["--path-ignore-patterns=test/system/**", ...args]);

if (args.length === 0) await runSuites([unit, scenarios([])]);
else await runSuites([/^(\.\/)?test\//.test(args[0] ?? "") ? unit : scenarios(args)]);
