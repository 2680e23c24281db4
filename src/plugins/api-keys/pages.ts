import { t } from "elysia";
import { noSuchApiKey } from "../../core/api-keys/manage-keys.ts";
import { type Caller, invalidToken } from "../../core/sessions/identity.ts";
import { validationFailed } from "../../platform/errors.ts";
import type { Html } from "../../platform/html.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import type { DescribedKey } from "../../web/describe-api-key.ts";
import { describeApiKey } from "../../web/describe-api-key.ts";
import { redirectWithNotice } from "../../web/notices.ts";
import type { Typed } from "../../web/shared-pages.ts";
import { views as sharedViews } from "../../web/views.ts";
import type { Services } from "../../web/web.ts";
import { CREATE_KEY, REMOVE_KEY } from "./api.ts";
import { type Target, targetsFor } from "./targets.ts";
import keysSource from "./views/keys.eta" with { type: "text" };
import madeSource from "./views/made.eta" with { type: "text" };
import makeSource from "./views/make.eta" with { type: "text" };

const keyList = view<{ keys: DescribedKey[]; mayMake: boolean; areOff: boolean }>(keysSource);
const make = view<{ targets: Target[]; typed: Typed }>(makeSource);
const made = view<{ target: Target; values: Html[] }>(madeSource);

const PATH = "/account/api-keys";

const params = t.Object({ id: t.String() });

function madePage(key: string, target: Target): Page {
  // A URL may hold characters that a shell would act on.
  const command = `curl -H "Authorization: Bearer $API_KEY" '${target.url.replaceAll("'", "'\\''")}'`;
  const values = [
    sharedViews.copyable({ id: "api-key", label: message("the-key"), value: key }),
    sharedViews.copyable({ id: "example", label: message("api-key-example"), value: command }),
  ];
  return { title: message("new-api-key"), body: made({ target, values }) };
}

export function pageRoutes({
  settings,
  accounts,
  apps,
  apiKeys,
  web,
}: Pick<Services, "settings" | "accounts" | "apps" | "apiKeys" | "web">): Route[] {
  async function targetsOf({ userId, amr }: Caller): Promise<Target[]> {
    const account = await accounts.find(userId);
    if (!account) throw invalidToken();
    return targetsFor(settings(), apps.all(), account, amr);
  }

  async function makePage(caller: Caller, typed: Typed = {}): Promise<Page> {
    return { title: message("make-api-key"), body: make({ targets: await targetsOf(caller), typed }) };
  }

  async function removePage({ userId }: Caller, id: string): Promise<Page> {
    const key = (await apiKeys.list(userId)).find((each) => each.id === id.toLowerCase());
    if (!key) throw noSuchApiKey();
    const { name, opens } = describeApiKey(key, apps);
    const warning = message("remove-api-key-warning", { name, opens });
    const body = sharedViews.confirm({
      warning,
      action: `${PATH}/${key.id}/remove`,
      label: message("remove"),
      back: "/account",
    });
    return { title: message("remove-api-key-title"), body };
  }

  web.addAccountSection({
    area: "security",
    position: 50,
    async render({ account, caller }) {
      const keys = (await apiKeys.list(account.user_id)).map((key) => describeApiKey(key, apps));
      const mayMake = targetsFor(settings(), apps.all(), account, caller.amr).length > 0;
      return keys.length > 0 || mayMake ? keyList({ keys, mayMake, areOff: !settings().auth.api_keys.enabled }) : "";
    },
  });

  return [
    web.page(PATH, { operation: CREATE_KEY }, ({ caller }) => makePage(caller)),
    web.form(PATH, {
      operation: CREATE_KEY,
      fields: ["name", "target", "expires_in_days"],
      async act({ caller, body: { target: chosen, ...given } }) {
        const target = (await targetsOf(caller)).find(({ id, needsFactor }) => id === chosen && !needsFactor);
        if (!target) throw validationFailed([message("target-not-offered")]);
        const { key } = await apiKeys.create(caller, { ...given, app: target.appId, admin: !target.appId });
        return madePage(key, target);
      },
      again: ({ caller, body }) => makePage(caller, body),
    }),
    web.page(`${PATH}/:id/remove`, { operation: REMOVE_KEY, params }, ({ caller, params }) =>
      removePage(caller, params.id),
    ),
    web.form(`${PATH}/:id/remove`, {
      operation: REMOVE_KEY,
      params,
      fields: [],
      async act({ caller, reply, params }) {
        await apiKeys.remove(caller, params.id);
        return redirectWithNotice(reply, "/account", "api-key-removed");
      },
    }),
  ];
}
