import { type Reply, redirect } from "../platform/http/reply.ts";
import { hasMessage, type Message, message } from "../platform/messages/messages.ts";
import type { Vault } from "../platform/secrets.ts";

const PURPOSE = "subject of a notice";

/** The URL of a page that shows `notice-<name>`. It holds only the name, so nobody can choose the words. */
export function withNotice(path: string, name: string): string {
  return `${path}${path.includes("?") ? "&" : "?"}done=${name}`;
}

export function redirectWithNotice(reply: Reply, path: string, name: string): Response {
  return redirect(reply, 303, withNotice(path, name));
}

/** For `notice-about-<name>`, which says whom or what it is about. That is sealed, so no log shows it and nobody can choose it. */
export function redirectWithNoticeAbout(
  { reply, vault }: { reply: Reply; vault: Vault },
  path: string,
  name: string,
  subject: string,
): Response {
  const sealed = vault.seal(`${PURPOSE} ${name}`, subject).toString("base64url");
  return redirect(reply, 303, `${withNotice(path, name)}&about=${sealed}`);
}

export function noticeIn({ url }: Request, vault: Vault): Message | undefined {
  const query = new URL(url).searchParams;
  const [name, sealed] = [query.get("done"), query.get("about")];
  if (name === null || name.startsWith("about-")) return undefined;
  if (sealed === null) return hasMessage(`notice-${name}`) ? message(`notice-${name}`) : undefined;
  const subject = vault.tryOpen(`${PURPOSE} ${name}`, Buffer.from(sealed, "base64url"));
  return subject === undefined ? undefined : message(`notice-about-${name}`, { name: subject });
}
