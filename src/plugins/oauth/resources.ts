import type { AppAccess, Entrant } from "../../core/apps/access.ts";
import { accessTo } from "../../core/apps/access.ts";
import type { App } from "../../core/apps/app.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Services } from "../../web/web.ts";
import type { OAuthClient } from "./clients.ts";
import { OAuthError } from "./errors.ts";

// Clients that pass a resource through a URL parser add a slash to a bare origin.
export const isSameResource = (one: string, other: string): boolean =>
  one.replace(/\/$/, "") === other.replace(/\/$/, "");

export const listsResource = ({ resources }: App, resource: string): boolean =>
  resources.some((each) => isSameResource(each, resource));

/** The resource as the operator has spelled it, which becomes the token's audience (RFC 8707 2). */
export function parseResource(asked: string | undefined, client: OAuthClient): string | null {
  if (asked === undefined && client.documentHost) throw new OAuthError("invalid_target", message("oauth-one-resource"));
  if (asked === undefined) return null;
  const listed = client.resources.find((each) => isSameResource(each, asked));
  if (!listed) throw new OAuthError("invalid_target", message("oauth-unlisted-resource"));
  return listed;
}

/** For a token with a resource, the person must also pass the rules of every app that lists it. */
export function accessThrough(
  { settings, apps }: Pick<Services, "settings" | "apps">,
  client: App,
  account: Entrant,
  { resource, amr }: { resource: string | null; amr: readonly string[] },
): AppAccess {
  if (resource !== null && !listsResource(client, resource)) return "refused";
  const owners = resource === null ? [] : apps.all().filter((app) => listsResource(app, resource));
  const answers = [client, ...owners].map((app) => accessTo(settings(), app, account, amr));
  return answers.includes("refused") ? "refused" : (answers.find((answer) => answer !== "allowed") ?? "allowed");
}
