import type { Caller } from "../../core/sessions/identity.ts";
import { MASTER_USERNAME } from "../../core/username.ts";
import { empty } from "../../platform/http/reply.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { redirectWithNotice } from "../../web/notices.ts";
import type { Exchange } from "../../web/operation.ts";
import { ACCOUNT_ACCESS, operation } from "../../web/operation.ts";
import { setSessionCookies } from "../../web/session-cookies.ts";
import { views as sharedViews } from "../../web/views.ts";
import type { Services } from "../../web/web.ts";
import leaveSource from "./views/leave.eta" with { type: "text" };

const DELETE_ACCOUNT = operation("DELETE /api/v1/auth/me", { who: "user", access: ACCOUNT_ACCESS, limit: "user" });

const leave = view<object>(leaveSource);

function confirmPage({ username }: Caller): Page {
  const warning = message("delete-account-warning", { name: username });
  const body = sharedViews.confirm({
    warning,
    action: "/account/delete",
    label: message("delete-for-good"),
    back: "/account",
  });
  return { title: message("delete-account-title"), body };
}

export function deleteAccountRoutes({ settings, users, web }: Pick<Services, "settings" | "users" | "web">): Route[] {
  async function deleteAccount({ caller, reply }: Exchange<"user">): Promise<void> {
    await users.remove(caller, caller.userId);
    setSessionCookies(settings(), reply);
  }

  web.addAccountSection({
    area: "profile",
    position: 90,
    render: ({ account }) => (account.username === MASTER_USERNAME ? "" : leave({})),
  });

  return [
    web.api(
      DELETE_ACCOUNT,
      {
        summary: "Delete the caller's account and its data",
        answers: { 204: "Deleted." },
        errors: ["conflict", "reauthentication_required"],
      },
      async (exchange) => {
        await deleteAccount(exchange);
        return empty(exchange.reply, 204);
      },
    ),
    web.page("/account/delete", { who: "user" }, ({ caller }) => confirmPage(caller)),
    web.form("/account/delete", {
      operation: DELETE_ACCOUNT,
      fields: ["confirmed"],
      async act(exchange) {
        if (!exchange.body.confirmed) return confirmPage(exchange.caller);
        await deleteAccount(exchange);
        return redirectWithNotice(exchange.reply, "/login", "deleted");
      },
      again: ({ caller }) => web.accountPage(caller),
    }),
  ];
}
