import type { Elysia } from "elysia";
import { plugin } from "../../web/api-route.ts";
import type { Services } from "../../web/web.ts";
import { authorizeRoutes } from "./authorize.ts";
import { sendLogoutTokens } from "./backchannel.ts";
import { createOAuthTokenChecker } from "./check-token.ts";
import { createClients } from "./clients.ts";
import { createCodes } from "./codes.ts";
import { connectedAppRoutes } from "./connected-apps.ts";
import { deviceRoutes } from "./device-routes.ts";
import { createDevices } from "./devices.ts";
import { discoveryRoutes } from "./discovery.ts";
import { createEndpoints } from "./endpoint.ts";
import { createGrants } from "./grants.ts";
import { introspectFastPath, introspectRoute } from "./introspect.ts";
import { logoutRoutes } from "./logout.ts";
import { reviewAccess } from "./review-access.ts";
import { revocationFeedRoute } from "./revocation-feed.ts";
import { revokeRoute } from "./revoke.ts";
import { tokenRoute } from "./token.ts";
import { userinfoFastPath, userinfoRoutes } from "./userinfo.ts";

/**
 * The OpenID provider, over our own sessions, keys and access rules.
 *
 * 1. An app sends the browser to `authorize.ts`, where the person signs in and may consent. That gives a code (`codes.ts`).
 * 2. The app trades the code at `token.ts` for a grant and its tokens (`start-grant.ts`), and refreshes them (`grants.ts`).
 * 3. A grant ends with its session or with the person's access (`review-access.ts`), and the app is told (`backchannel.ts`).
 */
export function oauthPlugin(services: Services): Elysia {
  const clients = createClients(services);
  const grants = createGrants(services);
  const checker = createOAuthTokenChecker(services, clients);
  const parts = {
    clients,
    grants,
    endpoints: createEndpoints(services, { clients, checker }),
    checker,
    codes: createCodes(services, grants),
    devices: createDevices(services, grants),
  };

  services.web.fastPaths.push(userinfoFastPath(checker), introspectFastPath(services, parts));
  reviewAccess(services);
  sendLogoutTokens(services);

  return plugin({ name: "oauth", tag: "OpenID provider" }, [
    ...discoveryRoutes(services, parts.endpoints),
    ...authorizeRoutes(services, parts),
    tokenRoute(services, parts),
    ...userinfoRoutes(parts.endpoints),
    introspectRoute(services, parts),
    revokeRoute(services, parts),
    ...deviceRoutes(services, parts),
    ...logoutRoutes(services, parts),
    ...connectedAppRoutes(services),
    revocationFeedRoute(services, clients),
  ]);
}
