import { join } from "node:path";
import { readVersion } from "../src/platform/version.ts";

const outfile = process.argv[2] ?? "dist/dance-lessons-coach";
const { version, commit } = readVersion();
// A Docker build has no repository to ask, so it passes the commit in.
const stamp = { version, commit: process.env.COMMIT || commit, build_date: new Date().toISOString() };

await Bun.build({
  entrypoints: [join(import.meta.dir, "../src/main.ts")],
  // A stray .env or bunfig.toml in the folder that it runs in must not change what it does.
  compile: { outfile, autoloadDotenv: false, autoloadBunfig: false },
  format: "esm",
  splitting: true,
  bytecode: true,
  // Names stay, so that a stack in the log can be read.
  minify: { whitespace: true, syntax: true },
  define: { BUILD_STAMP: JSON.stringify(stamp) },
});
console.log(`${outfile}: ${stamp.version} (${stamp.commit}), ${Math.round(Bun.file(outfile).size / 1e6)} MB`);
