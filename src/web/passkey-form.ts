import { arePasskeysOn } from "../platform/config/rules.ts";
import type { Settings } from "../platform/config/schema.ts";
import type { Html } from "../platform/html.ts";
import { withReturnTo } from "../platform/http/return-to.ts";
import type { Phrase } from "../platform/messages/messages.ts";
import { view } from "../platform/pages/view.ts";
import { CHALLENGE_PAGE } from "./challenge-cookie.ts";
import { withNotice } from "./notices.ts";
import source from "./views/passkey-form.eta" with { type: "text" };

export const REQUEST_OPTIONS_PATH = "/api/v1/auth/passkey/options";

interface PasskeyForm {
  /** The form posts the field `credential` here, and `return_to`. */
  action: string;
  label: Phrase;
  /** Where to get the options for a new passkey. Without this, the form uses an existing one. */
  creationOptionsPath?: string;
  returnTo?: string;
  isMain?: boolean;
}

const render = view<PasskeyForm & { origin: string; optionsPath: string; lapsedPath: string }>(source);

/** Where the browser goes when the sign-in or the session has become too old to add a passkey. */
function lapsedPathOf({ action, creationOptionsPath }: PasskeyForm): string {
  if (!creationOptionsPath) return "";
  if (action.startsWith(CHALLENGE_PAGE)) return CHALLENGE_PAGE;
  return withReturnTo("/reauthenticate", withNotice("/account", "may-add-passkey"));
}

/** A button that stays hidden until `scripts/passkeys.browser.js` finds that it can work. */
export function passkeyForm(settings: Settings, form: PasskeyForm): Html | undefined {
  if (!arePasskeysOn(settings)) return undefined;
  const optionsPath = form.creationOptionsPath ?? REQUEST_OPTIONS_PATH;
  return render({ ...form, optionsPath, lapsedPath: lapsedPathOf(form), origin: settings.server.public_url });
}
