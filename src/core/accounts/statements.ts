import claimAddressSql from "../../../sql/core/accounts/claim_address.sql" with { type: "text" };
import countMembersSql from "../../../sql/core/accounts/count_members.sql" with { type: "text" };
import countUsersSql from "../../../sql/core/accounts/count_users.sql" with { type: "text" };
import deleteUserSql from "../../../sql/core/accounts/delete_user.sql" with { type: "text" };
import eraseIpAddressesSql from "../../../sql/core/accounts/erase_ip_addresses.sql" with { type: "text" };
import findAccountSql from "../../../sql/core/accounts/find_account.sql" with { type: "text" };
import findAddressSql from "../../../sql/core/accounts/find_address.sql" with { type: "text" };
import findHistorySql from "../../../sql/core/accounts/find_history.sql" with { type: "text" };
import findLanguageSql from "../../../sql/core/accounts/find_language.sql" with { type: "text" };
import insertUserSql from "../../../sql/core/accounts/insert_user.sql" with { type: "text" };
import listAccountsSql from "../../../sql/core/accounts/list_accounts.sql" with { type: "text" };
import listLastSignInsSql from "../../../sql/core/accounts/list_last_sign_ins.sql" with { type: "text" };
import listUserChangesSql from "../../../sql/core/accounts/list_user_changes.sql" with { type: "text" };
import listWorkingAdminsSql from "../../../sql/core/accounts/list_working_admins.sql" with { type: "text" };
import lockAdminsSql from "../../../sql/core/accounts/lock_admins.sql" with { type: "text" };
import lockUserSql from "../../../sql/core/accounts/lock_user.sql" with { type: "text" };
import lockUserByAddressSql from "../../../sql/core/accounts/lock_user_by_address.sql" with { type: "text" };
import mergeGroupSizesSql from "../../../sql/core/accounts/merge_group_sizes.sql" with { type: "text" };
import removeOldUserChangesSql from "../../../sql/core/accounts/remove_old_user_changes.sql" with { type: "text" };
import reserveHandleSql from "../../../sql/core/accounts/reserve_handle.sql" with { type: "text" };
import setAddressSql from "../../../sql/core/accounts/set_address.sql" with { type: "text" };
import setGroupsSql from "../../../sql/core/accounts/set_groups.sql" with { type: "text" };
import setLanguageSql from "../../../sql/core/accounts/set_language.sql" with { type: "text" };
import setPasswordSql from "../../../sql/core/accounts/set_password.sql" with { type: "text" };
import setProfileSql from "../../../sql/core/accounts/set_profile.sql" with { type: "text" };
import updateUserSql from "../../../sql/core/accounts/update_user.sql" with { type: "text" };
import { cleanupStatement } from "../../platform/db/cleanup.ts";
import { feedStatement } from "../../platform/db/feed.ts";
import type { SetEntry } from "../../platform/db/follow-set.ts";
import * as pg from "../../platform/db/pg-types.ts";
import { statement } from "../../platform/db/statement.ts";
import type { Factor } from "../second-factor-rule.ts";

const basics = {
  id: pg.bigint,
  username: pg.text,
  email: pg.text.orNull,
  isAdmin: pg.boolean,
  isDisabled: pg.boolean,
  secondFactors: pg.someOf<Factor>(),
  displayName: pg.text.orNull,
  handle: pg.text.orNull,
  groups: pg.textArray,
  externalId: pg.text.orNull,
  unprovenEmail: pg.text.orNull,
};
export const user = { ...basics, usernameKey: pg.text, passwordVersion: pg.integer };
const account = { ...basics, hasPassword: pg.boolean, hasIdentity: pg.boolean };
const userId = pg.bigint;

export const findAccount = statement(findAccountSql, { userId }, account);
export const listAccounts = statement(
  listAccountsSql,
  {
    cursor: pg.bigint.orNull,
    limit: pg.bigint,
    search: pg.text.orNull,
    idStart: pg.text.orNull,
    isPasswordOnly: pg.boolean,
    arePasskeysOn: pg.boolean,
    group: pg.text.orNull,
  },
  account,
);
export const findAddress = statement(findAddressSql, { address: pg.text }, { id: pg.bigint, language: pg.text.orNull });
export const listWorkingAdmins = statement(
  listWorkingAdminsSql,
  { arePasswordsOn: pg.boolean, arePasskeysOn: pg.boolean },
  { id: pg.bigint },
);

export const lockUser = statement(lockUserSql, { userId }, user);
export const lockUserByAddress = statement(lockUserByAddressSql, { address: pg.text }, user);
export const lockAdmins = statement(lockAdminsSql, {});

export const insertUser = statement(
  insertUserSql,
  {
    username: pg.text,
    usernameKey: pg.text,
    email: pg.text.orNull,
    passwordHash: pg.text.orNull,
    isAdmin: pg.boolean,
    now: pg.timestamptz,
    actorId: pg.bigint.orNull,
    ip: pg.text.orNull,
    by: pg.text,
  },
  { userId: pg.bigint.orNull },
);
export const updateUser = statement(updateUserSql, { userId, isAdmin: pg.boolean, isDisabled: pg.boolean });
export const setPassword = statement(setPasswordSql, { userId, passwordHash: pg.text.orNull });
export const claimAddress = statement(claimAddressSql, { userId });
export const deleteUser = statement(deleteUserSql, { userId });
export const eraseIpAddresses = statement(eraseIpAddressesSql, { userId });

export const listUserChanges = feedStatement<SetEntry>(listUserChangesSql);
export const removeOldUserChanges = cleanupStatement(removeOldUserChangesSql);

export const findHistory = statement(
  findHistorySql,
  { userId },
  { createdAt: pg.timestamptz, lastSignInAt: pg.timestamptz.orNull },
);
export const setAddress = statement(
  setAddressSql,
  { userId, address: pg.text, handle: pg.text.orNull },
  { id: pg.bigint },
);
export const setProfile = statement(setProfileSql, { userId, displayName: pg.text.orNull, handle: pg.text.orNull });
export const reserveHandle = statement(reserveHandleSql, { userId, handleHash: pg.bytea }, { isReserved: pg.boolean });
export const setGroups = statement(setGroupsSql, { userId, groups: pg.textArray });
export const countMembers = statement(countMembersSql, {}, { name: pg.text, members: pg.bigint });
export const mergeGroupSizes = statement(mergeGroupSizesSql, { limit: pg.bigint });
export const countUsers = statement(countUsersSql, { limit: pg.bigint }, { counted: pg.bigint, estimated: pg.bigint });
export const listLastSignIns = statement(
  listLastSignInsSql,
  { userIds: pg.bigintArray },
  { userId, at: pg.timestamptz },
);
export const findLanguage = statement(findLanguageSql, { userId }, { language: pg.text.orNull });
export const setLanguage = statement(setLanguageSql, { userId, language: pg.text });
