import signInByAddressSql from "../../../sql/core/sign-in/sign_in_by_address.sql" with { type: "text" };
import * as pg from "../../platform/db/pg-types.ts";
import { statement } from "../../platform/db/statement.ts";
import { sealedKey } from "../keys/statements.ts";
import { newSession } from "../sessions/statements.ts";

export const signInByAddress = statement(
  signInByAddressSql,
  { ...newSession, address: pg.text, mayCreate: pg.boolean, tokenHash: pg.bytea, giveUpAt: pg.timestamptz },
  {
    id: pg.bigint,
    username: pg.text,
    email: pg.text.orNull,
    isAdmin: pg.boolean,
    groups: pg.textArray,
    externalId: pg.text.orNull,
    ...sealedKey,
  },
);
