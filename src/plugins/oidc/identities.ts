import type { SignInMethod } from "../../core/sign-in/proof.ts";
import { ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Services } from "../../web/web.ts";
import { findIdentity, insertIdentity } from "./statements.ts";

/** The effect of a first sign-in through a provider: from then on its identity finds the account, whatever the address. */
export function linkIdentity({ clock, accounts }: Pick<Services, "clock" | "accounts">): SignInMethod["applyEffect"] {
  return async (tx, actor, user, effect) => {
    const identity = { issuer: String(effect.issuer), subject: String(effect.subject) };
    const [linked] = await insertIdentity(tx, { ...identity, userId: user.id, now: new Date(clock.now()) });
    if (linked) {
      await accounts.recordChange(tx, actor, user.id, { identity: "linked", issuer: identity.issuer });
      return user;
    }
    // Either another tab has just linked it, or the account holds another `sub` of this issuer.
    const [existing] = await findIdentity(tx, identity);
    if (existing?.userId !== user.id) throw new ServiceError("conflict", message("account-has-another-identity"));
    return user;
  };
}
