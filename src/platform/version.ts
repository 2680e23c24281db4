import { existsSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";

export interface Version {
  version: string;
  commit: string;
  build_date: string;
}

/** Run from a clone, the commit and its date are those checked out. Elsewhere they are "unknown". */
export function readVersion(): Version {
  const root = join(import.meta.dir, "../..");
  const git = existsSync(join(root, ".git")) && Bun.which("git");
  const line = git ? Bun.spawnSync([git, "log", "-1", "--format=%h %ct"], { cwd: root }).stdout.toString() : "";
  const [, commit, seconds] = /^(\w+) (\d+)$/m.exec(line) ?? [];
  return {
    version,
    commit: commit ?? "unknown",
    build_date: seconds ? new Date(Number(seconds) * 1000).toISOString() : "unknown",
  };
}
