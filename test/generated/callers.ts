import { basic } from "../support/oauth.ts";
import { isForApps, isGate } from "./routes.ts";
import { SECRET } from "./service.ts";

const bearer = (token) => ({ authorization: `Bearer ${token}` });

const cookieHeader = (cookies) => ({
  cookie: Object.entries(cookies)
    .map((pair) => pair.join("="))
    .join("; "),
});

/** Each kind of credential, as the headers that carry it. */
export const CALLERS = {
  stranger: () => ({}),
  user: async (stock) => bearer((await stock.user()).token),
  "user's browser": async (stock) => cookieHeader((await stock.user()).cookies),
  "user with factors": async (stock) => cookieHeader((await stock.guarded()).cookies),
  "signed-out browser": async (stock) => cookieHeader((await stock.signedOut()).cookies),
  "browser with a challenge": async (stock) => cookieHeader({ dlc_challenge: await stock.challenge() }),
  "browser that must enrol": async (stock) => cookieHeader(await stock.enrolment()),
  "user with no address": async (stock) => cookieHeader((await stock.withoutAddress()).cookies),
  "browser back from a provider": async (stock) => cookieHeader((await stock.providerFlow()).cookies),
  "browser back at the gate": async (stock) => cookieHeader((await stock.gateCode()).state),
  admin: async (stock) => bearer((await stock.admin()).token),
  "admin's browser": async (stock) => cookieHeader((await stock.admin()).cookies),
  "master password": async (stock) => bearer((await stock.master()).token),
  "admin key": async (stock) => bearer((await stock.adminKey()).token),
  "app key": async (stock) => bearer((await stock.appKey()).token),
  "app token": async (stock) => bearer((await stock.user()).cookies.dlc_app),
  "gate cookie": async (stock) => cookieHeader(await stock.gateCookies()),
  "provider token": async (stock) => bearer((await stock.tokens()).access_token),
  "client token": async (stock) => bearer(await stock.clientToken()),
  "app's secret": () => basic({ id: "wiki", secret: SECRET }),
};

/** Those who get furthest on a route. */
export function usualCallers(route) {
  const { path, isForAdmins, isPage } = route;
  if (isForAdmins) return [isPage ? "admin's browser" : "admin"];
  if (isForApps(route)) return ["app's secret"];
  if (isGate(route)) return ["gate cookie", "browser back at the gate", "app key", "stranger"];
  if (path.endsWith("/userinfo")) return ["provider token"];
  if (path.endsWith("/callback")) return ["browser back from a provider"];
  if (/(me|account)\/email$/.test(path)) return ["user with no address"];
  if (path.startsWith("/second-factor/")) return ["browser that must enrol"];
  if (path === "/second-factor") return ["browser with a challenge"];
  if (route.method === "DELETE" && path.endsWith("/totp")) return ["user with factors"];
  if (/second-factor|reauthenticate|recovery-codes|totp\/remove|passkeys\/\{/.test(path)) return ["user with factors"];
  return path.startsWith("/api/") ? ["user", "user", "user with factors"] : ["user's browser"];
}
