import { messageOf, ServiceError } from "../../platform/errors.ts";
import type { Json } from "../../platform/json.ts";
import { message } from "../../platform/messages/messages.ts";
import { addressIn } from "./address-in.ts";
import { bearer, expectJson, ProviderFault } from "./call-provider.ts";
import { verifySigned } from "./id-token.ts";
import type { OpenIdServer } from "./openid-server.ts";
import { vouchesFor } from "./quirks.ts";

async function fetchUserinfo(provider: OpenIdServer, url: string, accessToken: string): Promise<Json> {
  const answer = await provider.call(url, { headers: bearer(accessToken) });
  const text = answer.text.trim();
  if (answer.status !== 200 || !/^[\w-]+\.[\w-]+\.[\w-]+$/.test(text)) return expectJson(url, answer);
  // Core 5.3.2: it may be signed.
  return verifySigned(provider, text, {}).catch((error: unknown) => {
    throw new ProviderFault(`${url}: ${messageOf(error)}`);
  });
}

/** The address that a new identity may join or create an account with. */
export async function provenAddress(
  provider: OpenIdServer,
  idClaims: Json,
  accessToken: string | undefined,
): Promise<string> {
  const { issuer, userinfoEndpoint } = await provider.discovery.get();
  const isProven = (claims: Json): boolean => {
    const email = addressIn(claims);
    return email !== undefined && (provider.settings.trust_email || vouchesFor(issuer, email, claims));
  };

  // An address and its verdict always come from one and the same answer.
  const answers = [idClaims];
  const lacksVerdict = addressIn(idClaims) === undefined || (idClaims.email_verified ?? undefined) === undefined;
  if (!isProven(idClaims) && lacksVerdict && userinfoEndpoint && accessToken) {
    const userinfo = await fetchUserinfo(provider, userinfoEndpoint, accessToken);
    // Core 5.3.2.
    if (userinfo.sub !== idClaims.sub) throw new ServiceError("invalid_id_token", message("userinfo-of-someone-else"));
    answers.push(userinfo);
  }

  const email = addressIn(answers.find(isProven) ?? {});
  if (email !== undefined) return email;
  if (answers.some(addressIn)) {
    throw new ServiceError("email_not_verified", message("address-not-vouched-for"));
  }
  throw new ServiceError("no_email_in_id_token", message("provider-gave-no-address"));
}
