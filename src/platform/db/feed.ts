import * as pg from "./pg-types.ts";
import { onlyRow, type Queryable, statement } from "./statement.ts";

interface FeedPage<Entry> {
  entries: Entry[];
  /** Where to read on. After the last page it is a snapshot of Postgres, and before that `since|snapshot|writer|id`. */
  position: string;
  hasMore: boolean;
}

/** So many rows take a small part of `database.timeout`. */
export const MAX_PAGE_ROWS = 10_000;

/**
 * For SQL that lists the rows which the snapshot `$since` did not see, or all rows if that is null. It orders them by the
 * transaction that wrote them and by id, and gives these two as `last` if the page is full.
 */
export function feedStatement<Entry>(source: string) {
  const after = { afterWriter: pg.text.orNull, afterId: pg.text.orNull };
  const columns = { snapshot: pg.text, last: pg.textArray.orNull, entries: pg.json<Entry[]>() };
  return statement(source, { ...after, since: pg.text.orNull, now: pg.timestamptz, limit: pg.bigint }, columns);
}

export type Feed<Entry> = ReturnType<typeof feedStatement<Entry>>;

/** With no position, it starts at the first row. A page may be empty and still not be the last. */
export async function readFeed<Entry>(
  db: Queryable,
  list: Feed<Entry>,
  { position, now, limit = MAX_PAGE_ROWS }: { position: string | undefined; now: Date; limit?: number },
): Promise<FeedPage<Entry>> {
  const [since, firstSnapshot, afterWriter = null, afterId = null] = position?.split("|") ?? [];
  const { snapshot, last, entries } = await onlyRow(
    list(db, { since: since || null, afterWriter, afterId, now, limit }),
  );
  // A row that commits between two pages may sort into one that has been read, so only the first page's snapshot counts as seen.
  const seen = firstSnapshot ?? snapshot;
  return { entries, position: last ? [since, seen, ...last].join("|") : seen, hasMore: last !== null };
}
