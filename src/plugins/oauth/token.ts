import { message } from "../../platform/messages/messages.ts";
import type { Route } from "../../web/api-route.ts";
import type { Services } from "../../web/web.ts";
import type { OAuthClient } from "./clients.ts";
import { assertGrant } from "./clients.ts";
import type { Codes } from "./codes.ts";
import type { Devices } from "./devices.ts";
import type { Call, Endpoints } from "./endpoint.ts";
import { OAuthError } from "./errors.ts";
import type { Grants } from "./grants.ts";
import type { TokenBody } from "./issue-tokens.ts";
import { issueToApp, openSigner, tokenBody } from "./issue-tokens.ts";
import { need } from "./parameters.ts";
import { parseResource } from "./resources.ts";

export const DEVICE_GRANT_TYPE = "urn:ietf:params:oauth:grant-type:device_code";

const FIELDS = [
  "grant_type",
  "code",
  "redirect_uri",
  "code_verifier",
  "refresh_token",
  "device_code",
  "scope",
  "resource",
] as const;

function credentialIn({ sent }: Call<(typeof FIELDS)[number]>): string | undefined {
  if (sent.grant_type === "authorization_code") return sent.code;
  return sent.grant_type === "refresh_token" ? sent.refresh_token : undefined;
}

export function tokenRoute(
  services: Pick<Services, "settings" | "db" | "clock" | "keyring" | "keys">,
  { endpoints, codes, devices, grants }: { endpoints: Endpoints; codes: Codes; devices: Devices; grants: Grants },
): Route {
  async function issueToItself(client: OAuthClient, asked: string | undefined): Promise<TokenBody> {
    // RFC 6749 4.4.
    if (!client.isConfidential) throw new OAuthError("unauthorized_client", message("oauth-needs-secret"));
    const resource = parseResource(asked, client);
    return issueToApp(await openSigner(services), client.id, resource);
  }

  return endpoints.forClient(
    "POST /oauth/token",
    {
      summary: "Trade a code, a refresh token or the app's own secret for tokens",
      fields: FIELDS,
      openTo: "cors",
      credentialIn,
      answers: { 200: tokenBody },
    },
    ({ client, from, sent }) => {
      switch (need(sent, "grant_type")) {
        case "authorization_code":
          assertGrant(client, "authorization_code");
          return codes.trade(client, from, sent);
        case "refresh_token":
          assertGrant(client, "refresh_token");
          return grants.refresh({
            client,
            from,
            token: need(sent, "refresh_token"),
            scope: sent.scope,
            resource: sent.resource,
          });
        case "client_credentials":
          assertGrant(client, "client_credentials");
          return issueToItself(client, sent.resource);
        case DEVICE_GRANT_TYPE:
          assertGrant(client, "device_code");
          return devices.trade(client, from, need(sent, "device_code"), sent.resource);
        default:
          throw new OAuthError("unsupported_grant_type", message("oauth-unknown-grant-type"));
      }
    },
  );
}
