import { Elysia, t } from "elysia";
import { completeReset } from "../passwords/change-password.ts";
import { assertPasswordsEnabled, type PasswordDeps } from "../passwords/credentials.ts";
import { logIn } from "../passwords/log-in.ts";
import { register } from "../passwords/register.ts";
import type { Page } from "../platform/http/page.ts";
import { type Reply, redirect } from "../platform/http/reply.ts";
import { checkedReturnTo, withReturnTo } from "../platform/http/return-to.ts";
import { sendOnSignedIn } from "../sessions/answer-sign-in.ts";
import { setSessionCookies } from "../sessions/session-cookies.ts";
import { maySignUp, signupDisabled } from "../users/signup.ts";
import { MASTER_USERNAME } from "../users/username.ts";
import { withNotice } from "./notices.ts";
import { form, type PageDeps, submit } from "./page-kit.ts";
import { loginPage, registerPage, resetPage, type Typed } from "./sign-in-pages.ts";

const withReturn = { query: t.Object({ return_to: t.Optional(t.String()) }) };

export function passwordRoutes(deps: PageDeps & PasswordDeps) {
  const { settings, pages, origins, clientOf } = deps;

  function blank(reply: Reply, query: Typed, page: (typed: Typed) => Page): Response {
    checkedReturnTo(query.return_to, origins);
    return pages.show(reply, page(query));
  }

  async function enter(
    request: Request,
    reply: Reply,
    typed: { username: string; password: string; return_to: string },
  ): Promise<Response> {
    const returnTo = checkedReturnTo(typed.return_to, origins);
    return sendOnSignedIn(settings(), reply, { tokens: await logIn(deps, typed, clientOf(request)), returnTo });
  }

  return new Elysia()
    .get(
      "/login/admin",
      ({ set, query }) => blank(set, { ...query, username: MASTER_USERNAME }, (typed) => loginPage(settings(), typed)),
      withReturn,
    )
    .post(
      "/login/password",
      async ({ request, set, body }) =>
        await submit(
          deps,
          { request, set },
          {
            as: "/api/v1/auth/login",
            act: () => enter(request, set, body),
            again: () => loginPage(settings(), body),
          },
        ),
      form("username", "password", "return_to"),
    )
    .get(
      "/register",
      ({ set, query }) => {
        assertPasswordsEnabled(settings());
        if (!maySignUp(settings().auth, null)) throw signupDisabled();
        return blank(set, query, registerPage);
      },
      withReturn,
    )
    .post(
      "/register",
      async ({ request, set, body }) =>
        await submit(
          deps,
          { request, set },
          {
            as: "/api/v1/auth/register",
            async act() {
              checkedReturnTo(body.return_to, origins);
              await register(deps, body, clientOf(request));
              return enter(request, set, body);
            },
            again: () => registerPage(body),
          },
        ),
      form("username", "password", "return_to"),
    )
    .get(
      "/reset-password",
      ({ set, query }) => {
        assertPasswordsEnabled(settings());
        return blank(set, query, resetPage);
      },
      withReturn,
    )
    .post(
      "/reset-password",
      async ({ request, set, body }) =>
        await submit(
          deps,
          { request, set },
          {
            as: "/api/v1/auth/password-reset/complete",
            async act() {
              const returnTo = checkedReturnTo(body.return_to, origins);
              await completeReset(deps, body, clientOf(request));
              // Or /login would pass someone who is signed in as another user straight through.
              setSessionCookies(settings(), set);
              return redirect(set, 303, withNotice(withReturnTo("/login", returnTo), "reset"));
            },
            again: () => resetPage(body),
          },
        ),
      form("username", "reset_token", "new_password", "return_to"),
    );
}
