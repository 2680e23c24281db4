import { t } from "elysia";
import { assertMayAddCredential } from "../../core/accounts/user.ts";
import type { Caller } from "../../core/sessions/identity.ts";
import { parseEmailAddress } from "../../platform/email-address.ts";
import { parseFields, ServiceError } from "../../platform/errors.ts";
import { messageBody } from "../../platform/http/describe.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { redirectWithNotice } from "../../web/notices.ts";
import { operation, SESSION_ACCESS } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import { type AddressLinkServices, assertChangesEnabled, assertMayChangeTo, mailAddressLink } from "./address-link.ts";
import changeAddressSource from "./views/change-address.eta" with { type: "text" };

const CHANGE_ADDRESS = operation("POST /api/v1/auth/me/email/change", {
  who: "user",
  access: SESSION_ACCESS,
  limit: "user",
  recent: true,
  assertEnabled: assertChangesEnabled,
});

const changeAddress = view<{ email: string }>(changeAddressSource);

const changePage = (email: string): Page => ({ title: message("change-your-address"), body: changeAddress({ email }) });

export function changeAddressRoutes(services: AddressLinkServices & Pick<Services, "accounts" | "web">): Route[] {
  const { settings, accounts, web } = services;

  function requestChange(caller: Caller, typed: { email: string }): Promise<void> {
    const { email: address } = parseFields({ email: () => parseEmailAddress(typed.email) });
    assertMayChangeTo(settings(), address);
    return mailAddressLink(services, caller, { address, isChange: true }, async (tx) => {
      const user = await accounts.lockOwn(tx, caller);
      assertMayAddCredential(user);
      if (user.email === address) throw new ServiceError("conflict", message("is-own-address"));
    });
  }

  return [
    web.api(
      CHANGE_ADDRESS,
      {
        summary: "Mail a link that changes the address",
        body: t.Object({ email: t.String() }),
        answers: {
          200: t.Object(messageBody.properties, { description: "The same whether or not the address is taken." }),
        },
        errors: ["signup_disabled", "conflict", "not_found"],
      },
      async ({ caller, body }) => {
        await requestChange(caller, body);
        return { message: "A link has been sent to that address." };
      },
    ),
    web.page("/account/address", { operation: CHANGE_ADDRESS }, () => changePage("")),
    web.form("/account/address", {
      operation: CHANGE_ADDRESS,
      fields: ["email"],
      async act({ caller, reply, body }) {
        await requestChange(caller, body);
        return redirectWithNotice(reply, "/account", "address");
      },
      again: ({ body }) => changePage(body.email),
    }),
  ];
}
