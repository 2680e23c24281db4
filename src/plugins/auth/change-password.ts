import { t } from "elysia";
import { assertPasswordsEnabled } from "../../core/passwords/credentials.ts";
import { MASTER_USERNAME } from "../../core/username.ts";
import { messageBody } from "../../platform/http/describe.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { redirectWithNotice } from "../../web/notices.ts";
import { ACCOUNT_ACCESS, operation } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import changePasswordSource from "./views/change-password.eta" with { type: "text" };

const CHANGE_PASSWORD = operation("POST /api/v1/auth/password", {
  who: "user",
  access: ACCOUNT_ACCESS,
  limit: "session",
  assertEnabled: assertPasswordsEnabled,
});

const changePassword = view<{ username: string; hasPassword: boolean; isOpen: boolean }>(changePasswordSource);

export function changePasswordRoutes({
  settings,
  passwords,
  web,
}: Pick<Services, "settings" | "passwords" | "web">): Route[] {
  web.addAccountSection({
    area: "security",
    position: 40,
    render({ account: { username, methods }, typed }) {
      if (username === MASTER_USERNAME || !settings().auth.password.enabled) return "";
      return changePassword({ username, hasPassword: methods.includes("password"), isOpen: "new_password" in typed });
    },
  });

  return [
    web.api(
      CHANGE_PASSWORD,
      {
        summary: "Change the password, and end the other sessions",
        body: t.Object({ current_password: t.String(), new_password: t.String() }),
        answers: { 200: messageBody },
        errors: ["invalid_credentials", "conflict", "not_found"],
      },
      async ({ caller, body }) => {
        await passwords.change(caller, body);
        return { message: "The password is changed." };
      },
    ),
    web.form("/account/password", {
      operation: CHANGE_PASSWORD,
      fields: ["current_password", "new_password"],
      async act({ caller, reply, body }) {
        await passwords.change(caller, body);
        return redirectWithNotice(reply, "/account", "password");
      },
      again: ({ caller }) => web.accountPage(caller, { new_password: "" }),
      shownAt: "/account",
    }),
  ];
}
