import { groupName } from "../../platform/config/app-schema.ts";
import { arePasskeysOn } from "../../platform/config/rules.ts";
import type { Settings } from "../../platform/config/schema.ts";
import { boolean } from "../../platform/config/values.ts";
import type { Database } from "../../platform/db/database.ts";
import { type Paged, type PageQuery, readPage } from "../../platform/db/paging.ts";
import type { Queryable, RowOf } from "../../platform/db/statement.ts";
import { onlyRow } from "../../platform/db/statement.ts";
import { InvalidValue, parseFields } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Factor } from "../second-factor-rule.ts";
import { usernameKey } from "../username.ts";
import { handleOf } from "./handle.ts";
import * as statements from "./statements.ts";
import { addressOf } from "./user.ts";

/** A user as the API and the pages show one. */
export interface Account {
  user_id: number;
  username: string;
  email: string | null;
  admin: boolean;
  disabled: boolean;
  methods: string[];
  display_name: string | null;
  handle: string;
  groups: readonly string[];
  second_factors: readonly Factor[];
  external_id: string | null;
  unproven_email: string | null;
}

export type AccountQuery = PageQuery & { query?: string; password_only?: string; group?: string };

const MAX_QUERY_LENGTH = 254;
const TRIGRAM = 3;

function toAccount(row: RowOf<typeof statements.findAccount>): Account {
  const { id, username, email, isAdmin, isDisabled, hasPassword, hasIdentity, displayName, secondFactors } = row;
  const ways = {
    password: hasPassword,
    magic_link: email !== null,
    oidc: hasIdentity,
    passkey: secondFactors.includes("passkey"),
  };
  const methods = Object.entries(ways).flatMap(([method, isOpen]) => (isOpen ? [method] : []));
  return {
    user_id: id,
    username,
    email,
    admin: isAdmin,
    disabled: isDisabled,
    methods,
    display_name: displayName,
    handle: handleOf(row),
    groups: row.groups,
    second_factors: secondFactors,
    external_id: row.externalId,
    unproven_email: email === null ? addressOf({ ...row, usernameKey: usernameKey(username) }) : null,
  };
}

export async function findAccount(db: Queryable, userId: number): Promise<Account | undefined> {
  const [row] = await statements.findAccount(db, { userId });
  return row && toAccount(row);
}

export type AccountWithHistory = Account & { created_at: Date; last_sign_in_at: Date | null };

export async function findAccountWithHistory(db: Queryable, userId: number): Promise<AccountWithHistory | undefined> {
  const [account, [history]] = await Promise.all([findAccount(db, userId), statements.findHistory(db, { userId })]);
  return account && history && { ...account, created_at: history.createdAt, last_sign_in_at: history.lastSignInAt };
}

/** Fewer than three characters match only the start of a name, since the index holds nothing shorter. */
function parseSearch(text: string): string | null {
  if (text.length > MAX_QUERY_LENGTH) throw new InvalidValue(message("must-be-shorter", { max: MAX_QUERY_LENGTH }));
  const key = usernameKey(text);
  return key === "" ? null : " ".repeat(Math.max(0, TRIGRAM - [...key].length)) + key;
}

/** The oldest comes first. */
export async function listAccounts(db: Database, settings: Settings, given: AccountQuery): Promise<Paged<Account>> {
  const {
    query: search,
    password_only: isPasswordOnly,
    group,
  } = parseFields({
    query: () => parseSearch(given.query ?? ""),
    password_only: () => boolean(given.password_only || "false"),
    group: () => (given.group ? groupName(given.group.trim()) : null),
  });
  const idStart = search === null ? null : (given.query ?? "").trim();
  const page = await readPage(db, given, (tx, range) =>
    statements.listAccounts(tx, {
      ...range,
      search,
      idStart,
      group,
      isPasswordOnly,
      arePasskeysOn: arePasskeysOn(settings),
    }),
  );
  return { rows: page.rows.map(toAccount), nextCursor: page.nextCursor };
}

export interface UserCount {
  count: number;
  isEstimate: boolean;
}

// Counting reads every row, so beyond this many an estimate must do.
const MAX_COUNTED = 20_000;

export async function countUsers(db: Queryable): Promise<UserCount> {
  const { counted, estimated } = await onlyRow(statements.countUsers(db, { limit: MAX_COUNTED }));
  if (counted < MAX_COUNTED) return { count: counted, isEstimate: false };
  return { count: Number(Math.max(counted, estimated).toPrecision(2)), isEstimate: true };
}

/** By user id. Someone who has never signed in is left out. */
export async function lastSignInsOf(db: Queryable, accounts: Account[]): Promise<Map<number, Date>> {
  const rows = await statements.listLastSignIns(db, { userIds: accounts.map(({ user_id }) => user_id) });
  return new Map(rows.map(({ userId, at }) => [userId, at]));
}
