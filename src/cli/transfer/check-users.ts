import { onlyRow, type Queryable } from "../../platform/db/statement.ts";
import { MAX_LISTED } from "./faults.ts";
import { listSome } from "./places.ts";
import type { Report } from "./read-users.ts";
import * as statements from "./statements.ts";

const MAX_ADMINS_NAMED = 1000;

/** No fault, since a table's column `handle` may hold anything, and the default handle is nobody else's. */
export async function dropTakenHandles(tx: Queryable, { notes, places }: Report): Promise<void> {
  const dropped = await statements.dropTakenHandles(tx, { limit: MAX_LISTED });
  const rows = places.list(
    dropped.map(({ place }) => place),
    dropped[0]?.total ?? 0,
  );
  if (dropped.length > 0) notes.add(`Given the default handle, since theirs is taken: ${rows}.`);
}

/** Adds the faults that no single row shows. */
export async function findConflicts(tx: Queryable, { faults, places }: Report): Promise<void> {
  const duplicates = await statements.findDuplicates(tx, { limit: MAX_LISTED });
  faults.merge(
    duplicates.map(({ place, field, first }) => ({ place, text: `${field} is also in ${places.name(first)}` })),
    duplicates[0]?.total ?? 0,
  );
  const clashes = await statements.findClashes(tx, { limit: MAX_LISTED });
  faults.merge(
    clashes.map(({ place, field, owner }) => ({
      place,
      text:
        owner === null
          ? `${field} was a deleted user's, and is never reused`
          : `${field} belongs to someone else here, user ${owner}`,
    })),
    clashes[0]?.total ?? 0,
  );
}

/** Takes the users who are here already out of the import, and returns their number. */
export async function dropKnownUsers(tx: Queryable, { notes, places }: Report): Promise<number> {
  const { known, letIn, letInPlaces } = await onlyRow(statements.dropKnownUsers(tx, { limit: MAX_LISTED }));
  const rows = places.list(letInPlaces, letIn);
  // No fault, since an admin may have lifted the ban after an earlier run.
  if (letIn > 0)
    notes.add(`Warning: barred in the file, but already here and still enabled: ${rows}. Disable them here.`);
  return known;
}

/** No fault, since deleting a trial user is how an operator frees an id, and an export is how one is brought back. */
export async function noteDeletedIds(tx: Queryable, { notes, places }: Report): Promise<void> {
  const [found] = await statements.findDeletedIds(tx, {});
  if (!found) return;
  const row = places.name(found.place).replace("row", "Row");
  const others = found.total > 1 ? `, and so do ${found.total - 1} more` : "";
  notes.add(
    `${row} takes the id ${found.id} of a user who was deleted here${others}. Apps may still hold that user's data under it.`,
  );
}

export async function noteAdmins(tx: Queryable, { notes }: Report): Promise<void> {
  const admins = await statements.listAdmins(tx, { limit: MAX_ADMINS_NAMED });
  const names = listSome(
    admins.map(({ username }) => username),
    admins[0]?.total ?? 0,
  );
  notes.add(`New admins: ${names || "none"}.`);
}
