import { t } from "elysia";
import { familyHash, isGenuine } from "../../core/sessions/refresh-token.ts";
import type { Client } from "../../platform/client.ts";
import { readText, unread } from "../../platform/http/body.ts";
import type { OpenTo } from "../../platform/http/conventions.ts";
import type { Description } from "../../platform/http/describe.ts";
import { recordFailure, toServiceError } from "../../platform/http/failure.ts";
import type { Reply } from "../../platform/http/reply.ts";
import type { Payer } from "../../platform/limits/limits.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Route } from "../../web/api-route.ts";
import { operation } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import type { CheckedToken, OAuthTokenChecker } from "./check-token.ts";
import { parseCredentials } from "./client-credentials.ts";
import type { Clients, OAuthClient } from "./clients.ts";
import { AUTHORIZATION_CODE } from "./codes.ts";
import { OAuthError } from "./errors.ts";
import type { Sent } from "./parameters.ts";
import { pick, sentWith } from "./parameters.ts";

type Path = `${"GET" | "POST"} /${string}`;

interface Options<Name extends string> extends Pick<Description, "summary" | "description" | "answers"> {
  fields?: readonly Name[];
  openTo?: OpenTo;
  /** For a route that needs no body. One of another type than a form is then ignored. */
  isFormOptional?: boolean;
  /**
   * The code or token that the call is about. If it is one of ours, the call does not count against its app or address,
   * so that neither an app's many users nor a stranger who sends it bad codes can use up its limit.
   */
  credentialIn?(call: Call<Name>): string | undefined;
}

export interface Call<Name extends string> {
  request: Request;
  reply: Reply;
  /** Where the call comes from. */
  from: Client;
  sent: Sent<Name>;
  /** Set if what `credentialIn` gives is a valid access token, so that the handler need not check it again. */
  accessToken?: CheckedToken;
}

/** Routes for programs, which answer every failure as RFC 6749 5.2 says. */
export interface Endpoints {
  /** It is limited by client address, unless `limit` is "none". */
  open<const Name extends string>(
    route: Path,
    options: Options<Name> & { limit?: "none" },
    handle: (call: Call<Name>) => unknown,
  ): Route;
  /** For a client that names itself. One that gives its secret is limited as that app. */
  forClient<const Name extends string>(
    route: Path,
    options: Options<Name> & { needsSecret?: boolean },
    handle: (call: Call<Name> & { client: OAuthClient }) => unknown,
  ): Route;
}

export const FORM_TYPE = "application/x-www-form-urlencoded";
export const CREDENTIALS = ["client_id", "client_secret"] as const;

const errorBody = t.Object(
  { error: t.String(), error_description: t.Optional(t.String()) },
  { description: "An OAuth error." },
);
const ERRORS = Object.fromEntries([400, 401, 403, 413, 429, 500, 503].map((status) => [status, errorBody]));

export const hasType = (request: Request, type: string): boolean =>
  request.headers.get("content-type")?.toLowerCase().startsWith(type) ?? false;

/** PHP's curl and `curl -F` send a form as multipart. Many providers take that, so clients have come to rely on it. */
async function readForm(request: Request): Promise<URLSearchParams> {
  if (!hasType(request, "multipart/form-data")) return sentWith(request);
  const parts = await new Response(await readText(request), { headers: request.headers }).formData().catch(() => {
    throw new OAuthError("invalid_request", message("oauth-not-a-form"));
  });
  return new URLSearchParams([...parts].filter((part): part is [string, string] => typeof part[1] === "string"));
}

export function createEndpoints(
  { log, vault, limits, web }: Pick<Services, "log" | "vault" | "limits" | "web">,
  { clients, checker }: { clients: Clients; checker: OAuthTokenChecker },
): Endpoints {
  /** A valid access token is checked from memory and is free, as at `verify`. */
  async function examine(
    credential: string | undefined,
  ): Promise<{ payer?: Payer | "nobody"; accessToken?: CheckedToken }> {
    if (credential === undefined) return {};
    // Only a JWT has dots.
    if (credential.includes(".")) {
      const accessToken = await checker.check(credential);
      return { accessToken, payer: accessToken && "nobody" };
    }
    if (!isGenuine(vault, credential) && !vault.isStamped(AUTHORIZATION_CODE, credential)) return {};
    return { payer: { id: `grant ${familyHash(credential).toString("base64url", 0, 16)}`, isPerRoute: true } };
  }

  function answerFailure(reply: Reply, thrown: unknown): Response {
    if (thrown instanceof OAuthError) {
      const { oauthCode: code, status, fields } = thrown;
      reply.status = status;
      if (code === "invalid_client") reply.headers["www-authenticate"] = 'Basic realm="oauth"';
      // RFC 6750 3.
      else if (status === 401 || status === 403) reply.headers["www-authenticate"] ??= `Bearer error="${code}"`;
      return Response.json(fields, { status });
    }
    const error = toServiceError(thrown);
    const code = error.code === "unavailable" ? "temporarily_unavailable" : error.code;
    return Response.json(
      { error: code, error_description: error.message },
      { status: recordFailure(log, reply, error) },
    );
  }

  function route<Name extends string>(
    line: Path,
    { fields = [], openTo, isFormOptional, answers, summary, description }: Options<Name>,
    handle: (call: Call<Name>, limit: (payer?: Payer | "nobody") => Promise<void>) => unknown,
  ): Route {
    const declared = operation(line, { who: "anyone", limit: "none" });
    const { method, path } = declared;
    if (openTo) web.openPaths.set(path, openTo);
    const isPost = method === "POST";
    const described = { summary, description, answers: { ...answers, ...ERRORS }, form: isPost ? fields : undefined };

    return web.api(declared, { ...described, parse: unread }, async ({ request, reply, client: from }) => {
      let isCounted = false;
      async function limit(payer?: Payer | "nobody"): Promise<void> {
        isCounted = true;
        if (payer !== "nobody") Object.assign(reply.headers, await limits.request(from, path, payer));
      }
      try {
        // RFC 6749 5.1 asks for this beside Cache-Control.
        if (isPost) reply.headers.pragma = "no-cache";
        const hasForm = isPost && (!isFormOptional || hasType(request, FORM_TYPE));
        const sent = hasForm ? pick(await readForm(request), fields) : {};
        return await handle({ request, reply, from, sent }, limit);
      } catch (thrown) {
        // A request that is too malformed to name its app counts against its address.
        const refusal = isPost && !isCounted ? await limit().catch((error: unknown) => error) : undefined;
        return answerFailure(reply, refusal ?? thrown);
      }
    });
  }

  return {
    open: (line, options, handle) =>
      route(line, options, async (call, limit) => {
        const { payer, accessToken } = await examine(options.credentialIn?.(call));
        if (options.limit !== "none") await limit(payer);
        return handle({ ...call, accessToken });
      }),

    forClient: (line, options, handle) =>
      route(line, { ...options, fields: [...(options.fields ?? []), ...CREDENTIALS] }, async (call, limit) => {
        const client = clients.authenticate(parseCredentials(call.request.headers.get("authorization"), call.sent));
        // Anyone can name a public client, and must not be able to use up its limit.
        const app = client?.isConfidential ? { id: `app ${client.id}`, isPerRoute: true } : undefined;
        const { payer = app, accessToken } = await examine(client && options.credentialIn?.(call));
        await limit(payer);
        if (!client) throw new OAuthError("invalid_client", message("oauth-wrong-credentials"));
        if (options.needsSecret && !client.isConfidential)
          throw new OAuthError("invalid_client", message("oauth-needs-secret"));
        return handle({ ...call, client, accessToken });
      }),
  };
}
