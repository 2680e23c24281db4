import { t } from "elysia";
import { unread } from "../../platform/http/body.ts";
import type { Description } from "../../platform/http/describe.ts";
import { redirect } from "../../platform/http/reply.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import type { Route } from "../../web/api-route.ts";
import type { Exchange, Limit } from "../../web/operation.ts";
import { operation, SESSION_ACCESS } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import { OAuthError } from "./errors.ts";
import { sentWith } from "./parameters.ts";

// Proxies refuse a longer URL.
const MAX_URL_LENGTH = 8000;

interface Options extends Description {
  fields: readonly string[];
  limit?: Limit;
  /** For a form that cannot be read or passed on, and for what the handler throws. */
  showFault(error: OAuthError): Page;
}

type Handler = (exchange: Exchange<"anyone">, query: URLSearchParams) => Promise<Page | Response>;

/**
 * A route to which an app sends the browser, by GET or by a form (OpenID Connect Core 3.1.2.1).
 * A form from another site comes without our cookies, so the browser is sent back here by GET, which has them.
 */
export function browserEndpoint(
  { web }: Pick<Services, "web">,
  path: `/${string}`,
  { fields, showFault, limit = "session", ...description }: Options,
  handle: Handler,
): Route[] {
  web.openPaths.set(path, "forms");
  const query = t.Object(Object.fromEntries(fields.map((name) => [name, t.Optional(t.Unknown())])));

  async function answer(exchange: Exchange<"anyone">): Promise<Page | Response> {
    const { request, reply } = exchange;
    const sent = await sentWith(request);
    web.keepLanguage(request, reply);
    if (request.method !== "POST" || (await web.authenticate(request, SESSION_ACCESS))) return handle(exchange, sent);
    const url = `${path}?${sent}`;
    if (url.length > MAX_URL_LENGTH)
      throw new OAuthError("invalid_request", message("oauth-too-long", { max: MAX_URL_LENGTH }));
    return redirect(reply, 303, url);
  }

  return (["GET", "POST"] as const).map((method) =>
    web.api(
      operation(`${method} ${path}`, { who: "anyone", access: SESSION_ACCESS, limit }),
      { ...description, ...(method === "GET" ? { query } : { form: fields, parse: unread }) },
      async (exchange) => {
        const answered = await answer(exchange).catch((error: unknown) => {
          if (error instanceof OAuthError) return showFault(error);
          throw error;
        });
        return answered instanceof Response ? answered : web.show(exchange, answered);
      },
    ),
  );
}
