import { t } from "elysia";
import type { Account } from "../../core/accounts/find-accounts.ts";
import { type Caller, invalidToken } from "../../core/sessions/identity.ts";
import { parseFields } from "../../platform/errors.ts";
import { parseLabel } from "../../platform/label.ts";
import type { Phrase } from "../../platform/messages/messages.ts";
import { view } from "../../platform/pages/view.ts";
import { accountSchema } from "../../web/account-schema.ts";
import type { Route } from "../../web/api-route.ts";
import { describeMethods } from "../../web/methods.ts";
import { redirectWithNotice } from "../../web/notices.ts";
import { IDENTIFYING_ACCESS, operation, SESSION_ACCESS } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import profileSource from "./views/profile.eta" with { type: "text" };

const READ_ACCOUNT = operation("GET /api/v1/auth/me", { who: "user", access: IDENTIFYING_ACCESS, limit: "user" });
const CHANGE_PROFILE = operation("PATCH /api/v1/auth/me", { who: "user", access: SESSION_ACCESS, limit: "user" });

const profile = view<{ account: Account; methods: Phrase; displayName: string; mayChangeAddress: boolean }>(
  profileSource,
);

const ownAccount = t.Omit(accountSchema, ["disabled"]);

export function profileRoutes({
  settings,
  db,
  accounts,
  web,
}: Pick<Services, "settings" | "db" | "accounts" | "web">): Route[] {
  async function read({ userId }: Caller): Promise<Omit<Account, "disabled">> {
    const account = await accounts.find(userId);
    if (!account) throw invalidToken();
    const { disabled, ...own } = account;
    return own;
  }

  async function change(caller: Caller, typed: { display_name: string }): Promise<void> {
    const { display_name: displayName } = parseFields({ display_name: () => parseLabel(typed.display_name) });
    await db.transaction(async (tx) => {
      const user = await accounts.lock(tx, caller);
      if (!user) throw invalidToken();
      await accounts.setProfile(tx, caller, user, { displayName });
    });
  }

  web.addAccountSection({
    area: "profile",
    position: 10,
    render: ({ account, typed }) =>
      profile({
        account,
        methods: describeMethods(account.methods),
        displayName: typed.display_name ?? account.display_name ?? "",
        mayChangeAddress: account.email !== null && settings().auth.email_change_enabled,
      }),
  });

  return [
    web.api(READ_ACCOUNT, { summary: "The caller's account", answers: { 200: ownAccount } }, ({ caller }) =>
      read(caller),
    ),
    web.api(
      CHANGE_PROFILE,
      {
        summary: "Change the name that is shown",
        body: t.Object({ display_name: t.String({ description: "At most 100 characters. An empty one removes it." }) }),
        answers: { 200: ownAccount },
      },
      async ({ caller, body }) => {
        await change(caller, body);
        return read(caller);
      },
    ),
    web.page("/account", { who: "user" }, ({ caller }) => web.accountPage(caller)),
    web.form("/account/profile", {
      operation: CHANGE_PROFILE,
      fields: ["display_name"],
      async act({ caller, reply, body }) {
        await change(caller, body);
        return redirectWithNotice(reply, "/account", "profile");
      },
      again: ({ caller, body }) => web.accountPage(caller, body),
      shownAt: "/account",
    }),
  ];
}
