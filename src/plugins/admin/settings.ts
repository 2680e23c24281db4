import { t } from "elysia";
import type { Caller } from "../../core/sessions/identity.ts";
import { listSettings } from "../../platform/config/keys.ts";
import type { Setting } from "../../platform/config/setting.ts";
import { masked, namesOf, showSettings, valueAt } from "../../platform/config/show.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import type { Services } from "../../web/web.ts";
import { adminOperation } from "./admin-operation.ts";
import { adminPage } from "./admin-page.ts";
import settingsSource from "./views/settings.eta" with { type: "text" };

const READ_SETTINGS = adminOperation("GET /api/v1/admin/config");
const RELOAD_SETTINGS = adminOperation("POST /api/v1/admin/config/reload");

const settingsTable = view<{ rows: { key: string; value: string; isLive: boolean }[] }>(settingsSource);

const reloaded = t.Object({ applied: t.Array(t.String()), restart_required: t.Array(t.String()) });

function describeValue(value: unknown, setting: Setting): string {
  const isUnset = [value ?? []].flat().length === 0;
  return isUnset ? "–" : [masked(value, setting)].flat().join(", ");
}

export function settingsRoutes({
  settings,
  reloadSettings,
  web,
}: Pick<Services, "settings" | "reloadSettings" | "web">): Route[] {
  function settingsPage(): Page {
    const rows = [...listSettings(namesOf(settings()))].map(([key, setting]) => ({
      key,
      value: describeValue(valueAt(settings(), key), setting),
      isLive: setting.options.isLive ?? false,
    }));
    return adminPage("settings", message("menu-settings"), settingsTable({ rows }));
  }

  async function reload(caller: Caller): Promise<Page> {
    const { applied, restart_required } = await reloadSettings(caller);
    const notice =
      applied.length > 0 ? message("settings-applied", { keys: applied.join(", ") }) : message("settings-unchanged");
    const problem =
      restart_required.length > 0 ? message("settings-need-restart", { keys: restart_required.join(", ") }) : undefined;
    return { ...settingsPage(), notice, problem };
  }

  return [
    web.api(
      READ_SETTINGS,
      {
        summary: "The settings in force on this instance, secrets masked",
        answers: { 200: t.Object({}, { additionalProperties: true }) },
      },
      () => showSettings(settings()),
    ),
    web.api(
      RELOAD_SETTINGS,
      { summary: "Reload this instance's settings", answers: { 200: reloaded }, errors: ["validation_failed"] },
      ({ caller }) => reloadSettings(caller),
    ),
    web.page("/admin/settings", { who: "admin" }, settingsPage),
    web.form("/admin/settings", {
      operation: RELOAD_SETTINGS,
      fields: [],
      act: ({ caller }) => reload(caller),
      again: settingsPage,
    }),
  ];
}
