import { BlockList, isIP } from "node:net";
import { InvalidValue } from "./errors.ts";

const familyOf = (address: string): "ipv4" | "ipv6" => (address.includes(":") ? "ipv6" : "ipv4");

/** Reads an address as sockets and proxies write it: maybe with a port, in brackets, or IPv4 inside IPv6. */
export function parseIpAddress(text: string): string | undefined {
  const trimmed = text.trim().toLowerCase();
  const bare = /^\[(.+)\](?::\d+)?$/.exec(trimmed)?.[1] ?? /^([\d.]+):\d+$/.exec(trimmed)?.[1] ?? trimmed;
  const address = bare.replace(/^::ffff:(?=\d+\.)/, "").replace(/%.*$/, "");
  return isIP(address) ? address : undefined;
}

export function parseIpRange(text: string): string {
  const [, address = "", prefix] = /^([^/%]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  if (!isIP(address) || Number(prefix ?? 0) > (familyOf(address) === "ipv4" ? 32 : 128)) {
    throw new InvalidValue("must be an IP address or a range, such as 10.0.0.0/8");
  }
  return text;
}

/** A test for whether an address is in any of the ranges that `parseIpRange` accepted. */
export function inRanges(ranges: readonly string[]): (address: string) => boolean {
  if (ranges.length === 0) return () => false;
  const list = new BlockList();
  for (const range of ranges) {
    const [address = "", prefix] = range.split("/");
    if (prefix === undefined) list.addAddress(address, familyOf(address));
    else list.addSubnet(address, Number(prefix), familyOf(address));
  }
  return (address) => list.check(address, familyOf(address));
}

export function isLoopbackHost(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** The host of a URL, without the brackets around an IPv6 address. */
export function bareHostOf(url: string): string {
  return new URL(url).hostname.replace(/^\[|\]$/g, "");
}

/** A host as a URL writes it. */
export function urlHost(host: string): string {
  return host.includes(":") ? `[${host}]` : host;
}

/** What counts as one client: an IPv4 address, or the /64 of an IPv6 one, since one subscriber has all of that. */
export function networkOf(address: string): string {
  if (familyOf(address) === "ipv4") return address;
  // Two groups stand in for a dotted ending, which lies outside the /64 anyway.
  const [head = [], tail = []] = address
    .replace(/[\d.]+\.\d+$/, "0:0")
    .split("::")
    .map((half) => (half ? half.split(":") : []));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16))
    .join(":");
}
