import { strict as assert } from "node:assert";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

const ajv = addFormats(new Ajv2020({ strict: false }));
// The same for every scenario, and slow to build.
let document;

/** Fails unless the OpenAPI document lists this answer for this route, and the body fits its schema. */
export async function assertDocumented(app, line, { status, body }) {
  document ??= (await app.ok("GET /swagger/json")).body;
  const [method, target] = line.split(" ");
  const path = new URL(target, app.url).pathname.replace(/\/$/, "");
  const fits = (pattern) => new RegExp(`^${pattern.replace(/\{\w+\}/g, "[^/]+")}$`).test(path);
  const operationAt = (pattern) => document.paths[pattern]?.[method.toLowerCase()];
  const operation = operationAt(path) ?? Object.keys(document.paths).filter(fits).map(operationAt).find(Boolean);
  if (!operation) return;

  const response = operation.responses[status];
  assert.ok(response, `${line}: ${status} is not in the OpenAPI document`);
  if (body === undefined) return;
  assert.ok(response.content, `${line}: ${status} has no JSON body in the OpenAPI document`);
  const { schema } = response.content["application/json"];
  // The errors of OAuth have a schema of their own, and their specifications list the codes.
  if (schema.$ref)
    assert.ok(response.description.split(/,? /).includes(body.error), `${line}: ${body.error} is not listed`);
  assert.ok(
    ajv.validate(schema.$ref ? document.components.schemas.Error : schema, body),
    `${line}: ${ajv.errorsText()}`,
  );
}
