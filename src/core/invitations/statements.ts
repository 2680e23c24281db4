import hasSignedInSql from "../../../sql/core/invitations/has_signed_in.sql" with { type: "text" };
import insertInvitationSql from "../../../sql/core/invitations/insert_invitation.sql" with { type: "text" };
import listInvitationsSql from "../../../sql/core/invitations/list_invitations.sql" with { type: "text" };
import * as pg from "../../platform/db/pg-types.ts";
import { statement } from "../../platform/db/statement.ts";

export const hasSignedIn = statement(hasSignedInSql, { address: pg.text }, { at: pg.timestamptz });
export const insertInvitation = statement(
  insertInvitationSql,
  { tokenHash: pg.bytea, isAdmin: pg.boolean, groups: pg.textArray, language: pg.text.orNull, now: pg.timestamptz },
  { id: pg.bigint },
);
export const listInvitations = statement(
  listInvitationsSql,
  { now: pg.timestamptz, cursor: pg.bigint.orNull, id: pg.bigint.orNull, limit: pg.bigint },
  {
    id: pg.bigint,
    tokenHash: pg.bytea,
    address: pg.text.orNull,
    isAdmin: pg.boolean,
    groups: pg.textArray,
    language: pg.text.orNull,
    issuedBy: pg.bigint.orNull,
    createdAt: pg.timestamptz,
    expiresAt: pg.timestamptz,
    inviter: pg.text.orNull,
  },
);
