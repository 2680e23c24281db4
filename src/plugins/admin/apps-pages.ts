import { t } from "elysia";
import { listGroups } from "../../core/accounts/groups.ts";
import { type App, noSuchApp, usesOpenId } from "../../core/apps/app.ts";
import type { SavedApp } from "../../core/apps/manage-apps.ts";
import type { Html } from "../../platform/html.ts";
import { type Reply, redirect } from "../../platform/http/reply.ts";
import { message, verbatim } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { gateUrl } from "../../web/gate-url.ts";
import { redirectWithNoticeAbout } from "../../web/notices.ts";
import { views as sharedViews } from "../../web/views.ts";
import type { Services } from "../../web/web.ts";
import { adminPage } from "./admin-page.ts";
import { APP_FIELDS, type AppForm, changeIn, formFor, hasOpenIdValues } from "./app-form.ts";
import { CHANGE_APP, CREATE_APP, DELETE_APP, LIST_APPS, REPLACE_SECRET } from "./apps-api.ts";
import type { Recipe } from "./recipes.ts";
import { RECIPE_FILES, recipesFor } from "./recipes.ts";
import appSource from "./views/app.eta" with { type: "text" };
import appFieldsSource from "./views/app-fields.eta" with { type: "text" };
import replaceSecretSource from "./views/app-replace-secret.eta" with { type: "text" };
import secretSource from "./views/app-secret.eta" with { type: "text" };
import appsSource from "./views/apps.eta" with { type: "text" };
import newAppSource from "./views/new-app.eta" with { type: "text" };

type Groups = Awaited<ReturnType<typeof listGroups>>;

const appList = view<{ apps: App[] }>(appsSource);
const appFields = view<{ form: AppForm; groups: Groups; isOpenIdShown: boolean }>(appFieldsSource);
const newApp = view<{ id: string; fields: Html }>(newAppSource);
const appView = view<{
  app: App;
  admitted: Groups;
  gateUrl: Html;
  recipes: (Recipe & { snippet: Html })[];
  usesOpenId: boolean;
  values: Html[];
  fields: Html;
}>(appSource);
const secretView = view<{ app: App; values: Html[] }>(secretSource);
const replaceSecret = view<{ app: App }>(replaceSecretSource);

const fieldsOf = (form: AppForm, groups: Groups): Html =>
  appFields({ form, groups, isOpenIdShown: hasOpenIdValues(form) });

const PATH = "/admin/apps";
// Not under PATH, where it would hide an app of that id.
const NEW_PATH = "/admin/new-app";

const params = t.Object({ id: t.String() });

function deletePage({ id, name }: App): Page {
  const back = `${PATH}/${id}`;
  const warning = message("delete-app-warning", { name });
  return {
    title: message("delete-app-title"),
    body: sharedViews.confirm({ warning, action: `${back}/delete`, label: message("delete-for-good"), back }),
  };
}

export function appPageRoutes({
  settings,
  db,
  vault,
  apps,
  appManager,
  web,
}: Pick<Services, "settings" | "db" | "vault" | "apps" | "appManager" | "web">): Route[] {
  async function find(id: string): Promise<App> {
    // Another instance may have changed it a moment ago.
    await apps.catchUp();
    const app = apps.find(id);
    if (!app) throw noSuchApp();
    return app;
  }

  /** What an OpenID client asks for in its own settings. */
  function clientValues({ id }: App, secret?: string): Html[] {
    const issuer = settings().server.public_url;
    return [
      ...(secret ? [{ id: "client-secret", label: message("secret"), value: secret }] : []),
      { id: "client-id", label: message("client-id"), value: id },
      { id: "issuer", label: message("issuer"), value: issuer },
      { id: "discovery-url", label: message("discovery-url"), value: `${issuer}/.well-known/openid-configuration` },
      { id: "scopes", label: message("scopes"), value: "openid email profile groups" },
    ].map(sharedViews.copyable);
  }

  function secretPage(app: App, secret: string): Page {
    return adminPage("apps", message("new-secret-title"), secretView({ app, values: clientValues(app, secret) }));
  }

  /** Only its hash is stored, so a new secret is shown in this answer and not after a redirect. */
  function afterSaving(reply: Reply, { app, secret }: SavedApp, notice: string): Page | Response {
    return secret
      ? secretPage(app, secret)
      : redirectWithNoticeAbout({ reply, vault }, `${PATH}/${app.id}`, notice, app.name);
  }

  async function newAppPage(form = { ...formFor(), id: "" }): Promise<Page> {
    const fields = fieldsOf(form, await listGroups(db, apps.all()));
    return adminPage("apps", message("add-app"), newApp({ id: form.id, fields }));
  }

  async function appPage(id: string, form?: AppForm): Promise<Page> {
    const app = await find(id);
    const groups = await listGroups(db, apps.all());
    const body = appView({
      app,
      admitted: groups.filter(({ name }) => app.groups.includes(name)),
      gateUrl: sharedViews.copyable({ id: "gate-url", label: message("gate-url"), value: gateUrl(settings(), app) }),
      recipes: recipesFor(settings(), app).map((recipe) => ({
        ...recipe,
        snippet: sharedViews.copyable({
          id: `recipe-${recipe.proxy}`,
          label: message("recipe-for", { proxy: recipe.proxy }),
          value: recipe.configuration,
        }),
      })),
      usesOpenId: usesOpenId(app),
      values: clientValues(app),
      fields: fieldsOf(form ?? formFor(app), groups),
    });
    return adminPage("apps", verbatim(app.name), body);
  }

  return [
    ...Object.entries(RECIPE_FILES).map(([name, content]) =>
      web.page(
        `/admin/recipes/${name}`,
        { operation: LIST_APPS },
        () =>
          new Response(content, {
            headers: {
              "content-type": "text/plain; charset=utf-8",
              "content-disposition": `attachment; filename="${name}"`,
            },
          }),
      ),
    ),
    web.page(PATH, { operation: LIST_APPS }, async () => {
      await apps.catchUp();
      return adminPage("apps", message("menu-apps"), appList({ apps: apps.all() }));
    }),
    web.page(NEW_PATH, { operation: CREATE_APP }, () => newAppPage()),
    web.form(NEW_PATH, {
      operation: CREATE_APP,
      fields: ["id", ...APP_FIELDS, "shown"],
      async act({ caller, reply, body }) {
        const saved = await appManager.create(caller, { ...changeIn(body), id: body.id });
        // The notice of an added app tells how to go on with the gate.
        return afterSaving(reply, saved, usesOpenId(saved.app) ? "app-saved" : "app-added");
      },
      again: ({ body }) => newAppPage(body),
    }),
    web.page(`${PATH}/:id`, { operation: LIST_APPS, params }, ({ params }) => appPage(params.id)),
    web.form(`${PATH}/:id`, {
      operation: CHANGE_APP,
      params,
      fields: [...APP_FIELDS, "shown"],
      async act({ caller, reply, params, body }) {
        return afterSaving(reply, await appManager.change(caller, params.id, changeIn(body)), "app-saved");
      },
      again: ({ params, body }) => appPage(params.id, body),
    }),
    web.page(`${PATH}/:id/secret`, { operation: REPLACE_SECRET, params }, async ({ reply, params }) => {
      const app = await find(params.id);
      if (app.source === "settings" || !app.isConfidential) return redirect(reply, 302, `${PATH}/${app.id}`);
      return { title: message("replace-secret-title"), body: replaceSecret({ app }) };
    }),
    web.form(`${PATH}/:id/secret`, {
      operation: REPLACE_SECRET,
      params,
      fields: ["revoke_previous"],
      async act({ caller, params, body }) {
        const app = await find(params.id);
        const secret = await appManager.replaceSecret(caller, app.id, { revokesPrevious: body.revoke_previous !== "" });
        return secretPage(app, secret);
      },
      again: ({ params }) => appPage(params.id),
    }),
    web.page(`${PATH}/:id/delete`, { operation: DELETE_APP, params }, async ({ reply, params }) => {
      const app = await find(params.id);
      return app.source === "settings" ? redirect(reply, 302, `${PATH}/${app.id}`) : deletePage(app);
    }),
    web.form(`${PATH}/:id/delete`, {
      operation: DELETE_APP,
      params,
      fields: ["confirmed"],
      async act({ caller, reply, params, body }) {
        const app = await find(params.id);
        if (!body.confirmed) return deletePage(app);
        await appManager.remove(caller, params.id);
        return redirectWithNoticeAbout({ reply, vault }, PATH, "app-deleted", app.name);
      },
      again: ({ params }) => appPage(params.id),
    }),
  ];
}
