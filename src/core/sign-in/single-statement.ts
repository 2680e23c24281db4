import type { Client } from "../../platform/client.ts";
import type { Platform } from "../../platform/platform.ts";
import type { Sessions } from "../sessions/sessions.ts";
import type { SignedIn } from "./admit.ts";
import type { Proof, SignInMethod } from "./proof.ts";
import { maySignUp } from "./sign-up-rules.ts";
import { signInByAddress } from "./statements.ts";

/** Gives nothing, and spends nothing, unless the sign-in simply succeeds. */
export type SingleStatementSignIn = (
  client: Client,
  method: SignInMethod,
  proof: Proof,
) => Promise<Omit<SignedIn, "returnTo"> | undefined>;

/**
 * A shortcut for the commonest sign-in, a mailed link to an account that no rule applies to. It takes one round trip
 * where the transaction takes four, which makes whole sign-ins about 30% faster.
 * Every refusal, challenge and change to an account is left to `admit`.
 */
export function createSingleStatementSignIn(
  { settings, db }: Pick<Platform, "settings" | "db">,
  sessions: Sessions,
): SingleStatementSignIn {
  return async (client, { name: method, amr }, { holds, credential, lapsed: _, ...extras }) => {
    const { auth } = settings();
    const mayNeedDecision =
      Object.keys(extras).length > 0 || client.browserSession || auth.second_factor.required !== "none";
    if (mayNeedDecision || !credential || !("address" in holds)) return undefined;

    const { row, issue } = sessions.draft({ method, amr, client });
    const [found] = await signInByAddress(db.shared, {
      ...row,
      address: holds.address,
      mayCreate: maySignUp(auth, holds.address),
      tokenHash: credential.tokenHash,
      giveUpAt: db.giveUpAt(),
    });
    if (!found) return undefined;
    const { kid, alg, sealed, ...user } = found;
    return { user, tokens: await issue(user, { kid, alg, sealed }) };
  };
}
