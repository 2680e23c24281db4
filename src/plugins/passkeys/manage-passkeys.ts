import { t } from "elysia";
import { noSuchPasskey, type Passkey } from "../../core/factors/passkeys.ts";
import type { Caller } from "../../core/sessions/identity.ts";
import type { Content } from "../../platform/html.ts";
import { nullable, time } from "../../platform/http/describe.ts";
import { empty } from "../../platform/http/reply.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { redirectWithNotice } from "../../web/notices.ts";
import { operation, SESSION_ACCESS } from "../../web/operation.ts";
import { views as sharedViews } from "../../web/views.ts";
import type { Services } from "../../web/web.ts";
import { addPasskeyForm } from "./add-passkey.ts";
import passkeysSource from "./views/passkeys.eta" with { type: "text" };
import renameSource from "./views/rename.eta" with { type: "text" };

// These work while passkeys are switched off, so that one can still be removed.
const rules = { who: "user", access: SESSION_ACCESS, limit: "session" } as const;
const LIST_PASSKEYS = operation("GET /api/v1/auth/me/passkeys", rules);
const RENAME_PASSKEY = operation("PATCH /api/v1/auth/me/passkeys/:id", rules);
const REMOVE_PASSKEY = operation("DELETE /api/v1/auth/me/passkeys/:id", { ...rules, recent: true });

const passkeyList = view<{ passkeys: Passkey[]; addForm: Content }>(passkeysSource);
const rename = view<{ id: string; name: string }>(renameSource);

const params = t.Object({ id: t.String() });
const passkeySchema = t.Object({
  id: t.String(),
  name: t.String(),
  created_at: time,
  last_used_at: nullable(time),
  backed_up: t.Boolean(),
});

function toJson({ id, name, createdAt, lastUsedAt, isBackedUp }: Passkey): object {
  return { id, name, created_at: createdAt, last_used_at: lastUsedAt, backed_up: isBackedUp };
}

const renamePage = (passkey: { id: string; name: string }): Page => ({
  title: message("rename-passkey"),
  body: rename(passkey),
});

function removePage({ id, name }: Passkey): Page {
  const warning = message("remove-passkey-warning", { name });
  const action = `/account/passkeys/${id}/remove`;
  return {
    title: message("remove-passkey-title"),
    body: sharedViews.confirm({ warning, action, label: message("remove"), back: "/account" }),
  };
}

export function managePasskeyRoutes({
  settings,
  passkeys,
  factors,
  web,
}: Pick<Services, "settings" | "passkeys" | "factors" | "web">): Route[] {
  async function find({ userId }: Caller, id: string): Promise<Passkey> {
    const passkey = (await passkeys.list(userId)).find((each) => each.id === id.toLowerCase());
    if (!passkey) throw noSuchPasskey();
    return passkey;
  }

  web.addAccountSection({
    area: "security",
    position: 20,
    async render({ account, mayAddCredential }) {
      const list = account.second_factors.includes("passkey") ? await passkeys.list(account.user_id) : [];
      const addForm = mayAddCredential ? addPasskeyForm(settings(), { isMain: list.length === 0 }) : "";
      return list.length > 0 || addForm ? passkeyList({ passkeys: list, addForm }) : "";
    },
  });

  return [
    web.api(
      LIST_PASSKEYS,
      { summary: "The caller's passkeys", answers: { 200: t.Object({ passkeys: t.Array(passkeySchema) }) } },
      async ({ caller }) => ({ passkeys: (await passkeys.list(caller.userId)).map(toJson) }),
    ),
    web.api(
      RENAME_PASSKEY,
      {
        summary: "Rename a passkey",
        params,
        body: t.Object({ name: t.String() }),
        answers: { 200: passkeySchema },
        errors: ["not_found"],
      },
      async ({ caller, params, body }) => {
        await factors.renamePasskey(caller, params.id, body.name);
        return toJson(await find(caller, params.id));
      },
    ),
    web.api(
      REMOVE_PASSKEY,
      { summary: "Remove a passkey", params, answers: { 204: "Removed." }, errors: ["not_found"] },
      async ({ caller, reply, params }) => {
        await factors.removePasskey(caller, params.id);
        return empty(reply, 204);
      },
    ),
    web.page("/account/passkeys/:id", { operation: RENAME_PASSKEY, params }, async ({ caller, params }) =>
      renamePage(await find(caller, params.id)),
    ),
    web.form("/account/passkeys/:id", {
      operation: RENAME_PASSKEY,
      params,
      fields: ["name"],
      async act({ caller, reply, params, body }) {
        await factors.renamePasskey(caller, params.id, body.name);
        return redirectWithNotice(reply, "/account", "passkey-renamed");
      },
      again: async ({ caller, params, body }) => renamePage({ ...(await find(caller, params.id)), ...body }),
    }),
    web.page("/account/passkeys/:id/remove", { operation: REMOVE_PASSKEY, params }, async ({ caller, params }) =>
      removePage(await find(caller, params.id)),
    ),
    web.form("/account/passkeys/:id/remove", {
      operation: REMOVE_PASSKEY,
      params,
      fields: [],
      async act({ caller, reply, params }) {
        await factors.removePasskey(caller, params.id);
        return redirectWithNotice(reply, "/account", "passkey-removed");
      },
    }),
  ];
}
