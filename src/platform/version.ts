import { existsSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";

export interface Version {
  version: string;
  commit: string;
  build_date: string;
}

// Put in by scripts/build.ts.
declare const BUILD_STAMP: Version | undefined;

/** In a clone, the commit and its date are those checked out. In an installed package they are "unknown". */
export function readVersion(): Version {
  if (typeof BUILD_STAMP !== "undefined") return BUILD_STAMP;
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
