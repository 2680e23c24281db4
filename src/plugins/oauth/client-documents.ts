import { LRUCache } from "lru-cache";
import type { App } from "../../core/apps/app.ts";
import { uri } from "../../platform/config/app-schema.ts";
import { callOut } from "../../platform/http/call-out.ts";
import { parseJsonObject } from "../../platform/json.ts";
import { parseLabel } from "../../platform/label.ts";
import { message } from "../../platform/messages/messages.ts";
import { networkFailureOf } from "../../platform/network-failure.ts";
import type { Services } from "../../web/web.ts";
import { OAuthError } from "./errors.ts";
import { isSecureUri } from "./redirect-uri.ts";

// This follows the IETF draft "OAuth Client ID Metadata Document".

type Described = Pick<App, "name" | "redirect_uris">;

const LIMITS = { deadlineMs: 5000, maxBytes: 16 * 1024 };
const MAX_ID_LENGTH = 500;
const KEEP_MS = 300_000;
const KEEP_FAULT_MS = 5000;

const faulty = (reason: string): OAuthError =>
  new OAuthError("invalid_client", message("oauth-bad-document", { reason }));

/** The id must be an https URL with a path, written as a parser would write it, so that it has one meaning. */
export function documentHostOf(clientId: string): string | undefined {
  const url = clientId.length <= MAX_ID_LENGTH && !clientId.includes("#") ? URL.parse(clientId) : null;
  const isPlain = url?.protocol === "https:" && url.href === clientId && !url.username && !url.password;
  return isPlain && url.pathname !== "/" ? url.host : undefined;
}

function parsedOrNull<Value>(parse: (text: string) => Value, value: unknown): Value | null {
  try {
    return typeof value === "string" ? parse(value) : null;
  } catch {
    return null;
  }
}

/** Whatever else the document says is ignored. */
export function parseDocument(clientId: string, text: string): Described {
  const document = parseJsonObject(text);
  if (!document) throw faulty("it is not a JSON object");
  if (document.client_id !== clientId) throw faulty("its client_id is not its own URL");
  const listed: unknown[] = Array.isArray(document.redirect_uris) ? document.redirect_uris : [];
  const redirect_uris = listed.flatMap((each) => parsedOrNull(uri, each) ?? []).filter(isSecureUri);
  if (redirect_uris.length === 0) throw faulty("it has no usable redirect_uris");
  // Anyone can choose any name, so it is never shown without the host that vouches for it.
  const [name, { host }] = [parsedOrNull(parseLabel, document.client_name), new URL(clientId)];
  return { name: name ? `${name.toWellFormed()} (${host})` : host, redirect_uris };
}

async function fetchDocument(clientId: string): Promise<Described> {
  const init = { headers: { accept: "application/json" } };
  const { status, text } = await callOut(clientId, init, LIMITS).catch((error: unknown) => {
    throw faulty(networkFailureOf(error)?.reason ?? "the connection failed");
  });
  if (status !== 200) throw faulty(`its server answered ${status}`);
  if (text === undefined) throw faulty("it is larger than 16 KiB");
  return parseDocument(clientId, text);
}

export function createDocumentReader({ clock }: Pick<Services, "clock">): (clientId: string) => Promise<Described> {
  const documents = new LRUCache<string, Promise<Described>>({ max: 200, ttl: KEEP_MS, ttlResolution: 0, perf: clock });

  return (clientId) => {
    const known = documents.get(clientId);
    if (known) return known;
    const document = fetchDocument(clientId);
    documents.set(clientId, document);
    document.catch(() => {
      documents.delete(clientId);
      documents.set(clientId, document, { ttl: KEEP_FAULT_MS });
    });
    return document;
  };
}
