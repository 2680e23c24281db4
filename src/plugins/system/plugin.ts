import type { Elysia } from "elysia";
import { asset } from "../../platform/http/reply.ts";
import { plugin } from "../../web/api-route.ts";
import { ASSET_POLICY, ASSETS } from "../../web/assets.ts";
import type { Services } from "../../web/web.ts";
import { metricsRoute } from "./metrics.ts";
import { statusRoutes } from "./status.ts";

/** What probes and monitoring ask for, and the files that pages share. */
export function systemPlugin(services: Services): Elysia {
  return plugin({ name: "system", tag: "System" }, [
    ...statusRoutes(services),
    metricsRoute(services),
    ...Object.entries(ASSETS).map(([path, make]) =>
      services.web.page(path, { who: "anyone" }, ({ reply }) => {
        const { type, content } = make(services.settings().branding);
        if (type.startsWith("image/")) reply.headers["content-security-policy"] = ASSET_POLICY;
        return asset(reply, type, content);
      }),
    ),
  ]);
}
