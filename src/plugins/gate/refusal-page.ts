import type { App } from "../../core/apps/app.ts";
import { hasCode, type ServiceError } from "../../platform/errors.ts";
import type { Phrase } from "../../platform/messages/messages.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import { wordsFor } from "../../web/failure-page.ts";
import { adviceForRefused } from "../../web/refusal-advice.ts";
import { ownPathIn, SIGN_OUT_PATH } from "./forwarded.ts";
import refusalSource from "./views/refusal.eta" with { type: "text" };

interface Link {
  href: string;
  label: Phrase;
}

const refusal = view<{ reason: Phrase; advice: Phrase; link?: Link }>(refusalSource);

/** The page that a form was on. Its target must not be opened by GET, which could repeat or garble the action. */
function pageBefore({ headers }: Request, home: URL): string {
  const referrer = URL.parse(headers.get("referer") ?? "");
  return referrer?.origin === home.origin && !ownPathIn(referrer.pathname) ? referrer.href : home.href;
}

function topicOf({ code, reasons }: ServiceError): "refused" | "sign-in" | "unreachable" {
  if (reasons.some(({ key }) => key === "not-admitted")) return "refused";
  return code === "invalid_token" || code === "second_factor_required" ? "sign-in" : "unreachable";
}

function adviceOn(error: ServiceError): Phrase {
  const topic = topicOf(error);
  if (topic === "refused") return adviceForRefused(String(error.reasons[0]?.values.account));
  // The proxy names the wrong app or host, and trying again cannot mend that.
  return hasCode(error, "forbidden", "not_found") ? message("tell-the-operator") : message(`advice-${topic}`);
}

/** The proxy shows this at the app's address, where our usual page about failures would link to the wrong host. */
export function refusalPage(request: Request, error: ServiceError, app: App | undefined): Page {
  const topic = topicOf(error);
  const home = app?.home;
  const href =
    home && { refused: home.origin + SIGN_OUT_PATH, "sign-in": pageBefore(request, home), unreachable: "" }[topic];
  const body = refusal({
    reason: wordsFor(error),
    advice: adviceOn(error),
    link: href ? { href, label: message(`link-${topic}`) } : undefined,
  });
  return { title: message(`title-${topic}`, { app: app?.name ?? "" }), body };
}
