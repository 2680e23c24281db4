import type { Settings } from "../../platform/config/schema.ts";
import type { Message } from "../../platform/messages/messages.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Asked } from "./approval.ts";
import type { OAuthTokenChecker } from "./check-token.ts";
import type { Clients, OAuthClient } from "./clients.ts";
import { assertGrant } from "./clients.ts";
import { OAuthError } from "./errors.ts";
import type { Sent } from "./parameters.ts";
import { need, pick, withQuery, wordsIn } from "./parameters.ts";
import { isRegistered, isSecureUri } from "./redirect-uri.ts";
import { parseResource } from "./resources.ts";
import { parseScopes } from "./scopes.ts";

export const AUTHORIZE_PATH = "/oauth/authorize";

export const FIELDS = [
  "client_id",
  "redirect_uri",
  "response_type",
  "response_mode",
  "scope",
  "state",
  "nonce",
  "code_challenge",
  "code_challenge_method",
  "prompt",
  "max_age",
  "login_hint",
  "id_token_hint",
  "ui_locales",
  "resource",
] as const;

// It takes the place of `prompt=login` and `max_age` while the person signs in, so that they are asked only once.
// Whoever changes it could as well remove those, which is why an app must check `auth_time`.
const SINCE = "dlc_signed_in_since";

// The request must fit in a `return_to`, with that parameter added.
const MAX_LENGTH = 4000;

/** Where the answer may be sent. */
export interface Destination {
  client: OAuthClient;
  redirectUri: string;
  state: string | undefined;
}

export interface AuthorizationRequest extends Destination, Asked {
  /** Only the parameters that we know. */
  sent: Sent<(typeof FIELDS)[number] | typeof SINCE>;
  prompts: string[];
  challenge: string | undefined;
  expectedUserId: number | undefined;
}

const invalid = (reason: Message): OAuthError => new OAuthError("invalid_request", reason);

/** What this throws must be shown to the person, and never be sent to the redirect URI (RFC 6749 4.1.2.1). */
export async function findDestination(
  { server }: Settings,
  clients: Clients,
  query: URLSearchParams,
): Promise<Destination> {
  const sent = pick(query, ["client_id", "redirect_uri"]);
  const client = await clients.describe(need(sent, "client_id"));
  const [only, ...others] = client.redirect_uris;
  // RFC 6749 3.1.2.3 lets an app with one URI leave it out. OpenID Connect Core 3.1.2.1 does not.
  const mayOmit = only && others.length === 0 && !wordsIn(query.get("scope") ?? "").includes("openid");
  const redirectUri = mayOmit ? (sent.redirect_uri ?? only) : need(sent, "redirect_uri");
  if (!isRegistered(redirectUri, client.redirect_uris)) throw invalid(message("oauth-unregistered-redirect"));
  // A service that is itself on plain HTTP is a trial, or on a network that its operator trusts.
  if (server.public_url.startsWith("https:") && !isSecureUri(redirectUri))
    throw invalid(message("oauth-plain-redirect"));
  const state = query.get("state") || undefined;
  return { client, redirectUri, state: state && state.length <= MAX_LENGTH ? state : undefined };
}

function parseChallenge(
  { code_challenge: given, code_challenge_method: method }: AuthorizationRequest["sent"],
  client: OAuthClient,
): string | undefined {
  if (given === undefined) {
    // RFC 9700 2.1.1.
    if (!client.isConfidential) throw invalid(message("oauth-needs-pkce"));
    if (method !== undefined) throw invalid(message("oauth-missing", { name: "code_challenge" }));
    return undefined;
  }
  // With no method it would be `plain` (RFC 7636 4.3), which protects nothing once the request is seen.
  if (method !== "S256") throw invalid(message("oauth-only-s256"));
  if (!/^[\w-]{43}=?$/.test(given)) throw invalid(message("oauth-bad-challenge"));
  return given.slice(0, 43);
}

function assertSupported(query: URLSearchParams, sent: AuthorizationRequest["sent"]): void {
  // OpenID Connect Core 3.1.2.6.
  for (const name of ["request", "request_uri", "registration"]) {
    if (query.get(name)) throw new OAuthError(`${name}_not_supported`, message("oauth-unsupported", { name }));
  }
  if (need(sent, "response_type") !== "code")
    throw new OAuthError("unsupported_response_type", message("oauth-only-code"));
  if ((sent.response_mode ?? "query") !== "query") throw invalid(message("oauth-only-query"));
  if (withQuery(AUTHORIZE_PATH, sent).length > MAX_LENGTH + (sent[SINCE] ? 50 : 0))
    throw invalid(message("oauth-too-long", { max: MAX_LENGTH }));
}

/** What this throws goes to the app. */
export async function parseAuthorizationRequest(
  checker: OAuthTokenChecker,
  destination: Destination,
  query: URLSearchParams,
): Promise<AuthorizationRequest> {
  const { client } = destination;
  const sent = pick(query, [...FIELDS, SINCE]);
  assertSupported(query, sent);
  assertGrant(client, "authorization_code");

  // OpenID Connect Core 3.1.2.1.
  const prompts = wordsIn(sent.prompt);
  if (prompts.includes("none") && prompts.length > 1) throw invalid(message("oauth-none-alone"));
  if (!/^\d{1,15}$/.test(sent.max_age ?? "0")) throw invalid(message("oauth-bad-max-age"));
  const hint = sent.id_token_hint === undefined ? undefined : await checker.readHint(sent.id_token_hint);
  if (sent.id_token_hint !== undefined && hint?.clientId !== client.id) throw invalid(message("oauth-bad-hint"));

  return {
    ...destination,
    sent,
    prompts,
    challenge: parseChallenge(sent, client),
    scopes: parseScopes(sent.scope, client),
    resource: parseResource(sent.resource, client),
    expectedUserId: hint?.userId,
  };
}

/** Whether a sign-in at `authTime` is too old for the request (OpenID Connect Core 3.1.2.1). */
export function needsFreshSignIn({ prompts, sent }: AuthorizationRequest, authTime: number, now: number): boolean {
  const maxAge = Number(sent.max_age ?? Infinity);
  return (
    prompts.includes("login") || maxAge === 0 || now - authTime > maxAge * 1000 || authTime < Number(sent[SINCE] ?? 0)
  );
}

export const pathOf = ({ sent }: AuthorizationRequest): string => withQuery(AUTHORIZE_PATH, sent);

/** The request as it goes on after a sign-in that begins now. */
export function pathAfterSignIn({ prompts, sent }: AuthorizationRequest, now: number): string {
  const wantsFresh = prompts.includes("login") || sent.max_age !== undefined;
  // Signing in is also choosing an account.
  const prompt = prompts.includes("consent") ? "consent" : undefined;
  return withQuery(AUTHORIZE_PATH, {
    ...sent,
    prompt,
    max_age: undefined,
    // The sign-in page gets it by itself, and twice could make that URL too long.
    login_hint: undefined,
    [SINCE]: wantsFresh ? String(now) : sent[SINCE],
  });
}
