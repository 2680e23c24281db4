import allowMemorySql from "../../../sql/cli/transfer/allow_memory.sql" with { type: "text" };
import analyzeStagingSql from "../../../sql/cli/transfer/analyze_staging.sql" with { type: "text" };
import analyzeUsersSql from "../../../sql/cli/transfer/analyze_users.sql" with { type: "text" };
import createStagingSql from "../../../sql/cli/transfer/create_staging.sql" with { type: "text" };
import dropKnownUsersSql from "../../../sql/cli/transfer/drop_known_users.sql" with { type: "text" };
import dropTakenHandlesSql from "../../../sql/cli/transfer/drop_taken_handles.sql" with { type: "text" };
import exportUsersSql from "../../../sql/cli/transfer/export_users.sql" with { type: "text" };
import findClashesSql from "../../../sql/cli/transfer/find_clashes.sql" with { type: "text" };
import findDeletedIdsSql from "../../../sql/cli/transfer/find_deleted_ids.sql" with { type: "text" };
import findDuplicatesSql from "../../../sql/cli/transfer/find_duplicates.sql" with { type: "text" };
import indexStagingSql from "../../../sql/cli/transfer/index_staging.sql" with { type: "text" };
import insertTotpSql from "../../../sql/cli/transfer/insert_totp.sql" with { type: "text" };
import insertUsersSql from "../../../sql/cli/transfer/insert_users.sql" with { type: "text" };
import listAdminsSql from "../../../sql/cli/transfer/list_admins.sql" with { type: "text" };
import listSpareIndexesSql from "../../../sql/cli/transfer/list_spare_indexes.sql" with { type: "text" };
import listStagedTotpSql from "../../../sql/cli/transfer/list_staged_totp.sql" with { type: "text" };
import lockImportsSql from "../../../sql/cli/transfer/lock_imports.sql" with { type: "text" };
import reserveHandlesSql from "../../../sql/cli/transfer/reserve_handles.sql" with { type: "text" };
import reserveIdsSql from "../../../sql/cli/transfer/reserve_ids.sql" with { type: "text" };
import stageUsersSql from "../../../sql/cli/transfer/stage_users.sql" with { type: "text" };
import * as pg from "../../platform/db/pg-types.ts";
import { statement } from "../../platform/db/statement.ts";

const limit = pg.bigint;
const range = { afterPlace: pg.integer, lastPlace: pg.integer };
const conflict = { place: pg.integer, field: pg.text, total: pg.bigint };

export const allowMemory = statement(allowMemorySql, {});
export const createStaging = statement(createStagingSql, {});
export const stageUsers = statement(stageUsersSql, {});
export const lockImports = statement(lockImportsSql, {});
export const indexStaging = statement(indexStagingSql, {});
export const analyzeStaging = statement(analyzeStagingSql, {});

export const dropTakenHandles = statement(dropTakenHandlesSql, { limit }, { place: pg.integer, total: pg.bigint });
export const findDuplicates = statement(findDuplicatesSql, { limit }, { ...conflict, first: pg.integer });
export const findClashes = statement(findClashesSql, { limit }, { ...conflict, owner: pg.bigint.orNull });
export const dropKnownUsers = statement(
  dropKnownUsersSql,
  { limit },
  { known: pg.bigint, letIn: pg.bigint, letInPlaces: pg.json<number[]>() },
);
export const findDeletedIds = statement(
  findDeletedIdsSql,
  {},
  { place: pg.integer, id: pg.bigint.orNull, total: pg.bigint },
);
export const listAdmins = statement(listAdminsSql, { limit }, { username: pg.text, total: pg.bigint });

export const listSpareIndexes = statement(listSpareIndexesSql, { added: pg.bigint }, { drop: pg.text, make: pg.text });
export const reserveIds = statement(reserveIdsSql, {}, { setval: pg.bigint });
export const insertUsers = statement(insertUsersSql, { now: pg.timestamptz, ...range });
export const analyzeUsers = statement(analyzeUsersSql, {});
export const reserveHandles = statement(reserveHandlesSql, {});
export const listStagedTotp = statement(listStagedTotpSql, range, { userId: pg.bigint, sealedTotp: pg.bytea.orNull });
export const insertTotp = statement(insertTotpSql, { userIds: pg.text, sealed: pg.text });

export const exportUsers = statement(
  exportUsersSql,
  {},
  {
    id: pg.bigint,
    username: pg.text,
    email: pg.text.orNull,
    passwordHash: pg.text.orNull,
    isAdmin: pg.boolean,
    isDisabled: pg.boolean,
    externalId: pg.text.orNull,
    unprovenEmail: pg.text.orNull,
    displayName: pg.text.orNull,
    handle: pg.text.orNull,
    groups: pg.json<string[]>(),
    hasSecondFactor: pg.boolean,
  },
);
