#!/usr/bin/env node
// What `npx dance-lessons-coach` runs: the service, on the Bun that was installed with it.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// The platform's own package comes first, because npm may block the script that copies it into `bun`.
function findBun() {
  const bunPackage = createRequire(import.meta.url).resolve("bun/package.json");
  const platform = `@oven/bun-${process.platform}-${process.arch === "arm64" ? "aarch64" : process.arch}`;
  const folders = createRequire(bunPackage).resolve.paths(platform) ?? [];
  const candidates = ["", "-baseline"].flatMap((kind) =>
    folders.map((folder) => join(folder, platform + kind, "bin/bun")),
  );
  return candidates.find(existsSync) ?? join(dirname(bunPackage), "bin/bun.exe");
}

const main = fileURLToPath(new URL("../src/main.ts", import.meta.url));
const child = spawn(findBun(), ["--no-orphans", "--no-env-file", "--no-install", main, ...process.argv.slice(2)], {
  stdio: "inherit",
});

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
// npx passes no signal on, so its end is our sign to stop.
const parent = process.ppid;
if (process.env.npm_command === "exec") setInterval(() => process.ppid === parent || child.kill("SIGTERM"), 500);

child.on("error", ({ message }) => {
  console.error(`Cannot start Bun: ${message}. Install again, with optional dependencies.`);
  process.exit(1);
});
child.on("exit", (code) => process.exit(code ?? 1));
