import { t } from "elysia";
import { accessTo } from "../../core/apps/access.ts";
import { type App, noSuchApp } from "../../core/apps/app.ts";
import { tooStale } from "../../platform/db/follow.ts";
import { ServiceError } from "../../platform/errors.ts";
import { recordFailure, toServiceError } from "../../platform/http/failure.ts";
import { empty, isBrowser, type Reply, redirect } from "../../platform/http/reply.ts";
import { createThrottledWarning } from "../../platform/log-throttle.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Route } from "../../web/api-route.ts";
import { GATE_PREFIX } from "../../web/gate-url.ts";
import { operation } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import { headersNaming, type PassedOn } from "./admission-headers.ts";
import { CALLBACK_PATH, forwardedIn, isHostOf, isPreflight, ownPathIn } from "./forwarded.ts";
import type { Redirects } from "./redirects.ts";
import { refusalPage } from "./refusal-page.ts";
import type { Visitors } from "./visitors.ts";

export const GATE = operation(`GET ${GATE_PREFIX}:app`, { who: "anyone", limit: "none" });

const params = t.Object({ app: t.String() });

export const isGateRequest = ({ url }: Request): boolean =>
  url.startsWith(GATE_PREFIX, url.indexOf("/", "https://".length));

const notSignedIn = ({ name }: App): ServiceError =>
  new ServiceError("invalid_token", message("not-signed-in", { app: name }));

export function checkRoutes(
  { settings, clock, log, apps, web }: Pick<Services, "settings" | "clock" | "log" | "apps" | "web">,
  { visitors, redirects, passedOn }: { visitors: Visitors; redirects: Redirects; passedOn: PassedOn },
): Route[] {
  const warn = createThrottledWarning({ clock, log });

  function appFor(id: string, host: string | undefined): App {
    if (!apps.isFresh()) throw tooStale();
    const app = apps.find(id);
    if (!app) {
      warn(`a proxy asked the gate about the app ${JSON.stringify(id.slice(0, 50))}, which is not in apps`);
      throw noSuchApp();
    }
    if (!isHostOf(app.home, host)) {
      warn(
        `a proxy asked the gate of ${app.id} about the host ${JSON.stringify(host?.slice(0, 300))}, but its url is ${app.url}`,
      );
      throw new ServiceError("forbidden", message("wrong-host", { app: app.name }));
    }
    return app;
  }

  async function decide(request: Request, reply: Reply, id: string): Promise<Response> {
    const forwarded = forwardedIn(request);
    const { method, host, path } = forwarded;
    const app = appFor(id, host);
    const { home } = app;
    // nginx's auth_request can pass no redirect on. Its recipe asks again without this parameter.
    const mayRedirect = method === "GET" && new URL(request.url).searchParams.get("redirect") !== "0";
    const visit = mayRedirect && home ? { request, reply, app, home, path } : undefined;

    const ownPath = ownPathIn(path);
    if (ownPath) {
      if (!visit) throw notSignedIn(app);
      return redirect(
        reply,
        302,
        ownPath === CALLBACK_PATH ? await redirects.fromCallback(visit) : redirects.toSignOut(visit),
      );
    }

    const isLetThrough = app.allow_preflight && isPreflight(request, forwarded);
    const visitor = isLetThrough ? undefined : await visitors.find(request, app);
    const access = visitor && accessTo(settings(), app, visitor.account, visitor.amr);
    if (isLetThrough || access === "allowed") {
      Object.assign(reply.headers, headersNaming(visitor?.account), passedOn(request));
      return empty(reply, 200);
    }
    if (visitor && access === "refused")
      throw new ServiceError(
        "forbidden",
        message("not-admitted", { app: app.name, account: visitor.account.username }),
      );

    if (visit && isBrowser(request)) return redirect(reply, 302, redirects.toSignIn(visit));
    if (!home && isBrowser(request)) warn(`a browser cannot sign in to the app ${app.id}, because it has no url`);
    throw visitor
      ? new ServiceError("second_factor_required", message("needs-second-factor", { app: app.name }))
      : notSignedIn(app);
  }

  async function answer(request: Request, reply: Reply, id: string): Promise<Response> {
    try {
      return await decide(request, reply, id);
    } catch (thrown) {
      if (!isBrowser(request)) throw thrown;
      const error = toServiceError(thrown);
      const page = refusalPage(request, error, apps.find(id));
      return web.show(
        { request, reply },
        {
          ...page,
          status: recordFailure(log, reply, error),
          origin: settings().server.public_url,
        },
      );
    }
  }

  const flag = (description: string) => t.Optional(t.String({ description }));

  return [
    web.api(
      GATE,
      {
        summary: "Tell a reverse proxy whether a request may reach an app",
        description: "It takes any method, and learns what was asked from X-Forwarded-Method, -Host and -Uri.",
        params,
        query: t.Object({
          redirect: flag("With `0`, 401 takes the place of any 302, and nothing is spent."),
          copy: flag("With `1`, a 200 also has the `Cookie` and `Authorization` that the app should get."),
        }),
        answers: {
          200: "Allowed. See the X-Auth-… headers.",
          302: "A browser is sent to sign in, back to its page, or to sign out.",
        },
        errors: ["invalid_token", "second_factor_required", "forbidden", "not_found"],
        token: "optional",
      },
      ({ request, reply, params }) => answer(request, reply, params.app),
    ),
    // Some proxies ask with the method of the request itself.
    (app) =>
      app.all(`${GATE_PREFIX}:app`, async ({ request, set, params }) => await answer(request, set, params.app), {
        params,
        parse: "none",
      }),
  ];
}
