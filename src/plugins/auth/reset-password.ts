import { t } from "elysia";
import { assertPasswordsEnabled } from "../../core/passwords/credentials.ts";
import type { Settings } from "../../platform/config/schema.ts";
import { fieldFault, ServiceError, validationFailed } from "../../platform/errors.ts";
import { messageBody } from "../../platform/http/describe.ts";
import { checkedReturnTo, withReturnTo } from "../../platform/http/return-to.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { codeFields, factorAnswerIn } from "../../web/factor-fields.ts";
import { redirectWithNotice } from "../../web/notices.ts";
import { type Exchange, operation } from "../../web/operation.ts";
import { setSessionCookies } from "../../web/session-cookies.ts";
import type { Typed } from "../../web/shared-pages.ts";
import type { Services } from "../../web/web.ts";
import resetPasswordSource from "./views/reset-password.eta" with { type: "text" };

function assertResetByMail(settings: Settings): void {
  assertPasswordsEnabled(settings);
  if (!settings.auth.password.reset_by_mail) throw new ServiceError("not_found", message("reset-by-mail-off"));
}

const MAIL_RESET = operation("POST /api/v1/auth/password-reset/email", {
  who: "anyone",
  limit: "address",
  assertEnabled: assertResetByMail,
});
const COMPLETE_RESET = operation("POST /api/v1/auth/password-reset/complete", {
  who: "anyone",
  limit: "address",
  assertEnabled: assertPasswordsEnabled,
});

// No name or address is longer.
const MAX_NAME_LENGTH = 254;

const text = t.Optional(t.String());
const linkQuery = t.Object({ token: text, username: text, return_to: text });

const resetPassword = view<{
  username: string;
  token: string;
  /** Set once the token is known to be good, so that only the new password is left to ask for. */
  reset: { needsCode: boolean } | undefined;
  mayMail: boolean;
  returnTo: string;
  login: string;
}>(resetPasswordSource);

/** The user's half of a reset. Its token comes by mail, or from an admin. */
export function resetPasswordRoutes({ settings, resets, web }: Pick<Services, "settings" | "resets" | "web">): Route[] {
  async function resetPage({
    username = "",
    reset_token: token = "",
    return_to: returnTo = "",
  }: Typed): Promise<Page & { isLive: boolean }> {
    const reset = token === "" ? undefined : await resets.inspect({ username, reset_token: token });
    const mayMail = settings().auth.password.reset_by_mail;
    const body = resetPassword({ username, token, reset, mayMail, returnTo, login: withReturnTo("/login", returnTo) });
    return { title: message("reset-title"), body, isLive: reset !== undefined };
  }

  async function mailLink({ client }: Exchange, typed: { username: string; return_to?: string }): Promise<void> {
    const username = typed.username.trim();
    if (username === "") throw validationFailed([fieldFault("username", message("is-required"))]);
    if (username.length > MAX_NAME_LENGTH)
      throw validationFailed([fieldFault("username", message("must-be-shorter", { max: MAX_NAME_LENGTH }))]);
    await resets.mail(client, username, checkedReturnTo(typed.return_to, web.origins));
  }

  return [
    web.api(
      MAIL_RESET,
      {
        summary: "Mail a link that resets the password",
        body: t.Object({ username: t.String({ description: "The account's name, or its address." }) }),
        answers: { 200: t.Object(messageBody.properties, { description: "The same for every name." }) },
        errors: ["not_found"],
      },
      async (exchange) => {
        await mailLink(exchange, exchange.body);
        return { message: "If that account has a password and an address, a link has been sent." };
      },
    ),
    web.api(
      COMPLETE_RESET,
      {
        summary: "Set a password with a reset token, and end all sessions",
        description: "With an authenticator app on, a mailed token also needs `code` or `recovery_code`.",
        // The token is optional here, so that a missing one is a 401 like a wrong one.
        body: t.Object({ username: t.String(), reset_token: text, new_password: t.String(), ...codeFields }),
        answers: { 200: messageBody },
        errors: ["invalid_token", "second_factor_required", "not_found"],
      },
      async ({ client, body }) => {
        await resets.complete(client, { ...body, reset_token: body.reset_token ?? "" }, factorAnswerIn(body));
        return { message: "The password is reset." };
      },
    ),
    web.page("/reset-password", { operation: COMPLETE_RESET, query: linkQuery }, async ({ query }) => {
      checkedReturnTo(query.return_to, web.origins);
      const page = await resetPage({ ...query, reset_token: query.token });
      if (page.isLive || !query.token) return page;
      return { ...(await resetPage(query)), problem: message("reset-link-not-valid"), status: 401 };
    }),
    web.form("/reset-password/email", {
      operation: MAIL_RESET,
      fields: ["username", "return_to"],
      async act(exchange) {
        await mailLink(exchange, exchange.body);
        return redirectWithNotice(exchange.reply, withReturnTo("/login", exchange.body.return_to), "reset-mailed");
      },
      again: ({ body }) => resetPage(body),
      shownAt: "/reset-password",
    }),
    web.form("/reset-password", {
      operation: COMPLETE_RESET,
      fields: ["username", "reset_token", "new_password", "code", "recovery_code", "return_to"],
      async act({ client, reply, body }) {
        const returnTo = checkedReturnTo(body.return_to, web.origins);
        await resets.complete(client, body, factorAnswerIn(body));
        // Otherwise /login would pass someone who is signed in as another user straight through.
        setSessionCookies(settings(), reply);
        return redirectWithNotice(reply, withReturnTo("/login", returnTo), "reset");
      },
      again: ({ body }) => resetPage(body),
    }),
  ];
}
