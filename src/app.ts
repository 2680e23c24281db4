import { type AnyElysia, Elysia } from "elysia";
import { adminPlugin } from "./admin/routes.ts";
import { apiDocsPlugin } from "./api-docs/routes.ts";
import { authPlugin } from "./auth/routes.ts";
import { openDomain } from "./domain.ts";
import { greetPlugin } from "./greet/routes.ts";
import { keysPlugin } from "./keys/routes.ts";
import { consumeCode } from "./magic-link/consume-link.ts";
import { requestLink } from "./magic-link/request-link.ts";
import { magicLinkPlugin } from "./magic-link/routes.ts";
import { oidcPlugin } from "./oidc/routes.ts";
import { pagesPlugin } from "./pages/routes.ts";
import { conventions } from "./platform/http/conventions.ts";
import { openPlatform, type Platform, type Surroundings } from "./platform/platform.ts";
import { systemPlugin } from "./system/routes.ts";
import { uptimePlugin } from "./uptime/routes.ts";

export interface Service {
  routes: { method: string; path: string }[];
  /** Finishes requests and mail under way, within `server.shutdown_timeout`. */
  stop(): Promise<void>;
}

/** Migrates, wires every part together, and serves on the listener. */
export async function startService(surroundings: Surroundings): Promise<Service> {
  const platform = await openPlatform(surroundings);
  try {
    const app = await buildApp(platform);
    surroundings.listener.serve(app.fetch);
    return { routes: app.routes, stop: platform.close };
  } catch (error) {
    await platform.close();
    throw error;
  }
}

/** Each part is handed all the others, and its type names the few that it may use. */
async function buildApp(platform: Platform): Promise<AnyElysia> {
  const parts = await openDomain(platform);
  const app: AnyElysia = new Elysia();

  return app
    .use(conventions(parts))
    .use(systemPlugin(parts))
    .use(uptimePlugin(parts))
    .use(greetPlugin(parts))
    .use(magicLinkPlugin(parts))
    .use(oidcPlugin(parts))
    .use(authPlugin(parts))
    .use(keysPlugin(parts))
    .use(adminPlugin(parts))
    .use(
      pagesPlugin({
        ...parts,
        requestLink: (typed) => requestLink(parts, typed),
        consumeCode: (typed, client) => consumeCode(parts, typed, client),
      }),
    )
    .use(apiDocsPlugin({ app, version: parts.version.version, brand: parts.settings().branding.name }));
}
