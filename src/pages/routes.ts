import { Elysia, t } from "elysia";
import type { CurrentSettings } from "../platform/config/schema.ts";
import { hasCode, parseFields } from "../platform/errors.ts";
import { formBody } from "../platform/http/body.ts";
import type { Client, ClientOf } from "../platform/http/client.ts";
import { STATUS_OF } from "../platform/http/failure.ts";
import type { Origins } from "../platform/http/origins.ts";
import { type Pages, STYLESHEET_PATH } from "../platform/http/page.ts";
import { asset, redirect } from "../platform/http/reply.ts";
import { parseReturnTo, withReturnTo } from "../platform/http/return-to.ts";
import { template } from "../platform/template.ts";
import { type SignedIn, sendOnSignedIn } from "../sessions/answer-sign-in.ts";
import { type LimitRequestDeps, limitRequest } from "../sessions/limit-request.ts";
import { setSessionCookies } from "../sessions/session-cookies.ts";
import { type SignOutDeps, signOut } from "../sessions/sign-out.ts";
import accountSource from "./account.eta" with { type: "text" };
import checkMailSource from "./check-mail.eta" with { type: "text" };
import loginSource from "./login.eta" with { type: "text" };
import stylesheet from "./style.css" with { type: "text" };

interface PagesDeps extends SignOutDeps, LimitRequestDeps {
  settings: CurrentSettings;
  pages: Pages;
  origins: Origins;
  clientOf: ClientOf;
  requestLink(typed: { email: string; return_to?: string }, client: Client): Promise<string>;
  consumeCode(typed: { email: string; code: string }, client: Client): Promise<SignedIn>;
}

interface LoginForm {
  email: string;
  returnTo: string;
  problem?: string;
}

const loginForm = template<LoginForm & { providers: { label: string; href: string }[] }>(loginSource);
const checkMail = template<LoginForm>(checkMailSource);
const account = template<{ username: string }>(accountSource);

const returnTo = t.Optional(t.String());

export function pagesPlugin(deps: PagesDeps) {
  const { settings, pages, origins, clientOf, authenticate } = deps;

  function login(form: LoginForm): string {
    const { auth, server } = settings();
    // On the public URL, because the flow's cookie must be on the host that the provider returns to.
    const providers = Object.entries(auth.oidc.providers).map(([name, { label = name }]) => ({
      label,
      href: withReturnTo(`${server.public_url}/api/v1/auth/oidc/${name}/start`, form.returnTo),
    }));
    return loginForm({ ...form, providers });
  }

  return new Elysia({ name: "pages" })
    .get(STYLESHEET_PATH, ({ set }) => asset(set, "text/css", stylesheet))
    .get("/", async ({ request, set }) =>
      redirect(set, 302, (await authenticate(request, "account")) ? "/account" : "/login"),
    )
    .get(
      "/login",
      ({ set, query }) => {
        const fields = parseFields({ return_to: () => parseReturnTo(query.return_to, origins) });
        return pages.show(set, { title: "Sign in", body: login({ email: "", returnTo: fields.return_to ?? "" }) });
      },
      { query: t.Object({ return_to: returnTo }) },
    )
    .post(
      "/login",
      async ({ request, set, body }) => {
        const form = { email: body.email, returnTo: body.return_to ?? "" };
        try {
          await limitRequest(deps, request, set, "/api/v1/auth/magic-link/request");
          const email = await deps.requestLink(body, clientOf(request));
          return pages.show(set, { title: "Check your mail", body: checkMail({ ...form, email }) });
        } catch (error) {
          if (!hasCode(error, "validation_failed", "unavailable")) throw error;
          const page = login({ ...form, problem: error.message });
          return pages.show(set, { title: "Sign in", body: page, status: STATUS_OF[error.code] });
        }
      },
      { parse: formBody, body: t.Object({ email: t.String(), return_to: returnTo }) },
    )
    .post(
      "/login/code",
      async ({ request, set, body }) => {
        try {
          await limitRequest(deps, request, set, "/api/v1/auth/magic-link/consume");
          return sendOnSignedIn(settings(), set, await deps.consumeCode(body, clientOf(request)));
        } catch (error) {
          if (!hasCode(error, "validation_failed", "invalid_token")) throw error;
          const page = checkMail({ email: body.email, returnTo: body.return_to ?? "", problem: error.message });
          return pages.show(set, { title: "Check your mail", body: page, status: STATUS_OF[error.code] });
        }
      },
      { parse: formBody, body: t.Object({ email: t.String(), code: t.String(), return_to: returnTo }) },
    )
    .get("/account", async ({ request, set }) => {
      const identity = await authenticate(request, "account");
      if (!identity) return redirect(set, 302, "/login");
      return pages.show(set, { title: "Your account", body: account(identity) });
    })
    .post(
      "/logout",
      async ({ request, set }) => {
        await signOut(deps, request, false);
        setSessionCookies(settings(), set);
        return redirect(set, 303, "/login");
      },
      { parse: formBody },
    );
}
