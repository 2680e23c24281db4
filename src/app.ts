import { type AnyElysia, Elysia } from "elysia";
import { SYSTEM } from "./core/audit/audit.ts";
import { adoptWebhooks } from "./core/audit/webhooks.ts";
import { openCore } from "./core/core.ts";
import { conventions } from "./platform/http/conventions.ts";
import type { Listener } from "./platform/http/listener.ts";
import { observeRequests } from "./platform/http/observe.ts";
import { openPlatform, type Surroundings } from "./platform/platform.ts";
import { accountPlugin } from "./plugins/account/plugin.ts";
import { adminPlugin } from "./plugins/admin/plugin.ts";
import { apiDocsPlugin } from "./plugins/api-docs/plugin.ts";
import { apiKeysPlugin } from "./plugins/api-keys/plugin.ts";
import { authPlugin } from "./plugins/auth/plugin.ts";
import { isGateRequest } from "./plugins/gate/check.ts";
import { gatePlugin } from "./plugins/gate/plugin.ts";
import { greetPlugin } from "./plugins/greet/plugin.ts";
import { invitationPlugin } from "./plugins/invitation/plugin.ts";
import { magicLinkPlugin } from "./plugins/magic-link/plugin.ts";
import { oauthPlugin } from "./plugins/oauth/plugin.ts";
import { oidcPlugin } from "./plugins/oidc/plugin.ts";
import { passkeysPlugin } from "./plugins/passkeys/plugin.ts";
import { secondFactorPlugin } from "./plugins/second-factor/plugin.ts";
import { systemPlugin } from "./plugins/system/plugin.ts";
import { uptimePlugin } from "./plugins/uptime/plugin.ts";
import { createWeb, type Services } from "./web/web.ts";

export type Plugin = (services: Services, app: AnyElysia) => AnyElysia;

/** A new feature is a folder in `plugins/`, and a line here. */
export const PLUGINS: readonly Plugin[] = [
  systemPlugin,
  uptimePlugin,
  greetPlugin,
  magicLinkPlugin,
  authPlugin,
  oidcPlugin,
  passkeysPlugin,
  invitationPlugin,
  secondFactorPlugin,
  accountPlugin,
  apiKeysPlugin,
  gatePlugin,
  oauthPlugin,
  adminPlugin,
  apiDocsPlugin,
];

export interface Service {
  routes: { method: string; path: string }[];
  reload(): Promise<unknown>;
  /** Finishes requests and mail under way, within `server.shutdown_timeout`. */
  stop(): Promise<void>;
}

/** Migrates, wires every part together, starts the jobs, and serves on the listener. */
export async function startService(
  { listener, ...surroundings }: Surroundings & { listener: Listener },
  plugins = PLUGINS,
): Promise<Service> {
  const platform = await openPlatform(surroundings);
  try {
    const parts = { ...platform, ...(await openCore(platform)) };
    const services = { ...parts, web: createWeb(parts, listener) };
    await adoptWebhooks(services.db, services.settings());
    await services.keys.adoptSettings();
    await services.masterPassword.adoptSettings();

    const { routes } = serve(services, plugins, listener);
    await warnOfMistakes(services, routes);
    startJobs(services);
    return { routes, reload: () => services.reloadSettings(SYSTEM), stop: () => stop(services, listener) };
  } catch (error) {
    await Promise.all([listener.drain(0), platform.close(0)]);
    throw error;
  }
}

function serve(services: Services, plugins: readonly Plugin[], listener: Listener): AnyElysia {
  const { log, web } = services;
  const { isDraining } = listener;
  const observer = observeRequests(services, isDraining);
  const app = new Elysia()
    .use(observer.plugin)
    .use(conventions({ ...web, log, isDraining, isAboutAnApp: isGateRequest }));
  for (const plugin of plugins) app.use(plugin(services, app));

  const handle = observer.wrap(app.fetch);
  listener.serve(
    handle,
    Object.fromEntries(
      web.fastPaths.map((fast) => [fast.path, { [fast.method]: observer.withFastPath(fast, handle) }]),
    ),
  );
  return app;
}

async function warnOfMistakes(
  { settings, log, users }: Pick<Services, "settings" | "log" | "users">,
  routes: Service["routes"],
): Promise<void> {
  for (const path of Object.keys(settings().rate_limiting.endpoint_specific)) {
    if (!routes.some((route) => route.path === path))
      log.warn(`rate_limiting.endpoint_specific: there is no route ${path}.`);
  }
  if (settings().auth.admin_master_password === undefined && !(await users.hasWorkingAdmin())) {
    log.warn("There is no admin. Make one with: dance-lessons-coach admin you@example.com");
  }
}

function startJobs({
  settings,
  live,
  jobs,
  reloadSettings,
}: Pick<Services, "settings" | "live" | "jobs" | "reloadSettings">): void {
  jobs.start();
  // A reload that fails has been logged, and there is nobody else to tell.
  if (settings().config.hot_reload) jobs.onStop(live.watch(() => void reloadSettings(SYSTEM).catch(() => undefined)));
}

async function stop({ settings, close }: Pick<Services, "settings" | "close">, listener: Listener): Promise<void> {
  const { drain_delay, shutdown_timeout } = settings().server;
  const deadline = performance.now() + drain_delay.ms + shutdown_timeout.ms;
  await listener.drain(shutdown_timeout.ms, drain_delay.ms);
  await close(deadline - performance.now());
}
