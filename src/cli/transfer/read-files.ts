import { type ColumnRules, type Columns, createColumns } from "./columns.ts";
import { quoteName, UnreadableFile } from "./faults.ts";
import { openFile } from "./files/open-file.ts";
import type { Format, SourceName } from "./formats.ts";
import { createGroupParser } from "./group-names.ts";
import type { Allowances } from "./parse-user.ts";
import { type PlacedUser, type Report, readUsers } from "./read-users.ts";
import type { Mapping } from "./sources/source.ts";
import { asExported, recognise, SOURCES } from "./sources/sources.ts";

/** The flags of `users import` that say how to read. */
export interface ReadOptions extends Partial<ColumnRules>, Allowances {
  from?: SourceName;
  format?: Format;
  encoding?: string;
  firebaseHashConfig?: string;
}

const named = (path: string, error: unknown): unknown =>
  error instanceof UnreadableFile ? new Error(`Nothing was imported. ${path} ${error.message}.`) : error;

async function openSource(
  path: string,
  options: ReadOptions,
  columns: Columns,
  { places, notes, faults }: Report,
  now: number,
) {
  const file = await openFile(path, { ...options, columns, notes });
  const name = options.from ?? (await recognise(file));
  const { title, caveat, keepsNoProof, open } = SOURCES[name];
  notes.add(`Read ${places.paths.length > 1 ? "files" : path} as ${title} (${file.formatName}).`);
  if (name !== "table" && !options.from) faults.hint = `The content was read as ${title}; --from overrules that.`;
  if (file.isGuessed)
    notes.add(
      `${path} is not UTF-8 and was read as Windows-1252. Check the accents; --encoding names another code page.`,
    );
  if (caveat) notes.add(caveat);
  if (keepsNoProof && !options.trustAddresses)
    notes.add("An address with no record of its proof is unproven here; --trust-addresses vouches for them all.");
  const map = await open({ ...options, file, columns, notes, now });
  const isForeign = name !== "table";
  const mapping: Mapping = isForeign ? (record) => map(asExported(record, file)) : map;
  return { file, mapping, isForeign };
}

/**
 * The users of all the report's files, a batch at a time. What is wrong or worth telling goes into the report.
 * The first file is opened at once, so that a wrong path or size is refused before a database is started.
 */
export async function readFiles(
  options: ReadOptions,
  report: Report,
  now: number,
): Promise<AsyncGenerator<PlacedUser[]>> {
  const columns = createColumns({ map: options.map ?? [], ignore: options.ignore ?? [] });
  const parseGroup = createGroupParser(report.notes);
  const open = (path: string) =>
    openSource(path, options, columns, report, now).catch((error: unknown) => Promise.reject(named(path, error)));
  const { paths } = report.places;
  const first = await open(paths[0] ?? "");

  async function* batches(): AsyncGenerator<PlacedUser[]> {
    for (const [index, path] of paths.entries()) {
      const { file, mapping, isForeign } = index === 0 ? first : await open(path);
      try {
        yield* readUsers(file, { mapping, columns, rules: { ...options, isForeign, now, parseGroup } }, report);
      } catch (error) {
        throw named(path, error);
      }
    }
    const [unseen] = columns.unseen();
    if (unseen !== undefined)
      throw new Error(`Nothing was imported. --map names ${quoteName(unseen)}, but no user has that column.`);
  }
  return batches();
}
