import { type AnyElysia, Elysia } from "elysia";
import stylesheetPath from "swagger-ui-dist/swagger-ui.css" with { type: "file" };
import scriptPath from "swagger-ui-dist/swagger-ui-bundle.js" with { type: "file" };
import { asset } from "../../platform/http/reply.ts";
import { template } from "../../platform/template.ts";
import type { Services } from "../../web/web.ts";
import explorerSource from "./explorer.eta" with { type: "text" };

const POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'";
const START = 'SwaggerUIBundle({ url: "/swagger/json", dom_id: "#explorer", validatorUrl: null });';

const explorer = template<{ brand: string }>(explorerSource);

export function apiDocsPlugin(
  { settings, version }: Pick<Services, "settings" | "version">,
  app: AnyElysia,
): AnyElysia {
  let document: Promise<object> | undefined;

  return new Elysia({ name: "api-docs", prefix: "/swagger" })
    .get("", ({ set }) => {
      set.headers["content-security-policy"] = POLICY;
      return asset(set, "text/html", explorer({ brand: settings().branding.name }).inWords());
    })
    .get("/json", async () => {
      // It is built when first asked for, since most instances never are.
      document ??= import("./document.ts").then(({ buildDocument }) => buildDocument(app, version.version));
      return await document;
    })
    .get("/ui.css", ({ set }) => asset(set, "text/css", Bun.file(stylesheetPath)))
    .get("/ui.js", ({ set }) => asset(set, "text/javascript", Bun.file(scriptPath)))
    .get("/start.js", ({ set }) => asset(set, "text/javascript", START));
}
