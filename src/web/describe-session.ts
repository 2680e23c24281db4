import type { ListedSession } from "../core/sessions/sessions.ts";
import { deviceName } from "../platform/device-name.ts";
import type { Content, Html } from "../platform/html.ts";
import { message, type Phrase } from "../platform/messages/messages.ts";
import { view } from "../platform/pages/view.ts";
import { howSignedIn } from "./methods.ts";
import source from "./views/session.eta" with { type: "text" };

export type DescribedSession = ListedSession & { description: Html };

const describe = view<ListedSession & { device: Content; how: Phrase }>(source);

/** For the lists of sessions that a user and an admin see. */
export async function describeSession(session: ListedSession): Promise<DescribedSession> {
  const { method, userAgent, appName } = session;
  const device = appName ?? (await deviceName(userAgent)) ?? (userAgent?.slice(0, 60) || message("unknown-device"));
  return { ...session, description: describe({ ...session, device, how: howSignedIn(method) }) };
}
