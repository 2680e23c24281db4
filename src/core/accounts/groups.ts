import { groupName } from "../../platform/config/app-schema.ts";
import type { Queryable } from "../../platform/db/statement.ts";
import { InvalidValue } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import { countMembers } from "./statements.ts";

// With this many of the longest names, an access token still fits in a cookie.
const MAX_GROUPS = 50;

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
