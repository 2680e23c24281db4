import type { Elysia } from "elysia";
import { asset } from "../../platform/http/reply.ts";
import { plugin } from "../../web/api-route.ts";
import { ASSETS } from "../../web/assets.ts";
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
        const { type, content, headers } = make(services.settings().branding);
        Object.assign(reply.headers, headers);
        return asset(reply, type, content);
      }),
    ),
  ]);
}
