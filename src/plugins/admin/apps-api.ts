import { t } from "elysia";
import { listGroups } from "../../core/accounts/groups.ts";
import type { App } from "../../core/apps/app.ts";
import type { SavedApp } from "../../core/apps/manage-apps.ts";
import { fieldFault, validationFailed } from "../../platform/errors.ts";
import { jsonBody } from "../../platform/http/body.ts";
import { integer, nullable } from "../../platform/http/describe.ts";
import { empty } from "../../platform/http/reply.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Route } from "../../web/api-route.ts";
import { SESSION_ACCESS } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import { adminOperation } from "./admin-operation.ts";

const read = { access: SESSION_ACCESS };
const write = { ...read, givesLastingPower: true };
const LIST_GROUPS = adminOperation("GET /api/v1/admin/groups", read);
export const LIST_APPS = adminOperation("GET /api/v1/admin/apps", read);
export const CREATE_APP = adminOperation("POST /api/v1/admin/apps", write);
export const CHANGE_APP = adminOperation("PATCH /api/v1/admin/apps/:id", write);
export const DELETE_APP = adminOperation("DELETE /api/v1/admin/apps/:id", write);
export const REPLACE_SECRET = adminOperation("POST /api/v1/admin/apps/:id/secret", write);

const params = t.Object({ id: t.String() });
const texts = t.Array(t.String());
const fields = {
  name: t.String(),
  url: t.String(),
  groups: texts,
  require_second_factor: t.Boolean(),
  allow_preflight: t.Boolean(),
  redirect_uris: texts,
  post_logout_redirect_uris: texts,
  backchannel_logout_uri: t.String(),
  consent: t.Boolean(),
  grants: texts,
  resources: texts,
  confidential: t.Boolean({ description: "Whether the app has a secret." }),
};
const change = t.Partial(t.Object({ ...fields, secret: t.String({ description: "Refused: send `confidential`." }) }));
const appSchema = t.Object({
  id: t.String(),
  ...fields,
  url: nullable(t.String()),
  backchannel_logout_uri: nullable(t.String()),
  source: t.String({ enum: ["settings", "api"] }),
});
const secret = t.String({ description: "Shown only this once." });
const savedSchema = t.Object({ ...appSchema.properties, secret: t.Optional(secret) });

function toJson({ home: _, isConfidential, url, backchannel_logout_uri, ...app }: App): object {
  return {
    ...app,
    url: url ?? null,
    backchannel_logout_uri: backchannel_logout_uri ?? null,
    confidential: isConfidential,
  };
}

const savedToJson = ({ app, secret }: SavedApp): object => ({ ...toJson(app), secret });

/** Ignoring a chosen secret would leave the app public, which its admin would not expect. */
function assertNoSecret(body: { secret?: string }): void {
  if (body.secret !== undefined) throw validationFailed([fieldFault("secret", message("secret-is-generated"))]);
}

export function appApiRoutes({
  db,
  apps,
  appManager,
  web,
}: Pick<Services, "db" | "apps" | "appManager" | "web">): Route[] {
  const tag = "Groups and apps";

  return [
    web.api(
      LIST_GROUPS,
      {
        tag,
        summary: "List the groups that a user or an app names",
        answers: { 200: t.Object({ groups: t.Array(t.Object({ name: t.String(), members: integer() })) }) },
      },
      async () => ({ groups: await listGroups(db, apps.all()) }),
    ),
    web.api(
      LIST_APPS,
      {
        tag,
        summary: "List the apps, also those of the settings",
        answers: { 200: t.Object({ apps: t.Array(appSchema) }) },
      },
      async () => {
        // Another instance may have changed one a moment ago.
        await apps.catchUp();
        return { apps: apps.all().map(toJson) };
      },
    ),
    web.api(
      CREATE_APP,
      {
        tag,
        summary: "Make an app",
        body: t.Object({ id: t.String(), ...change.properties }),
        answers: { 201: savedSchema },
        errors: ["conflict"],
      },
      async ({ caller, reply, body }) => {
        assertNoSecret(body);
        const saved = await appManager.create(caller, body);
        reply.status = 201;
        return savedToJson(saved);
      },
    ),
    web.api(
      CHANGE_APP,
      {
        tag,
        summary: "Change an app",
        description: "An empty text takes a field back to its default.",
        params,
        body: change,
        parse: jsonBody,
        answers: { 200: savedSchema },
        errors: ["not_found", "conflict"],
      },
      async ({ caller, params, body }) => {
        assertNoSecret(body);
        return savedToJson(await appManager.change(caller, params.id, body));
      },
    ),
    web.api(
      DELETE_APP,
      {
        tag,
        summary: "Delete an app and its API keys",
        params,
        answers: { 204: "Deleted." },
        errors: ["not_found", "conflict"],
      },
      async ({ caller, reply, params }) => {
        await appManager.remove(caller, params.id);
        return empty(reply, 204);
      },
    ),
    web.api(
      REPLACE_SECRET,
      {
        tag,
        summary: "Give an app a new secret",
        description: "The old one works for 24 hours, unless `revoke_previous` is set.",
        params,
        body: t.Object({ revoke_previous: t.Optional(t.Boolean()) }),
        answers: { 200: t.Object({ secret }) },
        errors: ["not_found", "conflict"],
      },
      async ({ caller, params, body }) => ({
        secret: await appManager.replaceSecret(caller, params.id, { revokesPrevious: body.revoke_previous === true }),
      }),
    ),
  ];
}
