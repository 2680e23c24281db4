import type { Queryable } from "../../platform/db/statement.ts";
import * as statements from "./statements.ts";

/** A request that asks for no language that we have leaves the earlier one. */
export async function rememberLanguage(
  db: Queryable,
  { userId, language }: { userId: number; language?: string },
): Promise<void> {
  if (language) await statements.setLanguage(db, { userId, language });
}

/** The tag of the language that the user last used. */
export async function languageOfUser(db: Queryable, userId: number): Promise<string | undefined> {
  const [found] = await statements.findLanguage(db, { userId });
  return found?.language ?? undefined;
}

/** The same for the account of an address, if there is one. */
export async function languageOfAddress(db: Queryable, address: string): Promise<string | undefined> {
  const [found] = await statements.findAddress(db, { address });
  return found?.language ?? undefined;
}
