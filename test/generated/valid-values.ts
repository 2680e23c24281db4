import { packPath } from "../../src/plugins/gate/destination.ts";
import { PASSWORD } from "../support/api.ts";
import { codeOf } from "../support/totp.ts";
import { GRANTS, SECRET } from "./service.ts";

const GRANT_TYPES = [...GRANTS.slice(0, 3), "urn:ietf:params:oauth:grant-type:device_code"];

/**
 * Rows of a field's name, a pattern for the route's path, and a value that the route takes. The first row that fits
 * counts. `oneOf` chooses by the request's `variant`.
 */
function table(app, stock, oneOf) {
  const { home } = app;
  const from = (thing, field) => async () => String((await stock[thing]())[field]);
  const parameter = (name) => () => new URLSearchParams(stock.client.path().split("?")[1]).get(name);
  const anywhere = /./;
  return [
    ["id", /admin\/users/, from("other", "id")],
    ["id", /invitations/, from("invitation", "id")],
    ["id", /admin\/apps\//, from("madeApp", "id")],
    ["id", /sessions/, stock.sessionId],
    ["id", /passkeys/, from("guarded", "passkeyId")],
    ["id", /api-keys/, from("appKey", "id")],
    ["id", /(me|account)\/apps/, () => stock.tokens().then(() => "wiki")],
    ["id handle", anywhere, stock.newName],
    ["kid", anywhere, stock.kid],
    ["target", anywhere, () => oneOf("wiki", "Admin API")],
    ["app", anywhere, () => "wiki"],
    ["provider", anywhere, () => "odd"],
    ["user_id", anywhere, from("user", "id")],

    ["token", /magic-link/, from("link", "token")],
    ["token", /invitation/, from("invitation", "token")],
    ["token", /email\/confirm/, from("addressLink", "token")],
    ["token reset_token", /reset/, from("reset", "reset_token")],
    ["token access_token", /oauth/, from("tokens", oneOf("access_token", "refresh_token"))],
    ["token", anywhere, from("user", "token")],
    ["refresh_token", /oauth/, from("tokens", "refresh_token")],
    ["refresh_token", anywhere, from("user", "refresh_token")],
    ["challenge", anywhere, stock.challenge],
    ["credential", /second-factor\/passkey/, stock.enrolmentAttestation],
    ["credential", /(me|account)\/passkeys/, stock.attestation],
    ["credential", anywhere, stock.assertion],
    ["recovery_code", anywhere, async () => (await stock.guarded()).recovery_codes[oneOf(0, 1, 2, 3)]],
    ["code", /oauth/, stock.code],
    ["code state", /callback/, (name) => from("providerFlow", name)()],
    ["code", /magic-link|login/, from("link", "code")],
    ["code", /second-factor\/totp/, async () => codeOf(app, await stock.enrolmentSecret())],
    ["code", /totp/, async () => codeOf(app, await stock.totpSecret())],
    ["code", anywhere, async () => codeOf(app, (await stock.guarded()).secret)],

    ["email", /consume|login\/code/, from("link", "email")],
    ["email login_hint", anywhere, () => app.newEmail()],
    ["username", /register/, stock.newName],
    ["username", /reset\/complete|reset-password$/, from("reset", "email")],
    ["username", anywhere, from(oneOf("user", "guarded"), "email")],
    ["password current_password new_password", anywhere, () => PASSWORD],
    ["secret new_secret", /jwt/, () => `${SECRET} ${stock.newName()}`],
    ["name display_name query nonce", anywhere, () => "Ann"],
    ["return_to", anywhere, () => oneOf("/account", `${home}/page`, stock.client.path())],
    ["group groups", anywhere, () => "teachers"],
    ["event", anywhere, () => "signed_in"],
    ["cursor", /admin/, () => "1000"],
    ["limit expires_in expires_in_days", anywhere, () => "2"],
    ["wait", anywhere, () => "0"],
    ["confirm redirect copy retry", anywhere, () => oneOf("1", "0")],
    ["form_id", anywhere, () => crypto.randomUUID().replaceAll("-", "")],
    ["action", anywhere, () => oneOf("reset", "disable", "enable", "promote", "demote", "sign-out", "delete")],
    ["confirmed confidential password_only all authorization_code", anywhere, () => "true"],

    ["url", anywhere, () => home],
    ["redirect_uri redirect_uris", anywhere, () => `${home}/back`],
    ["post_logout_redirect_uri post_logout_redirect_uris", anywhere, () => `${home}/bye`],
    ["backchannel_logout_uri", anywhere, () => `${home}/logout`],
    // An app that lists the wiki's resource would put its own rules on it.
    ["resources", anywhere, () => `${home}/other-api`],
    ["resource", /token/, () => (oneOf(...GRANTS) === "client_credentials" ? `${home}/api` : undefined)],
    ["resource", anywhere, () => `${home}/api`],
    ["grants", anywhere, () => oneOf(...GRANTS)],
    ["client_id", /authorize/, () => oneOf("wiki", "wiki", `${app.documents}/client.json`)],
    ["client_id", anywhere, () => "wiki"],
    ["grant_type", anywhere, () => oneOf(...GRANT_TYPES)],
    ["scope", anywhere, () => oneOf("openid email profile groups", "openid", "openid offline_access")],
    ["response_type code_challenge code_challenge_method", anywhere, (name) => parameter(name)()],
    ["response_mode", anywhere, () => "query"],
    ["code_verifier", anywhere, () => stock.client.verifier],
    ["prompt", anywhere, () => oneOf("", "none", "consent", "login", "select_account")],
    ["max_age", anywhere, () => oneOf("10000", "0")],
    ["id_token_hint", anywhere, from("tokens", "id_token")],
    ["device_code user_code", anywhere, (name) => from("device", name)()],
    ["request", anywhere, () => stock.client.path({ prompt: "consent" }).split("?")[1]],
    ["decision", anywhere, () => oneOf("allow", "deny")],

    ["state", anywhere, () => "0123456789abcdef".repeat(2)],
    ["to", anywhere, () => packPath("/page")],
    ["x-forwarded-method", anywhere, () => oneOf("GET", "GET", "POST", "OPTIONS")],
    ["x-forwarded-proto", anywhere, () => "http"],
    ["x-forwarded-host", anywhere, () => new URL(home).host],
    ["x-forwarded-uri", anywhere, () => oneOf("/page?a=b", "", "/_dlc/sign-out") || from("gateCode", "path")()],
  ];
}

/** Of these, a route takes only one at a time. */
const ALTERNATIVES = [
  [/second-factor$|reauthenticate/, ["code"], ["recovery_code"], ["credential"]],
  [/magic-link\/consume/, ["token"], ["email", "code"]],
  [/reset/, [], ["code"], ["recovery_code"]],
  [/me\/api-keys/, ["app"], ["admin"]],
];

/** Undefined for a field that a valid request leaves out. A field that the table lacks gets a value of its type. */
export async function validValue(app, stock, route, { name, type, isRequired }, variant) {
  const oneOf = (...values) => values[variant % values.length];
  const [, ...sets] = ALTERNATIVES.find(([pattern]) => pattern.test(route.path)) ?? [];
  if (sets.flat().includes(name) && !oneOf(...sets).includes(name)) return undefined;
  if (type === "boolean") return oneOf(false, true, false);

  const rows = table(app, stock, oneOf);
  const [, , make] = rows.find(([names, paths]) => names.split(" ").includes(name) && paths.test(route.path)) ?? [];
  const value = make ? await make(name) : isRequired ? "1" : undefined;
  if (value === undefined) return undefined;
  return type === "array" ? [value] : type === "number" ? Number(value) : value;
}
