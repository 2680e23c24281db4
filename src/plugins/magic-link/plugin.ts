import type { Elysia } from "elysia";
import { plugin } from "../../web/api-route.ts";
import type { Services } from "../../web/web.ts";
import { consumeLinkRoutes } from "./consume-link.ts";
import { MAGIC_LINK } from "./prove.ts";
import { requestLinkRoutes } from "./request-link.ts";
import { loginSection } from "./views.ts";

/** Signing in by an e-mailed link, or by the code beside it. */
export function magicLinkPlugin(services: Services): Elysia {
  services.web.offerMethod({
    name: MAGIC_LINK.name,
    position: 10,
    isEnabled: () => true,
    render: (typed) => loginSection(services.settings(), typed),
  });
  return plugin({ name: "magic-link", tag: "Magic link" }, [
    ...requestLinkRoutes(services),
    ...consumeLinkRoutes(services),
  ]);
}
