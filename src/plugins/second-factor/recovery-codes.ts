import { t } from "elysia";
import { message } from "../../platform/messages/messages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { operation, SESSION_ACCESS } from "../../web/operation.ts";
import { recoveryCodesPage } from "../../web/recovery-codes-page.ts";
import { views as sharedViews } from "../../web/views.ts";
import type { Services } from "../../web/web.ts";
import recoveryCodesSource from "./views/recovery-codes.eta" with { type: "text" };

const REPLACE_CODES = operation("POST /api/v1/auth/me/recovery-codes", {
  who: "user",
  access: SESSION_ACCESS,
  limit: "session",
  recent: true,
});

const PATH = "/account/recovery-codes";

const codesSection = view<{ count: number }>(recoveryCodesSource);

export function recoveryCodeRoutes({
  settings,
  factors,
  web,
}: Pick<Services, "settings" | "factors" | "web">): Route[] {
  web.addAccountSection({
    area: "security",
    position: 24,
    render: async ({ account }) =>
      account.second_factors.length > 0
        ? codesSection({ count: await factors.countRecoveryCodes(account.user_id) })
        : "",
  });

  return [
    web.api(
      REPLACE_CODES,
      {
        summary: "Replace the recovery codes with ten new ones",
        answers: { 200: t.Object({ recovery_codes: t.Array(t.String()) }) },
        errors: ["conflict"],
      },
      async ({ caller }) => ({ recovery_codes: await factors.replaceRecoveryCodes(caller) }),
    ),
    web.page(PATH, { operation: REPLACE_CODES }, () => {
      const warning = message("replace-codes-warning");
      const body = sharedViews.confirm({ warning, action: PATH, label: message("replace-codes"), back: "/account" });
      return { title: message("replace-codes-title"), body };
    }),
    web.form(PATH, {
      operation: REPLACE_CODES,
      fields: [],
      act: async ({ caller }) => recoveryCodesPage(settings(), await factors.replaceRecoveryCodes(caller), "/account"),
    }),
  ];
}
