import { groupName } from "../../platform/config/app-schema.ts";
import type { Queryable } from "../../platform/db/statement.ts";
import { InvalidValue } from "../../platform/errors.ts";
import type { Job } from "../../platform/jobs.ts";
import { message } from "../../platform/messages/messages.ts";
import { countMembers, mergeGroupSizes } from "./statements.ts";

// With this many of the longest names, an access token still fits in a cookie.
const MAX_GROUPS = 50;
const MERGE_EVERY_MS = 600_000;
const MAX_MERGED_ROWS = 100_000;

/** A user's groups, each once and in order. */
export function parseGroups(typed: readonly string[]): string[] {
  const groups = [...new Set(typed.map((name) => groupName(name.trim())))].sort();
  if (groups.length > MAX_GROUPS) throw new InvalidValue(message("must-be-fewer-groups", { max: MAX_GROUPS }));
  return groups;
}

/** Every group that a user or one of these apps names, by name. */
export async function listGroups(
  db: Queryable,
  apps: { groups: readonly string[] }[],
): Promise<{ name: string; members: number }[]> {
  const counts = new Map((await countMembers(db, {})).map(({ name, members }) => [name, members]));
  const names = new Set([...counts.keys(), ...apps.flatMap(({ groups }) => groups)]);
  return [...names].sort().map((name) => ({ name, members: counts.get(name) ?? 0 }));
}

/** Each change of a user's groups adds rows to the table that `listGroups` sums. This keeps that table short. */
export function mergeGroupSizesJob(db: Queryable): Job {
  return {
    name: "merge group sizes",
    everyMs: () => MERGE_EVERY_MS,
    run: () => mergeGroupSizes(db, { limit: MAX_MERGED_ROWS }),
  };
}
