import { t } from "elysia";
import { assertPasskeysEnabled } from "../../core/factors/passkeys.ts";
import type { Settings } from "../../platform/config/schema.ts";
import type { Content } from "../../platform/html.ts";
import { message } from "../../platform/messages/messages.ts";
import { addFactorByForm } from "../../web/add-factor.ts";
import type { Route } from "../../web/api-route.ts";
import { credentialSchema, parseCredential, recoveryCodesField } from "../../web/factor-fields.ts";
import { operation, SESSION_ACCESS } from "../../web/operation.ts";
import { passkeyForm } from "../../web/passkey-form.ts";
import type { Services } from "../../web/web.ts";

const rules = {
  who: "user",
  access: SESSION_ACCESS,
  limit: "user",
  recent: true,
  assertEnabled: assertPasskeysEnabled,
} as const;
const CREATION_OPTIONS = operation("POST /api/v1/auth/me/passkeys/options", rules);
const ADD_PASSKEY = operation("POST /api/v1/auth/me/passkeys", rules);

const creationOptions = t.Object(
  { challenge: t.String(), rp: t.Object({ id: t.String() }), user: t.Object({ id: t.String() }) },
  { description: "WebAuthn's PublicKeyCredentialCreationOptions, as JSON. They work only for this session." },
);

export function addPasskeyForm(settings: Settings, { isMain }: { isMain: boolean }): Content {
  const creationOptionsPath = CREATION_OPTIONS.path;
  return passkeyForm(settings, {
    action: "/account/passkeys",
    label: message("add-passkey"),
    creationOptionsPath,
    isMain,
  });
}

export function addPasskeyRoutes(services: Pick<Services, "settings" | "factors" | "secondStep" | "web">): Route[] {
  const { factors, web } = services;

  return [
    web.api(
      CREATION_OPTIONS,
      { summary: "Begin adding a passkey", answers: { 200: creationOptions }, errors: ["conflict", "not_found"] },
      ({ caller }) => factors.beginPasskey(caller),
    ),
    web.api(
      ADD_PASSKEY,
      {
        summary: "Add the passkey",
        body: t.Object({
          credential: credentialSchema,
          name: t.Optional(t.String({ description: "By default, the browser and system that sent it." })),
        }),
        answers: { 201: t.Object({ id: t.String(), name: t.String(), ...recoveryCodesField }) },
        errors: ["conflict", "not_found"],
      },
      async ({ caller, reply, body }) => {
        const { passkey, recoveryCodes } = await factors.add(caller, body);
        reply.status = 201;
        return { ...passkey, recovery_codes: recoveryCodes };
      },
    ),
    web.form("/account/passkeys", {
      operation: ADD_PASSKEY,
      fields: ["credential"],
      act: (exchange) => addFactorByForm(services, exchange, { credential: parseCredential(exchange.body.credential) }),
      again: ({ caller }) => web.accountPage(caller),
      shownAt: "/account",
    }),
  ];
}
