import addConsentSql from "../../../sql/plugins/oauth/add_consent.sql" with { type: "text" };
import analyseBacklogSql from "../../../sql/plugins/oauth/analyse_backlog.sql" with { type: "text" };
import applyReviewsSql from "../../../sql/plugins/oauth/apply_reviews.sql" with { type: "text" };
import countWaitingDevicesSql from "../../../sql/plugins/oauth/count_waiting_devices.sql" with { type: "text" };
import disconnectAppSql from "../../../sql/plugins/oauth/disconnect_app.sql" with { type: "text" };
import endGrantSql from "../../../sql/plugins/oauth/end_grant.sql" with { type: "text" };
import endOfflineSessionSql from "../../../sql/plugins/oauth/end_offline_session.sql" with { type: "text" };
import endOfflineSessionsSql from "../../../sql/plugins/oauth/end_offline_sessions.sql" with { type: "text" };
import enterAppSql from "../../../sql/plugins/oauth/enter_app.sql" with { type: "text" };
import findConsentSql from "../../../sql/plugins/oauth/find_consent.sql" with { type: "text" };
import findGrantSql from "../../../sql/plugins/oauth/find_grant.sql" with { type: "text" };
import findGrantByCodeSql from "../../../sql/plugins/oauth/find_grant_by_code.sql" with { type: "text" };
import insertGrantSql from "../../../sql/plugins/oauth/insert_grant.sql" with { type: "text" };
import keepSessionAliveSql from "../../../sql/plugins/oauth/keep_session_alive.sql" with { type: "text" };
import leaveAppSql from "../../../sql/plugins/oauth/leave_app.sql" with { type: "text" };
import listConnectedAppsSql from "../../../sql/plugins/oauth/list_connected_apps.sql" with { type: "text" };
import listEndedSql from "../../../sql/plugins/oauth/list_ended.sql" with { type: "text" };
import listUnreviewedSql from "../../../sql/plugins/oauth/list_unreviewed.sql" with { type: "text" };
import lockGrantSql from "../../../sql/plugins/oauth/lock_grant.sql" with { type: "text" };
import renewGrantSql from "../../../sql/plugins/oauth/renew_grant.sql" with { type: "text" };
import revokeTokenSql from "../../../sql/plugins/oauth/revoke_token.sql" with { type: "text" };
import startGrantSql from "../../../sql/plugins/oauth/start_grant.sql" with { type: "text" };
import startOfflineSessionSql from "../../../sql/plugins/oauth/start_offline_session.sql" with { type: "text" };
import { feedStatement } from "../../platform/db/feed.ts";
import * as pg from "../../platform/db/pg-types.ts";
import { statement } from "../../platform/db/statement.ts";
import type { Scope } from "./scopes.ts";

const [id, sessionId, clientId, userId, now] = [pg.uuid, pg.uuid, pg.text, pg.bigint, pg.timestamptz] as const;
const count = { count: pg.bigint };
const lifetime = { sessionId, now, epoch: pg.bigint, expiresAt: pg.timestamptz, tokensExpireAt: pg.timestamptz };
const grant = {
  id,
  clientId,
  sessionId,
  scopes: pg.someOf<Scope>(),
  resource: pg.text.orNull,
  amr: pg.textArray,
  authTime: pg.timestamptz,
};

export const keepSessionAlive = statement(keepSessionAliveSql, lifetime, { id });
export const startOfflineSession = statement(
  startOfflineSessionSql,
  { ...lifetime, offlineId: pg.uuid, ip: pg.text, appName: pg.text, unusedHash: pg.bytea },
  { id },
);
export const endOfflineSession = statement(endOfflineSessionSql, { sessionId });
const entry = {
  sessionId,
  clientId,
  userId,
  appName: pg.text,
  amr: pg.textArray,
  logoutUri: pg.text.orNull,
  rules: pg.text,
};
export const enterApp = statement(enterAppSql, entry);

const newGrant = {
  ...grant,
  codeHash: pg.bytea,
  familyHash: pg.bytea,
  refreshHash: pg.bytea,
  now,
  tokensExpireAt: pg.timestamptz,
};
export const insertGrant = statement(insertGrantSql, newGrant);
export const startGrant = statement(
  startGrantSql,
  {
    ...lifetime,
    ...entry,
    ...newGrant,
    tokenHash: pg.bytea,
    isAdmin: pg.boolean,
    groups: pg.textArray,
    ip: pg.text,
    giveUpAt: pg.timestamptz,
  },
  { id },
);

const byFamily = { familyHash: pg.bytea, now };
const storedGrant = {
  ...grant,
  refreshHash: pg.bytea,
  lastUsedAt: pg.timestamptz,
  userId,
  epoch: pg.bigint,
  expiresAt: pg.timestamptz,
};
export const findGrant = statement(findGrantSql, byFamily, storedGrant);
export const lockGrant = statement(lockGrantSql, byFamily, storedGrant);
export const renewGrant = statement(
  renewGrantSql,
  {
    id,
    readHash: pg.bytea,
    refreshHash: pg.bytea,
    usedAt: pg.timestamptz,
    tokensExpireAt: pg.timestamptz,
    giveUpAt: pg.timestamptz.orNull,
  },
  { id },
);
export const findGrantByCode = statement(
  findGrantByCodeSql,
  { codeHash: pg.bytea, clientId },
  { id, sessionId, userId },
);
export const endGrant = statement(endGrantSql, { id });
export const revokeToken = statement(revokeTokenSql, { id, expiresAt: pg.timestamptz });

export const findConsent = statement(
  findConsentSql,
  { userId, clientId, asked: pg.textArray },
  { isGiven: pg.boolean },
);
export const addConsent = statement(addConsentSql, { userId, clientId, asked: pg.textArray });

export const listConnectedApps = statement(
  listConnectedAppsSql,
  { userId, now, epoch: pg.bigint },
  { clientId, appName: pg.text.orNull, lastUsedAt: pg.timestamptz.orNull, covers: pg.textArray },
);
export const endOfflineSessions = statement(endOfflineSessionsSql, { userId, clientId }, { id });
export const disconnectApp = statement(disconnectAppSql, { userId, clientId }, count);

export const listUnreviewed = statement(
  listUnreviewedSql,
  { clientIds: pg.textArray, rules: pg.textArray, limit: pg.bigint },
  {
    sessionId,
    clientId,
    amr: pg.textArray,
    admittedUnder: pg.text,
    logoutUri: pg.text.orNull,
    epoch: pg.bigint,
    username: pg.text,
    admin: pg.boolean,
    disabled: pg.boolean,
    groups: pg.textArray,
  },
);
export const analyseBacklog = statement(analyseBacklogSql, {});
export const applyReviews = statement(applyReviewsSql, { verdicts: pg.text }, count);

export const countWaitingDevices = statement(countWaitingDevicesSql, { address: pg.text, now }, count);
export const listEnded = feedStatement<[kind: "session" | "token", id: string, expiresAt: number]>(listEndedSql);
export const leaveApp = statement(leaveAppSql, { sessionId, clientId });
