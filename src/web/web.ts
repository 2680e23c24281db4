import type { Core } from "../core/core.ts";
import type { Check } from "../core/health/check.ts";
import type { ServiceError } from "../platform/errors.ts";
import type { ClientOf } from "../platform/http/client.ts";
import { createClientOf } from "../platform/http/client.ts";
import type { OpenTo } from "../platform/http/conventions.ts";
import type { Listener } from "../platform/http/listener.ts";
import type { FastPath } from "../platform/http/observe.ts";
import { createOrigins } from "../platform/http/origins.ts";
import type { Reply } from "../platform/http/reply.ts";
import { createSubmitOnce } from "../platform/pages/submit-once.ts";
import type { Platform } from "../platform/platform.ts";
import { type CheckReadiness, createReadinessCheck } from "../platform/readiness.ts";
import { type ApiRoute, createApiRoute } from "./api-route.ts";
import { createAuthenticate } from "./authenticate.ts";
import type { LanguageChoice } from "./choose-language.ts";
import { createLanguageChoice } from "./choose-language.ts";
import { failurePage } from "./failure-page.ts";
import type { Guard } from "./guard.ts";
import { createRequestLimit } from "./limit-request.ts";
import { createPageRoutes, type FormRoute, type PageRoute } from "./page-routes.ts";
import { createRenewal } from "./renew-from-cookie.ts";
import { createSharedPages, type SharedPages } from "./shared-pages.ts";
import type { ShowPage } from "./show-page.ts";
import { createShowPage } from "./show-page.ts";

/** What plugins share about HTTP. */
export interface Web extends SharedPages, Pick<Guard, "origins" | "authenticate" | "renewFromCookie"> {
  api: ApiRoute;
  page: PageRoute;
  form: FormRoute;
  /** For an API route that answers a browser with a page. */
  show: ShowPage;
  keepLanguage: LanguageChoice["keep"];
  showFailure(request: Request, reply: Reply, error: ServiceError): Response;
  /** A plugin adds to these as it is made. */
  fastPaths: FastPath[];
  openPaths: Map<string, OpenTo>;
  /** What `doctor` would check of a plugin, for the admin's overview. */
  healthChecks: (() => Promise<Check[]>)[];
  isDraining: Listener["isDraining"];
  peerOf: Listener["peerOf"];
  checkReadiness: CheckReadiness;
}

/** All that a plugin can draw on. A function takes a `Pick` of the ones that it uses. */
export interface Services extends Platform, Core {
  web: Web;
}

export function createWeb(parts: Platform & Core, { peerOf, isDraining }: Listener): Web {
  const { settings, log, accounts, apps } = parts;
  const origins = createOrigins(settings().server, (origin) => apps.findByOrigin(origin) !== undefined);
  const languageChoice = createLanguageChoice(parts);
  const connectionOf = createClientOf(settings().server.trusted_proxies, peerOf, log);
  const clientOf: ClientOf = (request) => ({
    ...connectionOf(request),
    language: languageChoice.askedBy(request)?.tag,
  });
  const authenticate = createAuthenticate(parts, origins);
  const limitRequest = createRequestLimit(parts, { authenticate, clientOf });
  const renewFromCookie = createRenewal(parts, { origins, limitRequest });
  const guard = {
    origins,
    clientOf,
    authenticate,
    limitRequest,
    renewFromCookie,
    submitOnce: createSubmitOnce(parts),
    assertRecent: accounts.assertRecent,
  };
  const show = createShowPage(parts, languageChoice);

  return {
    ...createSharedPages(parts),
    ...createPageRoutes(parts, guard, show),
    api: createApiRoute(settings, guard),
    origins,
    authenticate,
    renewFromCookie,
    show,
    keepLanguage: languageChoice.keep,
    showFailure: (request, reply, error) => show({ request, reply }, failurePage(request, reply, error, origins)),
    fastPaths: [],
    openPaths: new Map(),
    healthChecks: [],
    isDraining,
    peerOf,
    checkReadiness: createReadinessCheck(parts, isDraining),
  };
}
