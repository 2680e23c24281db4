import { type Check, found, passed } from "../../core/health/check.ts";
import { type GitHubSettings, listProviders, type OpenIdSettings } from "../../platform/config/provider-rules.ts";
import type { Settings } from "../../platform/config/schema.ts";
import { messageOf } from "../../platform/errors.ts";
import { fatal } from "../../platform/finding.ts";
import { networkFailureOf } from "../../platform/network-failure.ts";
import { randomToken } from "../../platform/secrets.ts";
import { type CallProvider, expectJson, ProviderFault, providerCaller } from "./call-provider.ts";
import { redirectUriOf } from "./create-providers.ts";
import { discoveryUrl, parseDiscovery } from "./discovery.ts";
import { probeApi, requestToken } from "./github-api.ts";
import type { Registration } from "./provider.ts";

export function checkProviders({ auth, server }: Settings): Promise<Check[]> {
  const call = plainSpokenCaller(auth.oidc.timeout.ms);
  return Promise.all(
    listProviders(auth.oidc).map(([name, settings]) => {
      const common = { name, redirectUri: redirectUriOf(server.public_url, name), call };
      return settings.type === "github" ? checkGitHub({ ...common, settings }) : checkOpenId({ ...common, settings });
    }),
  );
}

const subjectOf = (name: string): string => `Provider ${name}`;
const keyOf = (name: string, field: string): string => `auth.oidc.providers.${name}.${field}`;

function unusable(name: string, cause: string, remedy: string): Check {
  return found(subjectOf(name), fatal(`Nobody can sign in through it: ${cause}.`, remedy));
}

async function checkOpenId({ name, settings: { issuer_url }, call }: Registration<OpenIdSettings>): Promise<Check> {
  try {
    const url = discoveryUrl(issuer_url);
    const { jwksUri } = parseDiscovery(expectJson(url, await call(url)), issuer_url);
    expectJson(jwksUri, await call(jwksUri));
    const note = "Its discovery document and keys load. Only a sign-in can try the client id and secret.";
    return passed(subjectOf(name), note);
  } catch (error) {
    const remedy = `Check ${keyOf(name, "issuer_url")}, and that this host can reach the provider.`;
    return unusable(name, messageOf(error), remedy);
  }
}

async function checkGitHub(github: Registration<GitHubSettings>): Promise<Check> {
  const { name, redirectUri } = github;
  try {
    // The API goes first, so that the secret is not sent to a mistyped host.
    await probeApi(github);
  } catch (error) {
    return unusable(name, messageOf(error), `Check ${keyOf(name, "base_url")}, and that this host can reach GitHub.`);
  }

  // GitHub's error for a made-up code tells whether anything but the code is wrong.
  const cause = await requestToken(github, { code: randomToken(128), code_verifier: randomToken(256) }).then(
    (answer) => ("error" in answer && answer.error !== "bad_verification_code" ? `it answered ${answer.error}` : ""),
    messageOf,
  );
  if (cause) {
    const credentials = `${keyOf(name, "client_id")} and ${keyOf(name, "client_secret")}`;
    return unusable(name, cause, `Check ${credentials}, and that the app's callback URL is ${redirectUri}.`);
  }
  const note = `GitHub answers, and does not refuse the client id and secret. The app's callback URL must be ${redirectUri}.`;
  return passed(subjectOf(name), note);
}

function plainSpokenCaller(deadlineMs: number): CallProvider {
  const call = providerCaller(deadlineMs);
  return (url, options) =>
    call(url, options).catch((error: unknown) => {
      throw new ProviderFault(`${url} gave no answer (${networkFailureOf(error)?.reason ?? "the connection failed"})`);
    });
}
