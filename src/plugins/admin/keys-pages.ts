import { nextRotation } from "../../core/keys/key-jobs.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { redirectWithNotice } from "../../web/notices.ts";
import { setSessionCookies } from "../../web/session-cookies.ts";
import { views as sharedViews } from "../../web/views.ts";
import type { Services } from "../../web/web.ts";
import { adminPage } from "./admin-page.ts";
import { describeKey, ROTATE_KEYS } from "./keys-api.ts";
import keysSource from "./views/keys.eta" with { type: "text" };

type ListedKey = ReturnType<typeof describeKey>;

const keyList = view<{ keys: ListedKey[]; providerKeys: ListedKey[]; nextRotation: Date | null; now: number }>(
  keysSource,
);

function confirmEmergency(): Page {
  const body = sharedViews.confirm({
    warning: message("emergency-warning"),
    action: "/admin/keys/emergency",
    label: message("emergency-button"),
    back: "/admin/keys",
  });
  return { title: message("emergency-title"), body };
}

export function keyPageRoutes({
  settings,
  clock,
  vault,
  keyring,
  keys,
  web,
}: Pick<Services, "settings" | "clock" | "vault" | "keyring" | "keys" | "web">): Route[] {
  return [
    web.page("/admin/keys", { who: "admin" }, async () => {
      await keyring.catchUp();
      const all = keyring.all();
      const body = keyList({
        keys: all.map((key) => describeKey(vault, key)),
        providerKeys: keyring.provider.all().map((key) => describeKey(vault, key)),
        nextRotation: nextRotation(settings(), all[0]),
        now: clock.now(),
      });
      return adminPage("keys", message("signing-keys"), body);
    }),
    web.form("/admin/keys/rotate", {
      operation: ROTATE_KEYS,
      fields: [],
      async act({ caller, reply }) {
        await keys.rotate(caller, { isEmergency: false });
        return redirectWithNotice(reply, "/admin/keys", "rotated");
      },
    }),
    web.page("/admin/keys/emergency", { who: "admin" }, confirmEmergency),
    web.form("/admin/keys/emergency", {
      operation: ROTATE_KEYS,
      fields: ["confirmed"],
      async act({ caller, reply, body }) {
        if (!body.confirmed) return confirmEmergency();
        await keys.rotate(caller, { isEmergency: true });
        setSessionCookies(settings(), reply);
        return redirectWithNotice(reply, "/login", "emergency");
      },
    }),
  ];
}
