import type { GitHubSettings } from "../../platform/config/provider-rules.ts";
import { domainOf } from "../../platform/email-address.ts";
import { ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import { addressIn } from "./address-in.ts";
import { ProviderFault } from "./call-provider.ts";
import { fetchPrimaryEmail, fetchUserId, gitHubUrls, requestToken } from "./github-api.ts";
import type { Provider, Registration } from "./provider.ts";

const notVerified = (): ServiceError => new ServiceError("email_not_verified", message("address-not-vouched-for"));

/** The `email` of the profile is never used: it is only the one shown in public, and comes with no verdict. */
async function provenAddress(github: Registration<GitHubSettings>, accessToken: string): Promise<string> {
  const primary = await fetchPrimaryEmail(github, accessToken);
  if (primary === "withheld") throw new ServiceError("no_email_in_id_token", message("github-withheld-addresses"));

  const address = addressIn(primary ?? {});
  // A noreply address takes no mail, so no link or notice would reach the account's owner.
  if (address === undefined || domainOf(address).startsWith("users.noreply."))
    throw new ServiceError("no_email_in_id_token", message("github-has-no-address"));
  if (primary?.verified !== true && !github.settings.trust_email) throw notVerified();
  return address;
}

/** GitHub signs people in with plain OAuth 2.0. There is no ID token, so its API says who they are. */
export function gitHubProvider(github: Registration<GitHubSettings>): Provider {
  const { name, settings, redirectUri } = github;
  const { server, oauth } = gitHubUrls(settings);

  return {
    name,
    callbackIssuers: [oauth],

    async authorizationRequest() {
      return { endpoint: `${oauth}/authorize`, clientId: settings.client_id, redirectUri, scopes: ["user:email"] };
    },

    async identify(code, { codeVerifier }) {
      const token = await requestToken(github, { code, code_verifier: codeVerifier });
      if ("error" in token) {
        if (token.error === "unverified_user_email") throw notVerified();
        throw new ProviderFault(`${server} refused the code with ${token.error}`);
      }
      return {
        // A login can be renamed and then taken by someone else. An id cannot, but each server counts its own.
        identity: { issuer: server, subject: String(await fetchUserId(github, token.accessToken)) },
        provenAddress: () => provenAddress(github, token.accessToken),
      };
    },
  };
}
