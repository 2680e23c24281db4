import {
  decodeProtectedHeader,
  errors,
  type JWTPayload,
  type JWTVerifyGetKey,
  type JWTVerifyOptions,
  jwtVerify,
} from "jose";
import { messageOf, ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import { ProviderFault } from "./call-provider.ts";
import type { OpenIdServer } from "./openid-server.ts";
import { issuerSpellings } from "./quirks.ts";

const CLOCK_TOLERANCE_SECONDS = 60;
const MAX_SUBJECT_LENGTH = 255;

function invalid(reason: string): ServiceError {
  return new ServiceError("invalid_id_token", message("id-token-not-valid", { cause: reason }), {
    cause: new Error(reason),
  });
}

/** With no `kid`, several keys may fit. */
async function verifyWithAny(token: string, keys: JWTVerifyGetKey, options: JWTVerifyOptions): Promise<JWTPayload> {
  try {
    return (await jwtVerify(token, keys, options)).payload;
  } catch (error) {
    if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
    for await (const key of error) {
      const verified = await jwtVerify(token, key, options).catch(() => undefined);
      if (verified) return verified.payload;
    }
    throw new errors.JWSSignatureVerificationFailed();
  }
}

/** Core 3.1.3.7, steps 6 to 8. A key set verifies neither `none` nor a shared-secret algorithm. */
export async function verifySigned(
  provider: OpenIdServer,
  token: string,
  options: JWTVerifyOptions,
): Promise<JWTPayload> {
  const { alg = "" } = decodeProtectedHeader(token);
  const { client_secret } = provider.settings;
  if (alg.startsWith("HS") && client_secret && (await provider.discovery.get()).idTokenAlgorithms.includes(alg)) {
    return (await jwtVerify(token, Buffer.from(client_secret), options)).payload;
  }
  try {
    return await verifyWithAny(token, await provider.keys.get(), options);
  } catch (error) {
    if (!(error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWSSignatureVerificationFailed))
      throw error;
    // Core 10.1.1: the provider may have rotated its keys.
    return verifyWithAny(token, await provider.keys.refetch(), options);
  }
}

/** The steps are those of Core 3.1.3.7. Steps 12 and 13 do not apply, since we ask for no `acr` or `max_age`. */
export async function verifyIdToken(
  provider: OpenIdServer,
  token: string,
  nonce: string,
  now: number,
): Promise<JWTPayload & { sub: string }> {
  const { client_id } = provider.settings;
  const { issuer } = await provider.discovery.get();
  // Step 1.
  if (token.split(".").length === 5) throw invalid("it is encrypted, which must be switched off at the provider");

  const claims = await verifySigned(provider, token, {
    issuer: issuerSpellings(issuer), // Step 2.
    audience: client_id, // Step 3.
    currentDate: new Date(now), // Step 9.
    clockTolerance: CLOCK_TOLERANCE_SECONDS,
    requiredClaims: ["exp", "iat"], // Core 2. The nonce, not `iat`, bounds its age (step 10).
  }).catch((error: unknown) => {
    throw error instanceof ProviderFault ? error : invalid(messageOf(error));
  });

  // Steps 3 to 5.
  const hasOtherAudiences = [claims.aud].flat().some((audience) => audience !== client_id);
  if ((hasOtherAudiences || claims.azp !== undefined) && claims.azp !== client_id)
    throw invalid("it was issued to another client");
  // Step 11.
  if (claims.nonce !== nonce) throw invalid("its nonce is not this sign-in's");
  // Core 2.
  const { sub } = claims;
  if (typeof sub !== "string" || sub === "" || sub.length > MAX_SUBJECT_LENGTH || /[\0\p{Cs}]/u.test(sub))
    throw invalid("it has no usable sub");
  return { ...claims, sub };
}
