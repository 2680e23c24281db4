import type { Proof } from "../../core/sign-in/proof.ts";
import { ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Services } from "../../web/web.ts";
import { asErrorCode, ProviderFault } from "./call-provider.ts";
import { withoutSlash } from "./discovery.ts";
import type { Flow } from "./flow-state.ts";
import type { Provider } from "./provider.ts";
import { findIdentity } from "./statements.ts";

export interface Callback {
  code?: string;
  error?: string;
  iss?: string;
}

const invalidFlow = (): ServiceError => new ServiceError("invalid_state", message("flow-not-valid"));

function assertSuccess(provider: Provider, { error, iss }: Callback): void {
  // RFC 9207 2.4, for an error too. As at discovery, a final slash makes no other provider.
  if (iss !== undefined && !provider.callbackIssuers.includes(withoutSlash(iss)))
    throw new ServiceError("invalid_state", message("answer-from-another-provider"));
  if (!error) return;
  const code = asErrorCode(error);
  const reason =
    error === "access_denied" ? message("refused-at-provider") : message("provider-reported-error", { code });
  throw new ServiceError("oidc_error", reason, { fields: { provider_error: code } });
}

/** Turns the provider's callback into a proof. `flow` is undefined when its state was not a live one of this browser. */
export async function finishFlow(
  { db }: Pick<Services, "db">,
  { provider, flow, callback }: { provider: Provider; flow: Flow | undefined; callback: Callback },
): Promise<Proof> {
  assertSuccess(provider, callback);
  if (!flow) throw invalidFlow();
  if (!callback.code) throw new ServiceError("missing_code", message("provider-sent-no-code"));

  try {
    const { identity, provenAddress } = await provider.identify(callback.code, flow);
    const [known] = await findIdentity(db, identity);
    if (known) return { holds: known, lapsed: invalidFlow };
    const address = await provenAddress();
    return { holds: { address }, effect: identity, lapsed: invalidFlow };
  } catch (cause) {
    if (!(cause instanceof ProviderFault)) throw cause;
    throw new ServiceError("token_exchange_failed", message("exchange-failed", { cause: cause.message }), { cause });
  }
}
