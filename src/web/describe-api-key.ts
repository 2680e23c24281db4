import type { ApiKey } from "../core/api-keys/manage-keys.ts";
import type { Apps } from "../core/apps/apps.ts";
import type { Html } from "../platform/html.ts";
import type { Phrase } from "../platform/messages/messages.ts";
import { message, verbatim } from "../platform/messages/messages.ts";
import { view } from "../platform/pages/view.ts";
import source from "./views/api-key.eta" with { type: "text" };

export type DescribedKey = ApiKey & { opens: Phrase; description: Html };

const describe = view<ApiKey & { opens: Phrase }>(source);

/** For the lists of keys that a user and an admin see. */
export function describeApiKey(key: ApiKey, apps: Apps): DescribedKey {
  const opens = key.appId === null ? message("admin-api") : verbatim(apps.find(key.appId)?.name ?? key.appId);
  return { ...key, opens, description: describe({ ...key, opens }) };
}
