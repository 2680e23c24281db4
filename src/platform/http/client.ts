import { inRanges, parseIpAddress } from "../ip-address.ts";

/** Who is asking, as far as the connection tells. */
export interface Client {
  ip: string;
  userAgent: string | null;
}

export type ClientOf = (request: Request) => Client;

const MAX_USER_AGENT = 300;

/** Each proxy appends the peer that it saw, so the rightmost entry that is not a proxy of ours is the last one to trust. */
export function forwardedAddress(peer: string, headers: Headers, isTrusted: (address: string) => boolean): string {
  if (!isTrusted(peer)) return peer;
  let address = peer;
  for (const entry of (headers.get("x-forwarded-for") || headers.get("x-real-ip") || "").split(",").reverse()) {
    const parsed = parseIpAddress(entry);
    if (parsed === undefined) break;
    address = parsed;
    if (!isTrusted(address)) break;
  }
  return address;
}

export function createClientOf(trustedProxies: readonly string[], peerOf: (request: Request) => string): ClientOf {
  const isTrusted = inRanges(trustedProxies);
  return (request) => ({
    ip: forwardedAddress(peerOf(request), request.headers, isTrusted),
    userAgent: request.headers.get("user-agent")?.slice(0, MAX_USER_AGENT) ?? null,
  });
}
