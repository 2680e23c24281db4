import { createThrottledWarning } from "../../platform/log-throttle.ts";
import type { Services } from "../../web/web.ts";
import type { Clients } from "./clients.ts";
import type { OAuthError } from "./errors.ts";

const REQUESTS = { redirect_uri: "an authorization request", post_logout_redirect_uri: "a logout request" };

/** A query may hold a token, so only its presence is logged. */
const shortened = (text: string | null | undefined): string | undefined =>
  text?.replace(/([?#]).*/s, "$1…").slice(0, 300);

/** For a fault that the app cannot be told of. It logs the address that was sent in `parameter`, and those that are registered. */
export function createFaultLog(
  services: Pick<Services, "clock" | "log">,
  clients: Clients,
  parameter: keyof typeof REQUESTS,
): (error: OAuthError, clientId: string | null | undefined, uri: string | null | undefined) => Promise<void> {
  const warn = createThrottledWarning(services);

  async function registeredFor(clientId: string): Promise<readonly string[] | undefined> {
    if (parameter === "post_logout_redirect_uri") return clients.find(clientId)?.post_logout_redirect_uris;
    return (await clients.describe(clientId).catch(() => undefined))?.redirect_uris;
  }

  return async (error, clientId, uri) => {
    const sent = JSON.stringify({ client_id: shortened(clientId), [parameter]: shortened(uri) });
    const registered = JSON.stringify((await registeredFor(clientId ?? "")) ?? []);
    warn(`${REQUESTS[parameter]} was refused: ${error.message} It had ${sent}; registered: ${registered}`);
  };
}
