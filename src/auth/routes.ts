import { Elysia } from "elysia";
import { type AccountRouteDeps, accountRoutes } from "./account-routes.ts";
import { passwordRoutes } from "./password-routes.ts";
import { type SessionRouteDeps, sessionRoutes } from "./session-routes.ts";
import { type TokenRouteDeps, tokenRoutes } from "./token-routes.ts";

export function authPlugin(deps: TokenRouteDeps & SessionRouteDeps & AccountRouteDeps) {
  return new Elysia({ name: "auth", prefix: "/api/v1/auth" })
    .use(tokenRoutes(deps))
    .use(sessionRoutes(deps))
    .use(accountRoutes(deps))
    .use(passwordRoutes(deps));
}
