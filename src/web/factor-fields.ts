import { Value } from "@sinclair/typebox/value";
import { t } from "elysia";
import type { FactorAnswer } from "../core/factors/factors.ts";
import type { PasskeyAnswer } from "../core/factors/webauthn.ts";
import { fieldFault, validationFailed } from "../platform/errors.ts";
import { parseJsonFields } from "../platform/http/body.ts";
import { message } from "../platform/messages/messages.ts";

const text = t.Optional(t.String());

export const credentialSchema = t.Object(
  {
    id: t.String(),
    rawId: text,
    type: text,
    response: t.Object(
      {
        clientDataJSON: t.String(),
        attestationObject: text,
        transports: t.Optional(t.Array(t.String(), { expected: "a list" })),
        authenticatorData: text,
        signature: text,
        userHandle: text,
      },
      { expected: "an object" },
    ),
  },
  { description: "WebAuthn's PublicKeyCredential, as JSON.", expected: "an object" },
);

// Far more than any code has, however it is spaced.
const MAX_CODE_LENGTH = 100;

export const codeFields = { code: text, recovery_code: text };

export const recoveryCodesField = {
  recovery_codes: t.Optional(t.Array(t.String(), { description: "Only with the account's first factor." })),
};

/** A form sends the credential as JSON in one field. */
export function parseCredential(given: string | PasskeyAnswer): PasskeyAnswer {
  const credential = typeof given === "string" ? parseJsonFields(given) : given;
  if (Value.Check(credentialSchema, credential)) return credential;
  throw validationFailed([fieldFault("credential", message("must-be-credential"))]);
}

/** Undefined if no field is filled in. Several are refused, so that one try is one guess. */
export function factorAnswerIn(fields: {
  code?: string;
  recovery_code?: string;
  credential?: string | PasskeyAnswer;
}): FactorAnswer | undefined {
  const { code, recovery_code: recoveryCode, credential } = fields;
  if ([code, recoveryCode, credential].filter(Boolean).length > 1)
    throw validationFailed([message("one-factor-required")]);
  if ((code || recoveryCode || "").length > MAX_CODE_LENGTH) {
    const fault = message("must-be-shorter", { max: MAX_CODE_LENGTH });
    throw validationFailed([fieldFault(code ? "code" : "recovery_code", fault)]);
  }
  if (code) return { code };
  if (recoveryCode) return { recoveryCode };
  return credential ? { credential: parseCredential(credential) } : undefined;
}

export function requiredFactorAnswerIn(fields: Parameters<typeof factorAnswerIn>[0]): FactorAnswer {
  const answer = factorAnswerIn(fields);
  if (!answer) throw validationFailed([message("one-factor-required")]);
  return answer;
}
