import { sessionOf } from "../../core/sessions/identity.ts";
import { redirect } from "../../platform/http/reply.ts";
import type { Message } from "../../platform/messages/messages.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import type { Route } from "../../web/api-route.ts";
import { rememberEntered } from "../../web/entered-sessions.ts";
import type { Exchange } from "../../web/operation.ts";
import { operation, SESSION_ACCESS } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import type { Asked } from "./approval.ts";
import { approvalOf } from "./approval.ts";
import type { AuthorizationRequest, Destination } from "./authorization-request.ts";
import {
  AUTHORIZE_PATH,
  FIELDS,
  findDestination,
  needsFreshSignIn,
  parseAuthorizationRequest,
  pathAfterSignIn,
  pathOf,
} from "./authorization-request.ts";
import { browserEndpoint } from "./browser-endpoint.ts";
import type { OAuthTokenChecker } from "./check-token.ts";
import type { Clients } from "./clients.ts";
import type { Codes } from "./codes.ts";
import { OAuthError } from "./errors.ts";
import { createFaultLog } from "./fault-log.ts";
import { consentPage, faultPage, refusalPage } from "./pages.ts";
import { withQuery, wordsIn } from "./parameters.ts";
import { accessThrough } from "./resources.ts";
import { addConsent, findConsent } from "./statements.ts";
import type { Visitor } from "./visitor.ts";
import { findVisitor, sendForFactor } from "./visitor.ts";

// Someone whose session ends while the page is open must still be led back to the app.
const CONSENT = operation("POST /consent", { who: "anyone", access: SESSION_ACCESS, limit: "session" });

type Needs = Pick<
  Services,
  "settings" | "db" | "clock" | "log" | "languages" | "vault" | "sessions" | "accounts" | "apps" | "secondStep" | "web"
>;

interface Step {
  exchange: Exchange;
  /** The form of the consent page, once that has been answered. */
  answer?: { decision: string; user_id: string };
}

const itemsToConsent = ({ scopes, resource }: Asked): string[] => [...scopes, ...(resource ? [resource] : [])];

/** The request is stored nowhere. It travels in URLs and forms, and is checked anew at each step. */
export function authorizeRoutes(
  services: Needs,
  { clients, checker, codes }: { clients: Clients; checker: OAuthTokenChecker; codes: Codes },
): Route[] {
  const { settings, db, clock, languages, apps, web } = services;
  const logFault = createFaultLog(services, clients, "redirect_uri");

  web.addDestination((returnTo) => {
    const clientId =
      returnTo.startsWith(`${AUTHORIZE_PATH}?`) && new URLSearchParams(returnTo.split("?")[1]).get("client_id");
    return clientId ? (apps.find(clientId)?.name ?? clients.find(clientId)?.name) : undefined;
  });

  /** `iss` lets an app with several providers see which one has answered (RFC 9207 2). */
  const answerUrl = ({ redirectUri, state }: Destination, fields: Record<string, string>): string =>
    withQuery(redirectUri, { ...fields, state, iss: settings().server.public_url });

  /** Never 307, which would post the form to the app (RFC 9700 4.12). */
  const sendTo = ({ request, reply }: Exchange, url: string): Response =>
    redirect(reply, request.method === "POST" ? 303 : 302, url);

  async function needsConsent(asked: AuthorizationRequest, userId: number): Promise<boolean> {
    const { client, prompts } = asked;
    if (client.documentHost || prompts.includes("consent") || prompts.includes("select_account")) return true;
    return (
      client.consent &&
      (await findConsent(db, { userId, clientId: client.id, asked: itemsToConsent(asked) })).length === 0
    );
  }

  async function sendCode(exchange: Exchange, asked: AuthorizationRequest, visitor: Visitor): Promise<Response> {
    const { redirectUri, challenge, sent } = asked;
    const binding = { redirectUri, challenge, nonce: sent.nonce, wasRedirectUriSent: sent.redirect_uri !== undefined };
    const code = await codes.issue(visitor.caller.userId, { ...approvalOf(asked, visitor), ...binding });
    rememberEntered(services, exchange, sessionOf(visitor.caller));
    return sendTo(exchange, answerUrl(asked, { code }));
  }

  async function decide({ exchange, answer }: Step, asked: AuthorizationRequest): Promise<Page | Response> {
    const { client, prompts, sent, resource, redirectUri, expectedUserId } = asked;
    const returnTo = pathOf(asked);
    // With `prompt=none` no page may show (OpenID Connect Core 3.1.2.6).
    function assertMayAsk(code: string, reason: Message): void {
      if (prompts.includes("none")) throw new OAuthError(code, reason);
    }
    if (answer?.decision === "deny") throw new OAuthError("access_denied", message("oauth-declined"));

    const visitor = await findVisitor(services, exchange);
    if (!visitor || needsFreshSignIn(asked, visitor.caller.authTime, clock.now())) {
      assertMayAsk("login_required", message("oauth-login-required"));
      const query = {
        return_to: pathAfterSignIn(asked, clock.now()),
        login_hint: visitor ? undefined : sent.login_hint,
        ui_locales: languages.match(wordsIn(sent.ui_locales))?.tag,
      };
      return sendTo(exchange, withQuery(visitor ? "/reauthenticate" : "/login", query));
    }

    const { caller, account } = visitor;
    const isOtherExpected = expectedUserId !== undefined && expectedUserId !== caller.userId;
    const access = accessThrough(services, client, account, { resource, amr: caller.amr });
    if (isOtherExpected || access === "refused") {
      const error = isOtherExpected
        ? new OAuthError("login_required", message("oauth-login-required"))
        : new OAuthError("access_denied", message("oauth-refused"));
      assertMayAsk(error.oauthCode, error.reason);
      const back = { href: answerUrl(asked, error.fields), label: message("back-to-app", { app: client.name }) };
      return refusalPage(asked, account, { returnTo, back, isOtherExpected });
    }
    if (access === "needs_second_factor") {
      assertMayAsk("interaction_required", message("oauth-factor-required"));
      return sendForFactor(services, exchange.reply, caller, returnTo);
    }

    // If another tab has changed the account since the page was shown, the person is asked again.
    if (answer?.decision === "allow" && answer.user_id === String(caller.userId)) {
      if (!client.documentHost && visitor.isHolder)
        await addConsent(db, { userId: caller.userId, clientId: client.id, asked: itemsToConsent(asked) });
    } else if (answer || (await needsConsent(asked, caller.userId))) {
      assertMayAsk("consent_required", message("oauth-consent-required"));
      const fields = { request: returnTo.slice(AUTHORIZE_PATH.length) };
      return consentPage(asked, account, { action: CONSENT.path, fields, returnTo, redirectUri });
    }
    return sendCode(exchange, asked, visitor);
  }

  async function authorize(step: Step, query: URLSearchParams): Promise<Page | Response> {
    let destination: Destination | undefined;
    try {
      destination = await findDestination(settings(), clients, query);
      return await decide(step, await parseAuthorizationRequest(checker, destination, query));
    } catch (error) {
      if (!(error instanceof OAuthError)) throw error;
      // RFC 9700 4.11.2: a document may name any URI, so it must not make us an open redirect for strangers.
      const mayRedirect = !destination?.client.documentHost || (await findVisitor(services, step.exchange));
      if (destination && mayRedirect) return sendTo(step.exchange, answerUrl(destination, error.fields));
      await logFault(error, query.get("client_id"), query.get("redirect_uri"));
      return faultPage(error);
    }
  }

  return [
    ...browserEndpoint(
      services,
      AUTHORIZE_PATH,
      {
        summary: "Sign a person in to an app, by the code flow",
        fields: FIELDS,
        answers: {
          200: "The consent page.",
          302: "Back to the app with a code or an error, or on to signing in.",
          303: "The same.",
          400: "A page: the client or its redirect URI is not known.",
          403: "A page: the app does not admit this person.",
        },
        showFault: faultPage,
      },
      (exchange, query) => authorize({ exchange }, query),
    ),
    web.form(CONSENT.path, {
      operation: CONSENT,
      fields: ["request", "user_id", "decision"],
      shownAt: "/account",
      act: ({ body, ...exchange }) => authorize({ exchange, answer: body }, new URLSearchParams(body.request)),
    }),
  ];
}
