import { t } from "elysia";
import { assertPasskeysEnabled } from "../../core/factors/passkeys.ts";
import type { PasskeyAnswer } from "../../core/factors/webauthn.ts";
import type { Outcome } from "../../core/sign-in/admit.ts";
import type { SignInMethod } from "../../core/sign-in/proof.ts";
import type { Client } from "../../platform/client.ts";
import { arePasskeysOn } from "../../platform/config/rules.ts";
import { ServiceError } from "../../platform/errors.ts";
import { checkedReturnTo } from "../../platform/http/return-to.ts";
import { message } from "../../platform/messages/messages.ts";
import { answerSignIn, sendOnSignedIn, signInAnswers } from "../../web/answer-sign-in.ts";
import type { Route } from "../../web/api-route.ts";
import { credentialSchema, parseCredential } from "../../web/factor-fields.ts";
import { operation } from "../../web/operation.ts";
import { passkeyForm, REQUEST_OPTIONS_PATH } from "../../web/passkey-form.ts";
import type { Services } from "../../web/web.ts";

const rules = { who: "anyone", limit: "address", assertEnabled: assertPasskeysEnabled } as const;
const REQUEST_OPTIONS = operation(`POST ${REQUEST_OPTIONS_PATH}`, rules);
const LOG_IN = operation("POST /api/v1/auth/passkey/login", rules);

// Each passkey brings its own `amr`, which depends on whether it can be synced.
const PASSKEY: SignInMethod = { name: "passkey", amr: [] };

const invalidPasskey = (): ServiceError => new ServiceError("invalid_token", message("passkey-not-valid"));

const requestOptions = t.Object(
  { challenge: t.String(), rpId: t.String() },
  { description: "WebAuthn's PublicKeyCredentialRequestOptions, as JSON." },
);

export function signInRoutes({
  settings,
  db,
  passkeys,
  addSignInMethod,
  web,
}: Pick<Services, "settings" | "db" | "passkeys" | "addSignInMethod" | "web">): Route[] {
  const signIn = addSignInMethod(PASSKEY);

  function logIn(client: Client, given: { credential: string | PasskeyAnswer; return_to?: string }): Promise<Outcome> {
    const returnTo = checkedReturnTo(given.return_to, web.origins);
    const credential = parseCredential(given.credential);
    return signIn(client, async (attempt) => {
      attempt.returnTo = returnTo;
      const assertion = await passkeys.verify(db, credential);
      if (!assertion) throw invalidPasskey();
      return {
        holds: { userId: assertion.userId },
        amr: assertion.amr,
        lapsed: invalidPasskey,
        async confirm(tx) {
          if (!(await assertion.spend(tx))) throw invalidPasskey();
        },
      };
    });
  }

  web.offerMethod({
    name: PASSKEY.name,
    position: 15,
    isEnabled: () => arePasskeysOn(settings()),
    render: ({ return_to: returnTo }) =>
      passkeyForm(settings(), { action: "/login/passkey", label: message("use-passkey"), returnTo }),
  });

  return [
    web.api(
      REQUEST_OPTIONS,
      { summary: "Get a challenge for any passkey", answers: { 200: requestOptions }, errors: ["not_found"] },
      () => passkeys.requestOptions(),
    ),
    web.api(
      LOG_IN,
      {
        summary: "Sign in with a passkey",
        body: t.Object({ credential: credentialSchema, return_to: t.Optional(t.String({ examples: ["/account"] })) }),
        answers: signInAnswers,
        errors: ["invalid_token", "account_disabled", "not_found"],
      },
      async (exchange) => answerSignIn(settings(), exchange, await logIn(exchange.client, exchange.body)),
    ),
    web.form("/login/passkey", {
      operation: LOG_IN,
      fields: ["credential", "return_to"],
      act: async ({ client, reply, body }) => sendOnSignedIn(settings(), reply, await logIn(client, body)),
      again: ({ body }) => web.loginPage(body),
      shownAt: "/login",
    }),
  ];
}
