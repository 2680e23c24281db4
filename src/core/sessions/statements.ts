import addToAmrSql from "../../../sql/core/sessions/add_to_amr.sql" with { type: "text" };
import endChildSessionsSql from "../../../sql/core/sessions/end_child_sessions.sql" with { type: "text" };
import endSessionSql from "../../../sql/core/sessions/end_session.sql" with { type: "text" };
import endSessionsSql from "../../../sql/core/sessions/end_sessions.sql" with { type: "text" };
import findSessionSql from "../../../sql/core/sessions/find_session.sql" with { type: "text" };
import findTokenHolderSql from "../../../sql/core/sessions/find_token_holder.sql" with { type: "text" };
import leaveAppsSql from "../../../sql/core/sessions/leave_apps.sql" with { type: "text" };
import listRevocationsSql from "../../../sql/core/sessions/list_revocations.sql" with { type: "text" };
import listSessionsSql from "../../../sql/core/sessions/list_sessions.sql" with { type: "text" };
import lockSessionSql from "../../../sql/core/sessions/lock_session.sql" with { type: "text" };
import markSignedOutSql from "../../../sql/core/sessions/mark_signed_out.sql" with { type: "text" };
import reissueSessionSql from "../../../sql/core/sessions/reissue_session.sql" with { type: "text" };
import removeApiKeysSql from "../../../sql/core/sessions/remove_api_keys.sql" with { type: "text" };
import removeExpiredSessionsSql from "../../../sql/core/sessions/remove_expired_sessions.sql" with { type: "text" };
import removeOldRevocationsSql from "../../../sql/core/sessions/remove_old_revocations.sql" with { type: "text" };
import renewSessionSql from "../../../sql/core/sessions/renew_session.sql" with { type: "text" };
import startSessionSql from "../../../sql/core/sessions/start_session.sql" with { type: "text" };
import { cleanupStatement } from "../../platform/db/cleanup.ts";
import { feedStatement } from "../../platform/db/feed.ts";
import type { SetEntry } from "../../platform/db/follow-set.ts";
import * as pg from "../../platform/db/pg-types.ts";
import { statement } from "../../platform/db/statement.ts";
import { sealedKey } from "../keys/statements.ts";
import type { Factor } from "../second-factor-rule.ts";

const renewal = {
  sessionId: pg.uuid,
  refreshHash: pg.bytea,
  expiresAt: pg.timestamptz,
  tokensExpireAt: pg.timestamptz,
};

export const newSession = {
  ...renewal,
  method: pg.text,
  amr: pg.textArray,
  ip: pg.text,
  userAgent: pg.text.orNull,
  language: pg.text.orNull,
  familyHash: pg.bytea,
  now: pg.timestamptz,
  ttlMs: pg.bigint,
};

export const startSession = statement(startSessionSql, { ...newSession, userId: pg.bigint }, sealedKey);
export const findSession = statement(
  findSessionSql,
  { sessionId: pg.uuid, userId: pg.bigint, now: pg.timestamptz, epoch: pg.bigint },
  { amr: pg.textArray, authTime: pg.timestamptz, familyHash: pg.bytea },
);
export const lockSession = statement(
  lockSessionSql,
  { familyHash: pg.bytea, now: pg.timestamptz },
  {
    sessionId: pg.uuid,
    refreshHash: pg.bytea,
    lastUsedAt: pg.timestamptz,
    epoch: pg.bigint,
    amr: pg.textArray,
    authTime: pg.timestamptz,
    id: pg.bigint,
    username: pg.text,
    email: pg.text.orNull,
    isAdmin: pg.boolean,
    secondFactors: pg.someOf<Factor>(),
    groups: pg.textArray,
    externalId: pg.text.orNull,
  },
);
export const renewSession = statement(renewSessionSql, { ...renewal, usedAt: pg.timestamptz });
export const listSessions = statement(
  listSessionsSql,
  { userId: pg.bigint, now: pg.timestamptz, epoch: pg.bigint },
  {
    id: pg.uuid,
    method: pg.text,
    ip: pg.text.orNull,
    userAgent: pg.text.orNull,
    appName: pg.text.orNull,
    createdAt: pg.timestamptz,
    lastUsedAt: pg.timestamptz,
  },
);

export const endSession = statement(endSessionSql, { userId: pg.bigint, sessionId: pg.uuid }, { id: pg.uuid });
export const endSessions = statement(endSessionsSql, { userId: pg.bigint, exceptId: pg.uuid.orNull });
export const markSignedOut = statement(markSignedOutSql, { userId: pg.bigint, now: pg.timestamptz }, { id: pg.bigint });
export const removeExpiredSessions = cleanupStatement(removeExpiredSessionsSql);

export const findTokenHolder = statement(
  findTokenHolderSql,
  { userId: pg.bigint, username: pg.text, issuedAt: pg.timestamptz },
  { email: pg.text.orNull, isAdmin: pg.boolean },
);
export const listRevocations = feedStatement<SetEntry>(listRevocationsSql);
export const removeOldRevocations = cleanupStatement(removeOldRevocationsSql);

export const reissueSession = statement(
  reissueSessionSql,
  {
    ...renewal,
    userId: pg.bigint,
    familyHash: pg.bytea,
    now: pg.timestamptz,
    epoch: pg.bigint,
    amr: pg.textArray,
    addsToAmr: pg.boolean,
  },
  { amr: pg.textArray },
);
export const addToAmr = statement(
  addToAmrSql,
  { sessionId: pg.uuid, userId: pg.bigint, amr: pg.textArray },
  { id: pg.uuid },
);
export const removeApiKeys = statement(removeApiKeysSql, { userId: pg.bigint }, { id: pg.uuid });
export const leaveApps = statement(leaveAppsSql, { sessionId: pg.uuid });
export const endChildSessions = statement(endChildSessionsSql, { userId: pg.bigint, sessionId: pg.uuid });
