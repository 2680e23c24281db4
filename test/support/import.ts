import { strict as assert } from "node:assert";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { Faults } from "../../src/cli/transfer/faults.ts";
import { Notes } from "../../src/cli/transfer/notes.ts";
import { Places } from "../../src/cli/transfer/places.ts";
import { readFiles } from "../../src/cli/transfer/read-files.ts";
import { FIREBASE_CONFIG } from "./exports.ts";
import { tempFolder } from "./infrastructure.ts";
import { runCommand } from "./process.ts";

export const runUsers = (site, ...args) => runCommand(["users", ...args, "--config", site.file], { cwd: site.folder });

export async function importText(site, text, ...flags) {
  await Bun.write(join(site.folder, "in"), text);
  return runUsers(site, "import", "in", ...flags);
}

/** The users of a file, its faults and its notes, without a database. Anything but text or bytes is written as JSON. */
export async function readUsers(content, { growTo, ...options } = {}) {
  using folder = tempFolder();
  const path = join(folder.path, "users");
  await Bun.write(
    path,
    typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
  );
  const firebaseHashConfig = join(folder.path, "hash-config");
  await Bun.write(firebaseHashConfig, FIREBASE_CONFIG);
  if (growTo) truncateSync(path, growTo);
  const report = { places: new Places([path]), faults: new Faults(), notes: new Notes() };
  const users = [];
  try {
    for await (const batch of await readFiles({ firebaseHashConfig, ...options }, report, Date.parse("2026-06-01")))
      users.push(...batch.map(({ user }) => user));
  } catch (error) {
    if (!error.message.startsWith("Nothing was imported.")) throw error;
    return { users, faults: [error.message], notes: "" };
  }
  const faults = report.faults.toError(report.places).message.split("\n  ").slice(1);
  return {
    users,
    faults: report.faults.count > 0 ? faults : [],
    notes: report.notes.toLines(report.places).join("\n"),
  };
}

/** The one user of a file that has no fault. */
export async function readUser(content, options) {
  const { users, faults, notes } = await readUsers(content, options);
  assert.deepEqual([users.length, faults], [1, []]);
  return { ...users[0], notes };
}
