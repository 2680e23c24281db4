import { t } from "elysia";
import { assertTotpEnabled } from "../../core/factors/totp.ts";
import { empty } from "../../platform/http/reply.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import { addFactorByForm } from "../../web/add-factor.ts";
import type { Route } from "../../web/api-route.ts";
import { recoveryCodesField } from "../../web/factor-fields.ts";
import { redirectWithNotice } from "../../web/notices.ts";
import { type Exchange, operation, SESSION_ACCESS } from "../../web/operation.ts";
import { views as sharedViews } from "../../web/views.ts";
import type { Services } from "../../web/web.ts";
import totpSource from "./views/totp.eta" with { type: "text" };
import { totpSetupPage } from "./views.ts";

const rules = { who: "user", access: SESSION_ACCESS, limit: "session" } as const;
const BEGIN_TOTP = operation("POST /api/v1/auth/me/totp", { ...rules, recent: true, assertEnabled: assertTotpEnabled });
// Only the session that began the set-up can finish it, and that session was recent then.
const CONFIRM_TOTP = operation("POST /api/v1/auth/me/totp/confirm", { ...rules, assertEnabled: assertTotpEnabled });
const REMOVE_TOTP = operation("DELETE /api/v1/auth/me/totp", { ...rules, recent: true });

const totpSection = view<{ isOn: boolean; mayAdd: boolean }>(totpSource);

function removePage(): Page {
  const warning = message("remove-totp-warning");
  const body = sharedViews.confirm({
    warning,
    action: "/account/totp/remove",
    label: message("remove"),
    back: "/account",
  });
  return { title: message("remove-totp-title"), body };
}

export function totpRoutes(services: Pick<Services, "settings" | "factors" | "secondStep" | "web">): Route[] {
  const { settings, factors, web } = services;

  async function setupPage({ caller }: Exchange<"user">): Promise<Page> {
    return totpSetupPage(await factors.resumeTotp(caller), { action: "/account/totp", back: "/account" });
  }

  web.addAccountSection({
    area: "security",
    position: 22,
    render({ account, mayAddCredential }) {
      const isOn = account.second_factors.includes("totp");
      const mayAdd = mayAddCredential && settings().auth.second_factor.totp_enabled;
      return isOn || mayAdd ? totpSection({ isOn, mayAdd }) : "";
    },
  });

  return [
    web.api(
      BEGIN_TOTP,
      {
        summary: "Begin adding an authenticator app",
        description: "Nothing is switched on yet, and an app that is on stays so until the new one is confirmed.",
        answers: { 200: t.Object({ secret: t.String({ description: "In base32." }), uri: t.String() }) },
        errors: ["conflict", "not_found"],
      },
      ({ caller }) => factors.beginTotp(caller),
    ),
    web.api(
      CONFIRM_TOTP,
      {
        summary: "Switch it on, and end the other sessions",
        body: t.Object({ code: t.String() }),
        answers: { 200: t.Object({ message: t.String(), ...recoveryCodesField }) },
        errors: ["reauthentication_required", "conflict", "not_found"],
      },
      async ({ caller, body }) => {
        const { recoveryCodes } = await factors.add(caller, body);
        return { message: "The authenticator app is on.", recovery_codes: recoveryCodes };
      },
    ),
    web.api(
      REMOVE_TOTP,
      { summary: "Remove the authenticator app", answers: { 204: "Removed." }, errors: ["not_found"] },
      async ({ caller, reply }) => {
        await factors.removeTotp(caller);
        return empty(reply, 204);
      },
    ),
    web.page("/account/totp", { operation: CONFIRM_TOTP, storesSomething: true }, setupPage),
    web.form("/account/totp", {
      operation: CONFIRM_TOTP,
      fields: ["code"],
      act: (exchange) => addFactorByForm(services, exchange, exchange.body),
      again: setupPage,
    }),
    web.page("/account/totp/remove", { operation: REMOVE_TOTP }, removePage),
    web.form("/account/totp/remove", {
      operation: REMOVE_TOTP,
      fields: [],
      async act({ caller, reply }) {
        await factors.removeTotp(caller);
        return redirectWithNotice(reply, "/account", "totp-removed");
      },
    }),
  ];
}
