import { sessionOf } from "../../core/sessions/identity.ts";
import { redirect } from "../../platform/http/reply.ts";
import type { Message } from "../../platform/messages/messages.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import type { Route } from "../../web/api-route.ts";
import { enteredSessions, forgetEntered } from "../../web/entered-sessions.ts";
import { withNotice } from "../../web/notices.ts";
import type { Exchange } from "../../web/operation.ts";
import { readRefreshCookie, setSessionCookies } from "../../web/session-cookies.ts";
import { views } from "../../web/views.ts";
import type { Services } from "../../web/web.ts";
import { browserEndpoint } from "./browser-endpoint.ts";
import type { Hint, OAuthTokenChecker } from "./check-token.ts";
import type { Clients } from "./clients.ts";
import { OAuthError } from "./errors.ts";
import { createFaultLog } from "./fault-log.ts";
import { pick, withQuery } from "./parameters.ts";
import { isRegistered } from "./redirect-uri.ts";
import { endOfflineSession, leaveApp } from "./statements.ts";
import { findVisitor } from "./visitor.ts";

const PATH = "/oauth/logout";
const FIELDS = ["id_token_hint", "client_id", "post_logout_redirect_uri", "state"] as const;
// The request must fit in a `return_to`.
const MAX_LENGTH = 4000;

interface LogoutRequest {
  hint?: Hint;
  /** At the app. */
  destination?: string;
  /** The same request with no hint, which leads to the destination once the browser is signed out. */
  path?: string;
}

/** OpenID Connect RP-Initiated Logout. */
export function logoutRoutes(
  services: Pick<
    Services,
    "settings" | "db" | "clock" | "log" | "vault" | "sessions" | "accounts" | "revocations" | "web"
  >,
  { clients, checker }: { clients: Clients; checker: OAuthTokenChecker },
): Route[] {
  const { settings, db, vault, sessions, revocations } = services;
  const logFault = createFaultLog(services, clients, "post_logout_redirect_uri");

  async function parse(query: URLSearchParams): Promise<LogoutRequest> {
    const { id_token_hint: token, ...sent } = pick(query, FIELDS);
    const hint = token === undefined ? undefined : await checker.readHint(token);
    const { post_logout_redirect_uri: uri, state, client_id = hint?.clientId } = sent;
    async function refuse(reason: Message): Promise<never> {
      const error = new OAuthError("invalid_request", reason);
      await logFault(error, client_id, uri);
      throw error;
    }

    // Section 2: the hint must be ours, and agree with client_id.
    if (token !== undefined && (!hint || hint.clientId !== client_id)) return refuse(message("oauth-bad-hint"));
    // Section 3: with nothing to name the app, there is no going back to it.
    if (uri === undefined || client_id === undefined) return { hint };
    if (!isRegistered(uri, clients.find(client_id)?.post_logout_redirect_uris ?? []))
      return refuse(message("oauth-unregistered-redirect"));
    const path = withQuery(PATH, { ...sent, client_id });
    if (path.length > MAX_LENGTH) return refuse(message("oauth-too-long", { max: MAX_LENGTH }));
    return { hint, path, destination: withQuery(uri, { state }) };
  }

  /** The URL may hold the ID token of someone else. */
  const ask = (next = ""): Page => ({
    title: message("sign-out-title"),
    body: views.signOut({ next }),
    hidesUrl: true,
  });

  /** Section 4: after a fault the person may still sign out, but is not sent to the app. */
  function showFault({ reason }: OAuthError): Page {
    return { ...ask(), status: 400, problem: message("logout-not-followed", { reason }) };
  }

  /** Without the browser's cookies, an app may end its own part of a session, and no more. */
  function leave({ clientId }: Hint, sessionId: string): Promise<void> {
    return db.transaction(async (tx) => {
      await endOfflineSession(tx, { sessionId });
      await leaveApp(tx, { sessionId, clientId });
      tx.afterCommit(revocations.catchUp);
    });
  }

  async function logOut(exchange: Exchange<"anyone">, query: URLSearchParams): Promise<Page | Response> {
    const { request, reply, client } = exchange;
    const asked = await parse(query);
    const visitor = await findVisitor(services, exchange);
    const inBrowser = [...(visitor ? [sessionOf(visitor.caller)] : []), ...enteredSessions({ vault }, request)];
    // Section 2: any site can send the browser here, so only the app's own ID token spares the question.
    const isNamed = inBrowser.length > 0 && inBrowser[0]?.sessionId === asked.hint?.sessionId;
    if (!isNamed && (inBrowser.length > 0 || readRefreshCookie(request, vault) !== undefined)) return ask(asked.path);

    for (const session of inBrowser) await sessions.signOut({ ...session, ...client });
    // A request from a frame comes with no cookies, and must not clear those of a session that goes on.
    if (isNamed) {
      setSessionCookies(settings(), reply);
      forgetEntered(services, reply);
    } else if (asked.hint?.sessionId) await leave(asked.hint, asked.hint.sessionId);
    return redirect(
      reply,
      request.method === "POST" ? 303 : 302,
      asked.destination ?? withNotice("/login", "signed-out"),
    );
  }

  return browserEndpoint(
    services,
    PATH,
    {
      summary: "Sign out at an app's request",
      fields: FIELDS,
      // Nobody at the same address may keep a person from signing out, and a stranger's request makes no query.
      limit: "none",
      answers: {
        200: "A page that asks first.",
        302: "Signed out, and back to the app or to the sign-in page.",
        303: "The same.",
        400: "A page that names a fault, and still offers to sign out.",
      },
      showFault,
    },
    logOut,
  );
}
