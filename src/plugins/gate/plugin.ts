import type { Elysia } from "elysia";
import { accessTo } from "../../core/apps/access.ts";
import type { App } from "../../core/apps/app.ts";
import { view } from "../../platform/pages/view.ts";
import { plugin } from "../../web/api-route.ts";
import type { Services } from "../../web/web.ts";
import { createPassedOn } from "./admission-headers.ts";
import { checkRoutes } from "./check.ts";
import { enterRoutes } from "./enter.ts";
import { createEntryCodes } from "./entry-codes.ts";
import { gateFastPath } from "./fast-path.ts";
import { createGateCookies } from "./gate-cookies.ts";
import { createRedirects } from "./redirects.ts";
import appsSource from "./views/apps.eta" with { type: "text" };
import { createVisitors } from "./visitors.ts";

const appList = view<{ apps: App[] }>(appsSource);

/**
 * Guards apps behind a reverse proxy, on any domain.
 *
 * 1. The proxy asks the gate about each request (`check.ts`). A browser with no gate cookie is sent to our host.
 * 2. There the person signs in, and is sent back to the app's host with a code (`enter.ts`).
 * 3. The proxy asks the gate about that request too, and the gate trades the code for a gate cookie (`redirects.ts`).
 */
export function gatePlugin(services: Services): Elysia {
  const { settings, apps, web } = services;
  const cookies = createGateCookies(services);
  const codes = createEntryCodes(services, cookies);
  const parts = {
    visitors: createVisitors(services, cookies),
    redirects: createRedirects(services, { codes, cookies }),
    passedOn: createPassedOn(services),
  };

  web.fastPaths.push(gateFastPath(services, parts));
  web.addAccountSection({
    area: "apps",
    position: 15,
    render({ account, caller }) {
      const open = apps.all().filter((app) => app.home && accessTo(settings(), app, account, caller.amr) !== "refused");
      return open.length > 0 && appList({ apps: open });
    },
  });

  return plugin({ name: "gate", tag: "The gate" }, [...checkRoutes(services, parts), ...enterRoutes(services, codes)]);
}
