import type { Elysia } from "elysia";
import { t } from "elysia";
import type { SignInMethod } from "../../core/sign-in/proof.ts";
import { messageOf, ServiceError } from "../../platform/errors.ts";
import { readCookie } from "../../platform/http/cookies.ts";
import type { Description } from "../../platform/http/describe.ts";
import { returnToQuery } from "../../platform/http/describe.ts";
import { redirect } from "../../platform/http/reply.ts";
import { checkedReturnTo } from "../../platform/http/return-to.ts";
import { message } from "../../platform/messages/messages.ts";
import { answerSignIn, signInAnswers, signInBody } from "../../web/answer-sign-in.ts";
import { plugin } from "../../web/api-route.ts";
import type { Exchange } from "../../web/operation.ts";
import { operation } from "../../web/operation.ts";
import { setPassingCookie } from "../../web/session-cookies.ts";
import type { Services } from "../../web/web.ts";
import { newAuthorization } from "./authorization.ts";
import { createProviders, OIDC_PATH } from "./create-providers.ts";
import { type Callback, finishFlow } from "./finish-flow.ts";
import { FLOW_SECONDS, flowCookie, saveFlow, spendFlow } from "./flow-state.ts";
import { linkIdentity } from "./identities.ts";
import { loginSection } from "./login-section.ts";
import type { Provider } from "./provider.ts";

const OIDC: SignInMethod = { name: "oidc", amr: ["fed"] };

const step = (path: string) => operation(`GET ${OIDC_PATH}${path}`, { who: "anyone", limit: "address" });

// The cookie outlives the flow, so that someone who comes back late can still be offered their return_to.
const COOKIE_SECONDS = FLOW_SECONDS * 3;

const text = t.Optional(t.String());
const params = t.Object({ provider: t.String() });
const callbackQuery = t.Object({ code: text, state: text, error: text, iss: text });

const starting: Omit<Description, "summary"> = {
  answers: { 302: "On to the provider." },
  errors: ["unknown_provider", "discovery_failed"],
};
const finishing: Omit<Description, "summary"> = {
  answers: {
    ...signInAnswers,
    200: t.Object({ ...signInBody.properties, user: t.String({ description: "The account's address." }) }),
  },
  errors: [
    "oidc_error",
    "invalid_state",
    "missing_code",
    "invalid_id_token",
    "no_email_in_id_token",
    "email_not_verified",
    "second_factor_required",
    "account_disabled",
    "signup_disabled",
    "unknown_provider",
    "conflict",
    "token_exchange_failed",
  ],
};

/** Signing in through an OpenID Connect provider or GitHub. */
export function oidcPlugin(services: Services): Elysia {
  const { settings, metrics, web } = services;
  const signIn = services.addSignInMethod({ ...OIDC, applyEffect: linkIdentity(services) });
  const providers = createProviders(services, settings());

  function find(name = providers.size === 1 ? [...providers.keys()].join() : "default"): Provider {
    const provider = providers.get(name);
    if (!provider) throw new ServiceError("unknown_provider", message("no-such-provider"));
    return provider;
  }

  async function start(
    provider: Provider,
    { reply, query }: Exchange & { query: { return_to?: string } },
  ): Promise<Response> {
    const returnTo = checkedReturnTo(query.return_to, web.origins);
    const request = await provider.authorizationRequest().catch((cause: unknown) => {
      metrics.signIns.inc({ method: OIDC.name, outcome: "failure" });
      throw new ServiceError("discovery_failed", message("provider-unusable", { cause: messageOf(cause) }), { cause });
    });
    const { url, state, ...secrets } = newAuthorization(request);
    const value = await saveFlow(services, { provider: provider.name, state }, { ...secrets, returnTo });
    setPassingCookie(settings(), reply, { name: flowCookie(state), value, path: OIDC_PATH, seconds: COOKIE_SECONDS });
    return redirect(reply, 302, url);
  }

  async function finish(
    provider: Provider,
    exchange: Exchange & { query: Callback & { state?: string } },
  ): Promise<object> {
    const { request, reply, client, query: callback } = exchange;
    const { state = "" } = callback;
    const flow = await spendFlow(
      services,
      { provider: provider.name, state },
      readCookie(request, flowCookie(state)) ?? "",
    );
    if (flow) setPassingCookie(settings(), reply, { name: flowCookie(state), value: "", path: OIDC_PATH, seconds: 0 });

    const outcome = await signIn(client, (attempt) => {
      attempt.returnTo = flow?.returnTo;
      return finishFlow(services, { provider, flow: flow?.isLive ? flow : undefined, callback });
    });
    const answer = answerSignIn(settings(), exchange, outcome);
    if (answer instanceof Response || "challenge" in outcome) return answer;
    return { ...answer, message: "signed in via oidc", user: outcome.user.email };
  }

  web.healthChecks.push(async () => (await import("./check-providers.ts")).checkProviders(settings()));
  web.offerMethod({
    name: OIDC.name,
    position: 20,
    isEnabled: () => providers.size > 0,
    render: (typed) => loginSection(settings(), typed),
  });

  return plugin({ name: "oidc", tag: "OpenID Connect" }, [
    web.api(
      step("/start"),
      { ...starting, summary: "Go to the default, or only, provider", query: returnToQuery },
      (exchange) => start(find(), exchange),
    ),
    web.api(
      step("/callback"),
      { ...finishing, summary: "Return from the default, or only, provider", query: callbackQuery },
      (exchange) => finish(find(), exchange),
    ),
    web.api(
      step("/:provider/start"),
      { ...starting, summary: "Go to a provider", query: returnToQuery, params },
      (exchange) => start(find(exchange.params.provider), exchange),
    ),
    web.api(
      step("/:provider/callback"),
      { ...finishing, summary: "Return from a provider", query: callbackQuery, params },
      (exchange) => finish(find(exchange.params.provider), exchange),
    ),
  ]);
}
