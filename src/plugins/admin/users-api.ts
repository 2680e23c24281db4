import { t } from "elysia";
import { findAccount, findAccountWithHistory, listAccounts } from "../../core/accounts/find-accounts.ts";
import { noSuchUser } from "../../core/accounts/user.ts";
import { assertPasswordsEnabled } from "../../core/passwords/credentials.ts";
import { parseId } from "../../platform/db/paging.ts";
import { jsonBody } from "../../platform/http/body.ts";
import { nextCursor, nullable, pageQuery, time } from "../../platform/http/describe.ts";
import { empty } from "../../platform/http/reply.ts";
import { accountSchema } from "../../web/account-schema.ts";
import type { Route } from "../../web/api-route.ts";
import { SESSION_ACCESS } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import { adminOperation } from "./admin-operation.ts";

const LIST_USERS = adminOperation("GET /api/v1/admin/users");
const READ_USER = adminOperation("GET /api/v1/admin/users/:id", { access: SESSION_ACCESS });
const ADD_USER = adminOperation("POST /api/v1/admin/users");
export const CHANGE_USER = adminOperation("PATCH /api/v1/admin/users/:id");
export const DELETE_USER = adminOperation("DELETE /api/v1/admin/users/:id");
export const END_USER_SESSIONS = adminOperation("DELETE /api/v1/admin/users/:id/sessions");
export const REMOVE_FACTORS = adminOperation("DELETE /api/v1/admin/users/:id/second-factors", {
  access: SESSION_ACCESS,
  recent: true,
  givesLastingPower: true,
});
export const ISSUE_RESET = adminOperation("POST /api/v1/auth/password-reset/request", {
  assertEnabled: assertPasswordsEnabled,
  givesLastingPower: true,
});

export const params = t.Object({ id: t.String() });
const text = t.Optional(t.String());
const flag = t.Optional(t.Boolean());
const search = t.Object({
  query: t.Optional(
    t.String({
      description:
        "Any part of a name or address; under three characters, its start. Or the start of an `external_id`.",
    }),
  ),
  password_only: t.Optional(t.String({ description: "`true` lists who would be locked out without passwords." })),
  group: t.Optional(t.String({ description: "Only the members of this group." })),
  ...pageQuery,
});

export function userIdIn({ id }: { id: string }): number {
  const userId = parseId(id);
  if (userId === undefined) throw noSuchUser();
  return userId;
}

export function userApiRoutes({
  settings,
  db,
  users,
  resets,
  web,
}: Pick<Services, "settings" | "db" | "users" | "resets" | "web">): Route[] {
  return [
    web.api(
      LIST_USERS,
      {
        summary: "List users, oldest first",
        query: search,
        answers: { 200: t.Object({ users: t.Array(accountSchema), ...nextCursor }) },
      },
      async ({ query }) => {
        const page = await listAccounts(db, settings(), query);
        return { users: page.rows, next_cursor: page.nextCursor };
      },
    ),
    web.api(
      READ_USER,
      {
        summary: "One user",
        params,
        answers: { 200: t.Object({ ...accountSchema.properties, created_at: time, last_sign_in_at: nullable(time) }) },
        errors: ["not_found"],
      },
      async ({ params }) => {
        const account = await findAccountWithHistory(db, userIdIn(params));
        if (!account) throw noSuchUser();
        return account;
      },
    ),
    web.api(
      ADD_USER,
      {
        summary: "Create an account, even while sign-up is closed",
        body: t.Object({ email: t.String(), admin: flag }),
        answers: { 201: accountSchema },
        errors: ["user_exists"],
      },
      async ({ caller, reply, body }) => {
        const { userId } = await db.transaction((tx) => users.add(tx, caller, body));
        reply.status = 201;
        return findAccount(db, userId);
      },
    ),
    web.api(
      CHANGE_USER,
      {
        summary: "Change a user's rights, groups, address or names",
        description: "A change of `email` needs a recent sign-in, and counts as proof of the new address.",
        params,
        body: t.Object({
          admin: flag,
          disabled: flag,
          email: text,
          display_name: text,
          handle: text,
          groups: t.Optional(t.Array(t.String())),
        }),
        parse: jsonBody,
        answers: { 200: accountSchema },
        errors: ["reauthentication_required", "not_found", "conflict", "user_exists"],
      },
      async ({ caller, params, body }) => {
        await users.change(caller, userIdIn(params), body);
        return findAccount(db, userIdIn(params));
      },
    ),
    web.api(
      DELETE_USER,
      { summary: "Delete a user", params, answers: { 204: "Deleted." }, errors: ["not_found", "conflict"] },
      async ({ caller, reply, params }) => {
        await users.remove(caller, userIdIn(params));
        return empty(reply, 204);
      },
    ),
    web.api(
      END_USER_SESSIONS,
      {
        summary: "End a user's sessions, and remove their API keys",
        params,
        answers: { 204: "Ended." },
        errors: ["not_found"],
      },
      async ({ caller, reply, params }) => {
        await users.endSessions(caller, userIdIn(params));
        return empty(reply, 204);
      },
    ),
    web.api(
      REMOVE_FACTORS,
      {
        summary: "Remove a user's second factors, and end their sessions",
        params,
        answers: { 204: "Removed." },
        errors: ["not_found"],
      },
      async ({ caller, reply, params }) => {
        await users.removeFactors(caller, userIdIn(params));
        return empty(reply, 204);
      },
    ),
    web.api(
      ISSUE_RESET,
      {
        tag: "Passwords",
        summary: "Make a reset token for a user",
        body: t.Object({ username: t.String() }),
        answers: {
          200: t.Object({ message: t.String(), reset_token: t.String(), reset_link: t.String(), expires_at: time }),
        },
        errors: ["not_found", "conflict"],
      },
      async ({ caller, body }) => {
        const { token, link, expiresAt } = await resets.issue(caller, body.username);
        return {
          message: "Pass this token on to the user.",
          reset_token: token,
          reset_link: link,
          expires_at: expiresAt,
        };
      },
    ),
  ];
}
