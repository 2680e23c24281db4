import { message } from "../../platform/messages/messages.ts";
import { OAuthError } from "./errors.ts";
import type { Sent } from "./parameters.ts";

/** Each lists the spellings that the client may have meant. */
export interface Credentials {
  ids: string[];
  secrets: string[];
}

/** RFC 6749 2.3.1 has both parts form-encoded, but many clients send them raw. */
function spellingsOf(text: string): string[] {
  if (text === "") return [];
  try {
    return [...new Set([decodeURIComponent(text.replaceAll("+", " ")), text])];
  } catch {
    return [text];
  }
}

function fromHeader(header: string | null): Credentials {
  const encoded = /^basic +(\S+)$/i.exec(header ?? "")?.[1] ?? "";
  // `echo id:secret | base64` leaves a newline at the end.
  const [, id = "", secret = ""] = /^([^:]*):(.*?)(?:\r?\n)?$/s.exec(Buffer.from(encoded, "base64").toString()) ?? [];
  return { ids: spellingsOf(id), secrets: spellingsOf(secret) };
}

/** RFC 6749 2.3 allows one method in a request. Clients that use both are tolerated while the two agree. */
function agreed(inHeader: string[], inBody: string | undefined): string[] {
  if (inBody === undefined) return inHeader;
  if (inHeader.length === 0 || inHeader.includes(inBody)) return [inBody];
  throw new OAuthError("invalid_request", message("oauth-two-credentials"));
}

export function parseCredentials(header: string | null, body: Sent<"client_id" | "client_secret">): Credentials {
  const { ids, secrets } = fromHeader(header);
  return { ids: agreed(ids, body.client_id), secrets: agreed(secrets, body.client_secret) };
}
