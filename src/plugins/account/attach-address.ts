import { t } from "elysia";
import { addressOf, isUnproven } from "../../core/accounts/user.ts";
import { findCredentials } from "../../core/passwords/credentials.ts";
import type { Caller } from "../../core/sessions/identity.ts";
import { invalidToken } from "../../core/sessions/identity.ts";
import { MASTER_USERNAME } from "../../core/username.ts";
import { parseEmailAddress } from "../../platform/email-address.ts";
import { parseFields, ServiceError } from "../../platform/errors.ts";
import { messageBody } from "../../platform/http/describe.ts";
import { message } from "../../platform/messages/messages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { redirectWithNotice } from "../../web/notices.ts";
import { ACCOUNT_ACCESS, operation } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import { type AddressLinkServices, mailAddressLink } from "./address-link.ts";
import addAddressSource from "./views/add-address.eta" with { type: "text" };

const REQUEST_ADDRESS = operation("POST /api/v1/auth/me/email", { who: "user", access: ACCOUNT_ACCESS, limit: "user" });

const addAddress = view<{ email: string }>(addAddressSource);

/** For an account that has a password and no address. */
export function attachAddressRoutes(
  services: AddressLinkServices & Pick<Services, "accounts" | "passwords" | "web">,
): Route[] {
  const { db, accounts, passwords, web } = services;

  async function requestAddress(caller: Caller, typed: { email: string; current_password: string }): Promise<void> {
    const { email: address } = parseFields({ email: () => parseEmailAddress(typed.email) });
    const found = await findCredentials(db, caller.userId);
    if (found?.email) throw new ServiceError("conflict", message("has-address-already"));
    if (found && isUnproven(found) && addressOf(found) !== address)
      throw new ServiceError(
        "conflict",
        found.unprovenEmail ? message("has-unproven-address") : message("named-after-address"),
      );
    const { passwordVersion } = await passwords.confirmCurrent(caller, typed.current_password);

    await mailAddressLink(services, caller, { address, isChange: false }, async (tx) => {
      const user = await accounts.lock(tx, caller);
      if (!user || user.isDisabled || user.passwordVersion !== passwordVersion || user.email !== null)
        throw invalidToken();
    });
  }

  web.addAccountSection({
    area: "profile",
    position: 30,
    render({ account: { username, email, methods }, typed }) {
      const mayAttach = email === null && methods.includes("password") && username !== MASTER_USERNAME;
      return mayAttach ? addAddress({ email: typed.email ?? "" }) : "";
    },
  });

  return [
    web.api(
      REQUEST_ADDRESS,
      {
        summary: "Mail a link that attaches an address",
        body: t.Object({ email: t.String(), current_password: t.String() }),
        answers: { 200: messageBody },
        errors: ["invalid_credentials", "conflict"],
      },
      async ({ caller, body }) => {
        await requestAddress(caller, body);
        return { message: "A link has been sent to that address." };
      },
    ),
    web.form("/account/email", {
      operation: REQUEST_ADDRESS,
      fields: ["email", "current_password"],
      async act({ caller, reply, body }) {
        await requestAddress(caller, body);
        return redirectWithNotice(reply, "/account", "address");
      },
      again: ({ caller, body }) => web.accountPage(caller, body),
      shownAt: "/account",
    }),
  ];
}
