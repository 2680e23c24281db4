import { readText } from "../../platform/http/body.ts";
import { message } from "../../platform/messages/messages.ts";
import { OAuthError } from "./errors.ts";

export type Sent<Name extends string> = Partial<Record<Name, string>>;

/** Picks the named parameters, and ignores the rest. An empty one counts as left out, and none may repeat (RFC 6749 3.1). */
export function pick<const Name extends string>(sent: URLSearchParams, names: readonly Name[]): Sent<Name> {
  const picked: Sent<Name> = {};
  for (const name of names) {
    const [value, ...others] = sent.getAll(name).filter((each) => each !== "");
    // RFC 8707 2 lets this one repeat, but a token of ours has one audience.
    if (others.length > 0 && name === "resource") throw new OAuthError("invalid_target", message("oauth-one-resource"));
    if (others.length > 0) throw new OAuthError("invalid_request", message("oauth-repeated", { name }));
    if (value === undefined) continue;
    if (/\p{Cc}/u.test(value)) throw new OAuthError("invalid_request", message("oauth-not-text", { name }));
    picked[name] = value;
  }
  return picked;
}

export function need<Name extends string>(parameters: Sent<Name>, name: Name): string {
  const value = parameters[name];
  if (value === undefined) throw new OAuthError("invalid_request", message("oauth-missing", { name }));
  return value;
}

/** The query of a GET, or the form of a POST. A secret or a token in the query of a POST is not seen. */
export async function sentWith(request: Request): Promise<URLSearchParams> {
  if (request.method !== "POST") return new URL(request.url).searchParams;
  const text = (await readText(request)).trim();
  if (text.startsWith("{")) throw new OAuthError("invalid_request", message("oauth-not-a-form"));
  return new URLSearchParams(text);
}

export const wordsIn = (list: string | undefined): string[] => list?.split(" ").filter(Boolean) ?? [];

/** Keeps the query that the URI has already, exactly as it is (RFC 6749 3.1.2). */
export function withQuery(uri: string, fields: Record<string, string | undefined>): string {
  const pairs = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${encodeURIComponent(value)}`,
  );
  return pairs.length === 0 ? uri : `${uri}${uri.includes("?") ? "&" : "?"}${pairs.join("&")}`;
}
