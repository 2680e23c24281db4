import type { Settings } from "../../platform/config/schema.ts";
import { type Finding, fatal, warning } from "../../platform/finding.ts";
import { inRanges, isLoopbackHost } from "../../platform/ip-address.ts";
import { type Json, parseJsonObject } from "../../platform/json.ts";
import { networkFailureOf } from "../../platform/network-failure.ts";
import type { Check } from "./check.ts";

type ServerSettings = Settings["server"];

interface Answer {
  status: number;
  headers: Headers;
  json: Json | undefined;
}

const DEADLINE_MS = 10_000;
const POINT_IT_HERE = "Correct server.public_url, or point its DNS name and your proxy at this service.";

/** `keyIds` are those of the signing keys in our database, if it could be read. They tell us from another deployment. */
export async function checkPublicUrl(server: ServerSettings, keyIds: string[] | undefined): Promise<Check> {
  const url = server.public_url;
  let headers = new Headers();
  let fault: Finding | undefined;
  try {
    const ready = await ask(`${url}/api/ready`);
    headers = ready.headers;
    fault = findWrongAnswer(url, ready) ?? (keyIds && (await findOtherDeployment(url, keyIds)));
  } catch (error) {
    fault = explainSilence(url, error);
  }
  return {
    subject: "Public URL",
    notes: fault ? [] : [`The service answers at ${url}.`],
    findings: [fault, findPlainHttp(url), findUntrustedProxy(server, headers)].filter((each) => each !== undefined),
  };
}

async function ask(url: string): Promise<Answer> {
  // A visitor does not come through this host's HTTP_PROXY.
  const response = await fetch(url, { redirect: "manual", proxy: false, signal: AbortSignal.timeout(DEADLINE_MS) });
  return { status: response.status, headers: response.headers, json: parseJsonObject(await response.text()) };
}

/** Silence is not fatal: the service may be stopped, and many networks keep a host from reaching its own public address. */
function explainSilence(url: string, error: unknown): Finding {
  const { kind, reason = "the connection failed" } = networkFailureOf(error) ?? {};
  const problem = `${url} does not answer from here: ${reason}.`;
  if (kind === "wrong name") return fatal(problem, "Get a certificate for the host of server.public_url.");
  if (kind === "untrusted") {
    return warning(
      problem,
      "Serve a valid certificate with its whole chain. For a private authority, name its file in NODE_EXTRA_CA_CERTS.",
    );
  }
  return warning(problem, "Start the service if it is stopped. Otherwise check DNS, the firewall and your proxy.");
}

function findWrongAnswer(url: string, { status, json }: Answer): Finding | undefined {
  if (json?.ready === true && json.checks) return undefined;
  if (json?.ready === false && json.checks)
    return warning(`The service at ${url} is not ready.`, "See /api/ready there, and the service's log.");
  const problem = `${url}/api/ready answers ${status}, and not as this service does.`;
  if (status >= 500)
    return warning(problem, "Start the service if it is stopped. Otherwise point your proxy at its host and port.");
  if (status === 401 || status === 403)
    return warning(problem, "Unless your proxy is meant to block this path or this host, let them through.");
  return fatal(problem, POINT_IT_HERE);
}

async function findOtherDeployment(url: string, keyIds: string[]): Promise<Finding | undefined> {
  const published = (await ask(`${url}/.well-known/jwks.json`)).json?.keys;
  // A deployment that signs with shared secrets alone publishes no key.
  if (!Array.isArray(published) || published.length === 0) return undefined;
  if (published.some((key) => keyIds.includes(key?.kid))) return undefined;
  return fatal(
    `${url} is another deployment, whose signing keys are not in this database.`,
    `${POINT_IT_HERE} Also check that doctor has the same settings as the service.`,
  );
}

function findPlainHttp(url: string): Finding | undefined {
  const { protocol, hostname } = new URL(url);
  if (protocol === "https:" || isLoopbackHost(hostname)) return undefined;
  return warning(
    "server.public_url is not https, so links, passwords and cookies travel unprotected.",
    "Put a proxy with a certificate in front, or set server.tls_cert and server.tls_key; then change it to https.",
  );
}

function findUntrustedProxy(server: ServerSettings, headers: Headers): Finding | undefined {
  const { host, public_url, tls_cert, trusted_proxies } = server;
  // The service sends neither header itself, and speaks HTTPS only with a certificate.
  const hasProxy = headers.has("via") || headers.has("server") || (public_url.startsWith("https:") && !tls_cert);
  // Only a proxy on this host can reach a loopback address. Where any other connects from, we cannot see.
  const peer = isLoopbackHost(host) ? (host.includes(":") ? "::1" : "127.0.0.1") : undefined;
  if (!hasProxy || (peer ? inRanges(trusted_proxies)(peer) : trusted_proxies.length > 0)) return undefined;
  return warning(
    "A proxy is in front of the service and is not trusted, so all visitors share one address and one rate limit.",
    `Add ${peer ?? "the address that it connects from"} to server.trusted_proxies.`,
  );
}
