import { t } from "elysia";
import { assertPasswordsEnabled } from "../../core/passwords/credentials.ts";
import type { Caller } from "../../core/sessions/identity.ts";
import { messageBody } from "../../platform/http/describe.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { redirectWithNotice } from "../../web/notices.ts";
import { operation, SESSION_ACCESS } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import setPasswordSource from "./views/set-password.eta" with { type: "text" };

const SET_PASSWORD = operation("PUT /api/v1/auth/me/password", {
  who: "user",
  access: SESSION_ACCESS,
  limit: "session",
  recent: true,
  assertEnabled: assertPasswordsEnabled,
});

const setPassword = view<{ username: string }>(setPasswordSource);

const setPasswordPage = ({ username }: Caller): Page => ({
  title: message("set-password"),
  body: setPassword({ username }),
});

export function setPasswordRoutes({ passwords, web }: Pick<Services, "passwords" | "web">): Route[] {
  return [
    web.api(
      SET_PASSWORD,
      {
        summary: "Set a password without the old one, and end the other sessions",
        body: t.Object({ new_password: t.String() }),
        answers: { 200: messageBody },
        errors: ["conflict", "not_found"],
      },
      async ({ caller, body }) => {
        await passwords.set(caller, body);
        return { message: "The password is set." };
      },
    ),
    web.page("/account/new-password", { operation: SET_PASSWORD }, ({ caller }) => setPasswordPage(caller)),
    web.form("/account/new-password", {
      operation: SET_PASSWORD,
      fields: ["new_password"],
      async act({ caller, reply, body }) {
        await passwords.set(caller, body);
        return redirectWithNotice(reply, "/account", "password-set");
      },
      again: ({ caller }) => setPasswordPage(caller),
    }),
  ];
}
