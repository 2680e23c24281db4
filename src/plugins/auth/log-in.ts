import { t } from "elysia";
import { assertPasswordsEnabled, findCredentials } from "../../core/passwords/credentials.ts";
import type { Outcome } from "../../core/sign-in/admit.ts";
import type { SignInMethod } from "../../core/sign-in/proof.ts";
import { maySignUp } from "../../core/sign-in/sign-up-rules.ts";
import { MASTER_USERNAME, usernameKey } from "../../core/username.ts";
import type { Client } from "../../platform/client.ts";
import type { Settings } from "../../platform/config/schema.ts";
import type { Content } from "../../platform/html.ts";
import { returnToQuery } from "../../platform/http/describe.ts";
import { checkedReturnTo, withReturnTo } from "../../platform/http/return-to.ts";
import { view } from "../../platform/pages/view.ts";
import { answerSignIn, sendOnSignedIn, signInAnswers } from "../../web/answer-sign-in.ts";
import type { Route } from "../../web/api-route.ts";
import { operation } from "../../web/operation.ts";
import type { Typed } from "../../web/shared-pages.ts";
import type { Services } from "../../web/web.ts";
import passwordFormSource from "./views/password-form.eta" with { type: "text" };

const LOG_IN = operation("POST /api/v1/auth/login", { who: "anyone", limit: "address" });
const PASSWORD: SignInMethod = { name: "password", amr: ["pwd"] };

const passwordForm = view<{
  username: string;
  returnTo: string;
  hasPasswordForm: boolean;
  register: string | false;
  reset: string | false;
  master: string | false;
}>(passwordFormSource);

export type LogIn = (
  client: Client,
  typed: { username: string; password: string; return_to?: string },
) => Promise<Outcome>;

export function createLogIn({
  settings,
  db,
  limits,
  addSignInMethod,
  passwords,
  masterPassword,
  web,
}: Pick<Services, "settings" | "db" | "limits" | "addSignInMethod" | "passwords" | "masterPassword" | "web">): LogIn {
  const signIn = addSignInMethod(PASSWORD);

  return async (client, { username, password, return_to }) => {
    const returnTo = checkedReturnTo(return_to, web.origins);
    const isMaster = usernameKey(username) === MASTER_USERNAME;
    if (!isMaster) assertPasswordsEnabled(settings());
    const user = await findCredentials(db, username);

    // An account's name and its address share one bucket.
    return limits.guess(client, `name ${user?.usernameKey ?? usernameKey(username)}`, () =>
      signIn(client, (attempt) => {
        Object.assign(attempt, { userId: user?.id, returnTo });
        return isMaster ? masterPassword.prove(client, password) : passwords.prove(user, password);
      }),
    );
  };
}

function loginSection({ auth }: Settings, { username = "", return_to: returnTo = "" }: Typed): Content {
  const hasPasswordForm = auth.password.enabled || username !== "";
  const register = auth.password.enabled && maySignUp(auth, null) && withReturnTo("/register", returnTo);
  const reset = auth.password.enabled && withReturnTo("/reset-password", returnTo);
  const master = !hasPasswordForm && auth.admin_master_password !== undefined && withReturnTo("/login/admin", returnTo);
  return (hasPasswordForm || master) && passwordForm({ username, returnTo, hasPasswordForm, register, reset, master });
}

export function logInRoutes({ settings, web }: Pick<Services, "settings" | "web">, logIn: LogIn): Route[] {
  web.offerMethod({
    name: PASSWORD.name,
    position: 30,
    isEnabled: () => settings().auth.password.enabled,
    render: (typed) => loginSection(settings(), typed),
  });

  return [
    web.api(
      LOG_IN,
      {
        summary: "Sign in with a password, or as admin with the master password",
        body: t.Object({
          username: t.String({ description: "The account's name, or its address." }),
          password: t.String(),
          return_to: t.Optional(t.String({ examples: ["/account"] })),
        }),
        answers: signInAnswers,
        errors: ["invalid_credentials", "second_factor_required", "account_disabled", "not_found"],
      },
      async (exchange) => answerSignIn(settings(), exchange, await logIn(exchange.client, exchange.body)),
    ),
    web.form("/login/password", {
      operation: LOG_IN,
      fields: ["username", "password", "return_to"],
      act: async ({ client, reply, body }) => sendOnSignedIn(settings(), reply, await logIn(client, body)),
      again: ({ body }) => web.loginPage(body),
      shownAt: "/login",
    }),
    web.page("/login/admin", { who: "anyone", query: returnToQuery }, ({ query }) => {
      checkedReturnTo(query.return_to, web.origins);
      return web.loginPage({ ...query, username: MASTER_USERNAME });
    }),
  ];
}
