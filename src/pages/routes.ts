import { dirname } from "node:path/posix";
import { Elysia } from "elysia";
import type { AttachDeps } from "../passwords/attach-address.ts";
import { STYLESHEET_PATH } from "../platform/http/page.ts";
import { asset, redirect } from "../platform/http/reply.ts";
import { accountRoutes } from "./account-routes.ts";
import { type AdminPageDeps, adminRoutes } from "./admin-routes.ts";
import { adminUserRoutes } from "./admin-user-routes.ts";
import { type LinkActions, loginRoutes } from "./login-routes.ts";
import { passwordRoutes } from "./password-routes.ts";
import stylesheet from "./style.css" with { type: "text" };

/** Pages call the same actions as the API, and need no script. */
export function pagesPlugin(deps: AdminPageDeps & AttachDeps & LinkActions) {
  const app = new Elysia({ name: "pages" });
  // A form that was refused leaves its address in the browser's bar.
  for (const path of ["/login/code", "/login/password", "/account/email", "/account/password"]) {
    app.get(path, ({ set }) => redirect(set, 302, dirname(path)));
  }

  return app
    .get(STYLESHEET_PATH, ({ set }) => asset(set, "text/css", stylesheet))
    .use(loginRoutes(deps))
    .use(passwordRoutes(deps))
    .use(accountRoutes(deps))
    .use(adminRoutes(deps))
    .use(adminUserRoutes(deps));
}
