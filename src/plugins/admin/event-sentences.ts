import type { Apps } from "../../core/apps/apps.ts";
import type { RecordedEvent } from "../../core/audit/list-events.ts";
import { type Html, html } from "../../platform/html.ts";
import type { Json } from "../../platform/json.ts";
import type { Phrase } from "../../platform/messages/messages.ts";
import { hasMessage, listOf, type Message, message } from "../../platform/messages/messages.ts";
import { view } from "../../platform/pages/view.ts";
import { howSignedIn } from "../../web/methods.ts";
import eventsSource from "./views/events.eta" with { type: "text" };

const render = view<{
  events: { at: Date; ip: string | null; sentences: Message[]; actor: Phrase | false; reason: Phrase | false }[];
}>(eventsSource);

/** What a sentence can mention. An event from an earlier version may lack any part of its `detail`. */
interface Facts {
  detail: Json;
  user: Phrase;
  app: Phrase;
  userId: number | null;
}

const textsIn = (value: unknown): string[] => (Array.isArray(value) ? value.map(String) : []);

function changesToUser({ detail, user }: Facts): Message[] {
  const { admin, disabled, address, fields, passkey, issuer } = detail;
  const groups = Object(detail.groups);
  const [added, removed] = [textsIn(groups.added), textsIn(groups.removed)];
  const sentences = [
    admin !== undefined && message(admin ? "event-promoted" : "event-demoted", { user }),
    disabled !== undefined && message(disabled ? "event-disabled" : "event-enabled", { user }),
    added.length > 0 && message("event-groups-added", { user, groups: listOf(added) }),
    removed.length > 0 && message("event-groups-removed", { user, groups: listOf(removed) }),
    address !== undefined && message(address === "proven" ? "event-address-proven" : "event-address-changed", { user }),
    fields !== undefined && message("event-names-changed", { user }),
    passkey !== undefined && message("event-passkey-renamed", { user }),
    issuer !== undefined && message("event-identity-linked", { user, issuer: String(issuer) }),
  ].filter((sentence) => sentence !== false);
  return sentences.length > 0 ? sentences : [message("event-user_changed", { user })];
}

/** The trail keeps no address, but it does say what the invitation promised. */
function invitation({ detail }: Facts): Message[] {
  const groups = textsIn(detail.groups);
  return [
    message("event-invitation_sent"),
    ...(detail.admin ? [message("event-invitation-admin")] : []),
    ...(groups.length > 0 ? [message("event-invitation-groups", { groups: listOf(groups) })] : []),
  ];
}

/** The key of a more exact sentence than `event-<name>`, where the detail allows one. */
function variantOf(event: string, { detail, userId }: Facts): string | undefined {
  if (event === "sign_in_failed" && detail.field) return "event-wrong-current-password";
  if (event === "signed_out" && detail.all) return "event-signed-out-everywhere";
  if (event === "password_reset_requested" && userId === null) return "event-reset-for-nobody";
  if (event === "factor_added") return detail.factor === "totp" ? "event-totp-added" : "event-passkey-added";
  if (event === "factor_removed" && detail.factor === "totp") return "event-totp-removed";
  if (event === "factor_removed" && detail.factor === "passkey") return "event-passkey-removed";
  if (event === "secret_rotated" && detail.reason === "emergency") return "event-emergency";
  if (event === "config_reloaded" && textsIn(detail.changes).length > 0) return "event-settings-changed";
  return undefined;
}

function sentencesOf(event: string, facts: Facts): Message[] {
  if (event === "user_changed") return changesToUser(facts);
  if (event === "invitation_sent") return invitation(facts);
  const { detail, user, app, userId } = facts;
  const key = variantOf(event, facts) ?? `event-${event}`;
  // A newer version may have recorded an event that this one does not know.
  if (!hasMessage(key)) return [message("event-unknown", { event })];
  const changes: Json[] = Array.isArray(detail.changes) ? detail.changes : [];
  return [
    message(key, {
      user,
      app,
      id: userId ?? 0,
      how: howSignedIn(String(detail.method)),
      count: Number(detail.count),
      setting: String(detail.setting),
      fields: textsIn(detail.fields).join(", "),
      keys: changes.map(({ key }) => key).join(", "),
    }),
  ];
}

function nameOf(userId: number | null, username: string | null): Phrase {
  if (userId === null) return message("someone");
  return username === null
    ? message("deleted-user", { id: userId })
    : html`<a href="/admin/users/${userId}">${username}</a>`;
}

/** Events as sentences, such as "ann signed in with a passkey." */
export function eventList(events: RecordedEvent[], apps: Apps): Html {
  const described = events.map(({ at, event, ip, userId, username, actorId, actorName, ...stored }) => {
    const detail: Json = JSON.parse(stored.detail);
    const app =
      typeof detail.app === "string"
        ? html`<strong>${apps.find(detail.app)?.name ?? detail.app}</strong>`
        : message("admin-api");
    const reasonKey = `refusal-${detail.reason}`;
    return {
      at,
      ip,
      sentences: sentencesOf(event, { detail, user: nameOf(userId, username), app, userId }),
      actor: actorId !== null && actorId !== userId && nameOf(actorId, actorName),
      reason: event === "sign_in_failed" && hasMessage(reasonKey) && message(reasonKey),
    };
  });
  return render({ events: described });
}
