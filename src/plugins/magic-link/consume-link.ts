import { t } from "elysia";
import { invalidLink } from "../../core/pending/pending-credentials.ts";
import { CONSUME_PATH, SIGN_IN_LINK } from "../../core/sign-in/links.ts";
import { hasCode, validationFailed } from "../../platform/errors.ts";
import { foreignOrigin } from "../../platform/http/conventions.ts";
import { isBrowser } from "../../platform/http/reply.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { answerSignIn, sendOnSignedIn, signInAnswers } from "../../web/answer-sign-in.ts";
import type { Route } from "../../web/api-route.ts";
import { tokenOf } from "../../web/mailed-link.ts";
import type { Exchange } from "../../web/operation.ts";
import { operation } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import { createLinkSignIn } from "./prove.ts";
import { checkMailPage, linkPage } from "./views.ts";

const OPEN_LINK = operation(`GET ${CONSUME_PATH}`, { who: "anyone", limit: "address" });
const CONSUME_LINK = operation(`POST ${CONSUME_PATH}`, { who: "anyone", limit: "address" });

const text = t.Optional(t.String());

/** Mail scanners fetch links, and some run their scripts. None presses a button or asks for JSON alone. */
function spendsByGet({ method, headers, url }: Request): boolean {
  if (method !== "GET") return false;
  const accept = headers.get("accept") ?? "";
  // An image or a blind fetch on another site would sign the browser in to that site's account.
  const isByPage =
    (headers.get("sec-fetch-dest") ?? "empty") !== "empty" || headers.get("sec-fetch-mode") === "no-cors";
  if (isByPage) return false;
  // Any other parameter counts as `confirm`, which a careless scanner sends as `amp;confirm`.
  const hasTokenAlone = new URL(url).searchParams.size === 1;
  return accept === "application/json" || (hasTokenAlone && !accept.includes("text/html"));
}

export function consumeLinkRoutes(
  services: Pick<Services, "settings" | "addSignInMethod" | "pending" | "web">,
): Route[] {
  const { settings, pending, web } = services;
  const signIn = createLinkSignIn(services);
  const pageFor = async (token: string): Promise<Page> => linkPage(await pending.find(SIGN_IN_LINK, token), token);

  async function spend(exchange: Exchange, token: string): Promise<object> {
    try {
      return answerSignIn(settings(), exchange, await signIn.byToken(exchange.client, token));
    } catch (error) {
      if (isBrowser(exchange.request) && hasCode(error, "invalid_token"))
        return web.show(exchange, await pageFor(token));
      throw error;
    }
  }

  async function open(exchange: Exchange, token: string): Promise<object> {
    const { request, reply } = exchange;
    if (spendsByGet(request)) {
      // This GET sets cookies, so it is held to the origin check of a write.
      if (!web.origins.mayWrite(request)) throw foreignOrigin();
      return spend(exchange, token);
    }
    const page = await pageFor(token);
    if (page.status === 401 && !isBrowser(request)) throw invalidLink();
    return web.show({ request, reply }, page);
  }

  return [
    web.api(
      OPEN_LINK,
      {
        summary: "Open a link",
        description:
          "With `confirm`, or from a browser, this spends nothing and shows a page with one button. `Accept: application/json` always spends the token.",
        query: t.Object({ token: text, confirm: text }),
        answers: { 200: signInAnswers[200] },
        errors: ["invalid_token", "second_factor_required", "account_disabled", "signup_disabled", "forbidden"],
      },
      (exchange) => open(exchange, tokenOf(exchange.query)),
    ),
    web.api(
      CONSUME_LINK,
      {
        summary: "Sign in with a link's token, or with an address and its code",
        body: t.Object({ token: text, email: text, code: text }),
        takesForm: true,
        answers: signInAnswers,
        errors: ["invalid_token", "second_factor_required", "account_disabled", "signup_disabled"],
      },
      async (exchange) => {
        const { token, email, code } = exchange.body;
        if (token) return spend(exchange, token);
        if (email === undefined || code === undefined) throw validationFailed([message("token-or-code-required")]);
        return answerSignIn(settings(), exchange, await signIn.byCode(exchange.client, { email, code }));
      },
    ),
    web.form("/login/code", {
      operation: CONSUME_LINK,
      fields: ["email", "code", "return_to"],
      act: async ({ client, reply, body }) => sendOnSignedIn(settings(), reply, await signIn.byCode(client, body)),
      again: ({ body }) => checkMailPage(body),
      shownAt: "/login",
    }),
  ];
}
