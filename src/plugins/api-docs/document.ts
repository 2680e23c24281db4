import { swagger } from "@elysiajs/swagger";
import { type AnyElysia, Elysia, t } from "elysia";
import type { ErrorCode } from "../../platform/errors.ts";
import { publicCode, STATUS_OF } from "../../platform/http/failure.ts";

type Content = Record<string, { schema: { required?: string[] } }>;

interface Operation {
  responses: Record<string, { description: string; content?: unknown }>;
  parameters?: unknown[];
  requestBody?: { required: boolean; content: Content };
  security?: unknown[];
  "x-errors"?: ErrorCode[];
  "x-admin"?: true;
  "x-recent"?: true;
}

interface Document {
  paths: Record<string, Record<string, Operation>>;
}

const errorBody = t.Object({
  error: t.String(),
  message: t.String(),
  provider_error: t.Optional(t.String({ description: "With oidc_error: the provider's own code." })),
  challenge: t.Optional(t.String({ description: "With second_factor_required: for POST /api/v1/auth/second-factor." })),
  methods: t.Optional(t.Array(t.String(), { description: "With second_factor_required: the account's factors." })),
  details: t.Optional(t.Array(t.String(), { description: "One sentence for each wrong field." })),
});

/** The OpenAPI document of `app`. The only file that knows `@elysiajs/swagger`. */
export async function buildDocument(app: AnyElysia, version: string): Promise<Document> {
  const generator = swagger({
    excludeStaticFile: false,
    documentation: {
      info: { title: "dance-lessons-coach", version, description: "A self-hosted sign-in service." },
      components: {
        schemas: { Error: errorBody },
        securitySchemes: {
          bearer: { type: "http", scheme: "bearer", bearerFormat: "JWT" },
          cookie: { type: "apiKey", in: "cookie", name: "dlc_token" },
        },
      },
    },
  });
  // On an instance of its own: the plugin's page loads from a CDN, and must not be served.
  const host = new Elysia().use(generator);
  for (const { method, path, hooks } of app.routes) {
    const { body, query, params, detail } = hooks;
    if (detail?.summary) host.route(method, path, "", { body, query, params, detail });
  }

  const document = (await (await host.handle(new Request("http://localhost/swagger/json"))).json()) as Document;
  for (const operations of Object.values(document.paths)) {
    for (const [method, operation] of Object.entries(operations)) complete(method, operation);
  }
  // 3.1, because 3.0 forbids the `type: "null"` that the schemas use.
  return { ...document, openapi: "3.1.0" } as Document;
}

function complete(method: string, operation: Operation): void {
  const codes = new Set<ErrorCode>(operation["x-errors"]);
  delete operation["x-errors"];
  // A write's body is read, and may be refused, even if the route takes none.
  if (operation.parameters?.length || method !== "get") codes.add("invalid_request").add("validation_failed");
  if (operation.security) codes.add("invalid_token");
  if (operation["x-admin"]) codes.add("forbidden");
  if (operation["x-recent"]) codes.add("reauthentication_required");
  if (method !== "get") codes.add("forbidden").add("payload_too_large");
  codes.add("rate_limit_exceeded").add("server_error").add("unavailable");

  for (const [status, group] of Map.groupBy(codes, (code) => STATUS_OF[code])) {
    const content = { "application/json": { schema: { $ref: "#/components/schemas/Error" } } };
    const [declared, listed] = [operation.responses[status], group.map(publicCode).join(", ")];
    // A route that answers with a page can still be refused before its handler runs, and a program is told that in JSON.
    if (!declared?.content)
      operation.responses[status] = {
        description: declared ? `${declared.description} Or ${listed}` : listed,
        content,
      };
  }

  const json = operation.requestBody?.content["application/json"];
  if (json) operation.requestBody = { required: Boolean(json.schema.required), content: { "application/json": json } };
}
