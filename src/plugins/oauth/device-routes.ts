import { t } from "elysia";
import { sessionOf } from "../../core/sessions/identity.ts";
import { integer } from "../../platform/http/describe.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { rememberEntered } from "../../web/entered-sessions.ts";
import type { Exchange } from "../../web/operation.ts";
import { operation, SESSION_ACCESS } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import { approvalOf } from "./approval.ts";
import type { Clients } from "./clients.ts";
import { assertGrant } from "./clients.ts";
import type { Devices } from "./devices.ts";
import { DEVICE_SECONDS, POLL_SECONDS } from "./devices.ts";
import type { Endpoints } from "./endpoint.ts";
import { ACCOUNT_LINK, consentPage, refusalPage } from "./pages.ts";
import { withQuery } from "./parameters.ts";
import { accessThrough, parseResource } from "./resources.ts";
import { parseScopes } from "./scopes.ts";
import decidedSource from "./views/decided.eta" with { type: "text" };
import userCodeSource from "./views/user-code.eta" with { type: "text" };
import { sendForFactor, visitorOf } from "./visitor.ts";

const PAGE = "/device";
// A user code is short, so each try counts against the person who makes it (RFC 8628 5.1).
const ANSWER_DEVICE = operation(`POST ${PAGE}`, { who: "user", access: SESSION_ACCESS, limit: "user" });

const userCodeForm = view<{ typed: string }>(userCodeSource);
const decided = view<{ app: string; isAllowed: boolean }>(decidedSource);

const codesBody = t.Object({
  device_code: t.String(),
  user_code: t.String(),
  verification_uri: t.String(),
  verification_uri_complete: t.String(),
  expires_in: integer(),
  interval: integer(),
});

function askForCode(typed: string): Page {
  const page = { title: message("device-title"), body: userCodeForm({ typed }) };
  return typed === "" ? page : { ...page, status: 400, problem: message("wrong-user-code") };
}

export function deviceRoutes(
  services: Pick<Services, "settings" | "db" | "vault" | "sessions" | "accounts" | "apps" | "secondStep" | "web">,
  { endpoints, clients, devices }: { endpoints: Endpoints; clients: Clients; devices: Devices },
): Route[] {
  const { settings, web } = services;

  /** It always asks, since the link may come from someone who wants the person's tokens (RFC 8628 5.4). */
  async function decide(exchange: Exchange<"user">, typed: string, decision?: string): Promise<Page | Response> {
    const { request, reply, caller } = exchange;
    const device = typed === "" ? undefined : await devices.findWaiting(typed);
    const client = device && clients.find(device.clientId);
    if (!device || !client?.grants.includes("device_code")) return askForCode(typed);
    const { userCode, resource } = device;
    const asked = { ...device, client };
    const returnTo = withQuery(PAGE, { user_code: userCode });

    const visitor = await visitorOf(services, request, caller);
    const access = accessThrough(services, client, visitor.account, { resource, amr: visitor.caller.amr });
    if (access === "refused") return refusalPage(asked, visitor.account, { returnTo, back: ACCOUNT_LINK });
    if (access === "needs_second_factor") return sendForFactor(services, reply, caller, returnTo);
    if (!decision)
      return consentPage(asked, visitor.account, { action: PAGE, fields: { user_code: userCode }, returnTo, userCode });

    const isAllowed = decision === "allow";
    if (!(await devices.answer(device, caller.userId, isAllowed ? approvalOf(asked, visitor) : undefined)))
      return askForCode(typed);
    rememberEntered(services, exchange, sessionOf(caller));
    return {
      title: isAllowed ? message("device-connected") : message("device-not-connected"),
      body: decided({ app: client.name, isAllowed }),
    };
  }

  return [
    endpoints.forClient(
      "POST /oauth/device",
      {
        summary: "Begin a sign-in on a device that has no browser",
        fields: ["scope", "resource"],
        answers: { 200: codesBody },
      },
      async ({ client, sent }): Promise<typeof codesBody.static> => {
        assertGrant(client, "device_code");
        const asked = {
          client,
          scopes: parseScopes(sent.scope, client),
          resource: parseResource(sent.resource, client),
        };
        const { deviceCode, userCode } = await devices.begin(asked);
        const page = settings().server.public_url + PAGE;
        return {
          device_code: deviceCode,
          user_code: userCode,
          verification_uri: page,
          verification_uri_complete: withQuery(page, { user_code: userCode }),
          expires_in: DEVICE_SECONDS,
          interval: POLL_SECONDS,
        };
      },
    ),
    web.page(
      PAGE,
      { operation: ANSWER_DEVICE, storesSomething: true, query: t.Object({ user_code: t.Optional(t.String()) }) },
      (exchange) => decide(exchange, exchange.query.user_code ?? ""),
    ),
    web.form(PAGE, {
      operation: ANSWER_DEVICE,
      fields: ["user_code", "user_id", "decision"],
      act({ body, ...exchange }) {
        return decide(
          exchange,
          body.user_code,
          body.user_id === String(exchange.caller.userId) ? body.decision : undefined,
        );
      },
    }),
  ];
}
