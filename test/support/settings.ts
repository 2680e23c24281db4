import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadSettings, SettingsError } from "../../src/platform/config/load.ts";
import { tempFolder } from "./infrastructure.ts";

/** Loads a file's text or bytes. Faults are returned, without the folder's name. */
export function load(content, env = {}, flags = []) {
  using folder = tempFolder();
  const file = join(folder.path, "config.yaml");
  writeFileSync(file, content);
  try {
    return loadSettings({ file, env, flags });
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    return { faults: error.faults.map((fault) => fault.replaceAll(`${folder.path}/`, "")) };
  }
}
