import { groupName } from "../../platform/config/app-schema.ts";
import { InvalidValue } from "../../platform/errors.ts";
import { quoteName } from "./faults.ts";
import type { Notes } from "./notes.ts";

/** Other services allow any name for a group. `Dance Teachers` becomes `dance-teachers`, and `/staff/office`, `staff.office`. */
function ourNameFor(theirs: string): string {
  return theirs
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replaceAll("/", ".")
    .replace(/[^\p{L}\p{N}_.-]+/gu, "-");
}

/** Returns a parser of a group's name. It refuses to merge two groups, since a group opens apps. */
export function createGroupParser(notes: Notes): (given: string) => string {
  const origins = new Map<string, string>();

  return (given) => {
    const theirs = given.trim().replace(/^\//, "").toLowerCase();
    const ours = groupName(ourNameFor(theirs));
    const origin = origins.get(ours) ?? theirs;
    if (origin !== theirs)
      throw new InvalidValue(`would merge ${quoteName(origin)} and ${quoteName(theirs)}; rename one of them`);
    if (ours !== theirs && !origins.has(ours))
      notes.addIfRoom(`The group ${quoteName(given)} is called ${quoteName(ours)} here.`);
    origins.set(ours, theirs);
    return ours;
  };
}
