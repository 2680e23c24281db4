import { Elysia, t } from "elysia";
import findUser from "../../sql/users/find_user.sql" with { type: "text" };
import type { CurrentSettings } from "../platform/config/schema.ts";
import { optionalJsonBody } from "../platform/http/body.ts";
import { describe, time } from "../platform/http/describe.ts";
import { empty } from "../platform/http/reply.ts";
import { invalidToken } from "../sessions/authenticate.ts";
import type { CheckToken } from "../sessions/check-token.ts";
import { type Guards, TOKEN_SECURITY } from "../sessions/guards.ts";
import { setSessionCookies } from "../sessions/session-cookies.ts";
import { type SignOutDeps, signOut } from "../sessions/sign-out.ts";
import type { User } from "../users/user.ts";

interface AuthDeps extends SignOutDeps {
  settings: CurrentSettings;
  guards: Guards;
  checkToken: CheckToken;
}

const who = { user_id: t.Integer(), username: t.String(), admin: t.Boolean() };

export function authPlugin(deps: AuthDeps) {
  const { db, settings, guards, checkToken, authenticate } = deps;

  return new Elysia({ name: "auth", prefix: "/api/v1/auth", tags: ["Tokens and sessions"] })
    .use(guards)
    .post(
      "/validate",
      async ({ request, body: { token } }) => {
        const identity = await (token === undefined ? authenticate(request, "identify") : checkToken(token));
        if (!identity) throw invalidToken();
        const { userId, username, isAdmin, expiresAt } = identity;
        return { valid: true, user_id: userId, username, admin: isAdmin, expires_at: new Date(expiresAt) };
      },
      {
        parse: optionalJsonBody,
        body: t.Object({ token: t.Optional(t.String()) }),
        detail: {
          ...describe({
            summary: "Check the token in the body, or else the caller's own",
            answers: { 200: t.Object({ valid: t.Literal(true), ...who, expires_at: time }) },
          }),
          security: [...TOKEN_SECURITY, {}],
        },
      },
    )
    .get(
      "/me",
      async ({ identity }) => {
        const [user] = await db.query<User>(findUser, [identity.userId]);
        if (!user) throw invalidToken();
        return {
          user_id: user.id,
          username: user.username,
          email: user.email,
          admin: user.isAdmin,
          methods: ["magic_link"],
        };
      },
      {
        signedIn: "identify",
        detail: describe({
          summary: "The caller's account",
          answers: { 200: t.Object({ ...who, email: t.Nullable(t.String()), methods: t.Array(t.String()) }) },
        }),
      },
    )
    .post(
      "/logout",
      async ({ request, set, body }) => {
        if (!(await signOut(deps, request, body.all === true))) throw invalidToken();
        setSessionCookies(settings(), set);
        return empty(set, 204);
      },
      {
        parse: optionalJsonBody,
        body: t.Object({ all: t.Optional(t.Boolean()) }),
        detail: {
          ...describe({ summary: "End this session, or all", answers: { 204: "Ended; the cookies are cleared." } }),
          security: TOKEN_SECURITY,
        },
      },
    );
}
