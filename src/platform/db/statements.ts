import anyUserSql from "../../../sql/platform/db/any_user.sql" with { type: "text" };
import createLedgerSql from "../../../sql/platform/db/create_ledger.sql" with { type: "text" };
import enterSchemaSql from "../../../sql/platform/db/enter_schema.sql" with { type: "text" };
import inspectSchemaSql from "../../../sql/platform/db/inspect_schema.sql" with { type: "text" };
import limitLockWaitSql from "../../../sql/platform/db/limit_lock_wait.sql" with { type: "text" };
import limitStatementTimeSql from "../../../sql/platform/db/limit_statement_time.sql" with { type: "text" };
import listRevokesSql from "../../../sql/platform/db/list_revokes.sql" with { type: "text" };
import listWiderGrantsSql from "../../../sql/platform/db/list_wider_grants.sql" with { type: "text" };
import lockSchemaSql from "../../../sql/platform/db/lock_schema.sql" with { type: "text" };
import planForValuesSql from "../../../sql/platform/db/plan_for_values.sql" with { type: "text" };
import readLedgerSql from "../../../sql/platform/db/read_ledger.sql" with { type: "text" };
import readSessionSql from "../../../sql/platform/db/read_session.sql" with { type: "text" };
import recordMigrationSql from "../../../sql/platform/db/record_migration.sql" with { type: "text" };
import * as pg from "./pg-types.ts";
import { statement } from "./statement.ts";

export const enterSchema = statement(enterSchemaSql, { schema: pg.text, deadlineMs: pg.text });
export const limitLockWait = statement(limitLockWaitSql, {});
export const limitStatementTime = statement(limitStatementTimeSql, { ms: pg.text });
export const planForValues = statement(planForValuesSql, {});

export const lockSchema = statement(lockSchemaSql, { schema: pg.text });
export const inspectSchema = statement(
  inspectSchemaSql,
  { schema: pg.name },
  {
    major: pg.integer,
    encoding: pg.text,
    role: pg.text,
    database: pg.text,
    hasSchema: pg.boolean,
    hasLedger: pg.boolean,
    canCreateSchema: pg.boolean,
    canUseSchema: pg.boolean,
    canCreateTables: pg.boolean,
    canReadLedger: pg.boolean,
    ownsLedger: pg.boolean,
    otherLedgerSchema: pg.name.orNull,
  },
);
export const readSession = statement(
  readSessionSql,
  { schema: pg.text, deadlineMs: pg.text },
  {
    hasOurSchema: pg.boolean,
    hasOurDeadlines: pg.boolean,
    isReadCommitted: pg.boolean,
    hasIsoDates: pg.boolean,
    isReadOnly: pg.boolean,
  },
);
export const anyUser = statement(anyUserSql, {});
export const createLedger = statement(createLedgerSql, {});
export const readLedger = statement(readLedgerSql, {}, { version: pg.integer, keyCheck: pg.bytea });
export const recordMigration = statement(recordMigrationSql, {
  version: pg.integer,
  name: pg.text,
  keyCheck: pg.bytea,
});

export const listRevokes = statement(
  listRevokesSql,
  { schema: pg.name, tables: pg.textArray, roles: pg.textArray },
  { command: pg.text },
);
export const listWiderGrants = statement(
  listWiderGrantsSql,
  { schema: pg.name, tables: pg.textArray },
  { grantee: pg.text, tables: pg.text },
);
