import type { PendingCredential } from "../../core/pending/pending-credentials.ts";
import { invalidLink } from "../../core/pending/pending-credentials.ts";
import type { Outcome } from "../../core/sign-in/admit.ts";
import { CODE_DIGITS, SIGN_IN_LINK } from "../../core/sign-in/links.ts";
import type { Attempt, Proof, SignInMethod } from "../../core/sign-in/proof.ts";
import { cleanCode } from "../../core/typed-code.ts";
import type { Client } from "../../platform/client.ts";
import { parseEmailAddress } from "../../platform/email-address.ts";
import { InvalidValue, parseFields, ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Services } from "../../web/web.ts";

export const MAGIC_LINK: SignInMethod = { name: "magic_link", amr: ["email"] };

const wrongCode = (): ServiceError => new ServiceError("invalid_token", message("code-not-valid"));

export function parseCode(text: string): string {
  const code = cleanCode(text);
  if (code === "") throw new InvalidValue(message("must-be-code", { digits: CODE_DIGITS }));
  return code;
}

function proofBy(link: PendingCredential | undefined, attempt: Attempt, lapsed: Proof["lapsed"]): Proof {
  if (!link?.isLive || link.address === null) throw lapsed();
  attempt.returnTo = link.returnTo;
  return { holds: { address: link.address }, credential: link, lapsed };
}

export interface LinkSignIn {
  byToken(client: Client, token: string): Promise<Outcome>;
  byCode(client: Client, typed: { email: string; code: string }): Promise<Outcome>;
}

export function createLinkSignIn({
  addSignInMethod,
  pending,
}: Pick<Services, "addSignInMethod" | "pending">): LinkSignIn {
  const signIn = addSignInMethod(MAGIC_LINK);

  return {
    byToken: (client, token) =>
      signIn(client, async (attempt) => proofBy(await pending.find(SIGN_IN_LINK, token), attempt, invalidLink)),

    byCode(client, typed) {
      const { email, code } = parseFields({
        email: () => parseEmailAddress(typed.email),
        code: () => parseCode(typed.code),
      });
      return signIn(client, async (attempt) =>
        proofBy(await pending.findByCode(SIGN_IN_LINK, email, code), attempt, wrongCode),
      );
    },
  };
}
