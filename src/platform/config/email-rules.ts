import { isIP } from "node:net";
import { bareHostOf, isLoopbackHost } from "../ip-address.ts";
import { emailSchema } from "./email-schema.ts";
import type { Settings } from "./schema.ts";

export type EmailSettings = Settings["auth"]["email"];

/** `opportunistic` uses STARTTLS if the server offers it, and does not check the certificate (RFC 7435). */
export type TlsMode = "implicit" | "starttls" | "opportunistic" | "none";

// Amazon SES offers the ports above 2000 to hosts that block the usual ones.
const IMPLICIT_TLS_PORTS = [465, 2465];
const STARTTLS_PORTS = [25, 587, 2587];
const MICROSOFT_365 = /^smtp(-legacy)?\.office365\.(com|us)$/;
const MICROSOFT_365_CONNECTIONS = 3;

export function tlsModeOf({ smtp_tls, smtp_port, smtp_use_tls }: EmailSettings): TlsMode {
  if (smtp_tls !== "auto") return smtp_tls;
  if (smtp_port === 465) return "implicit";
  return smtp_use_tls ? "starttls" : "opportunistic";
}

/** The argument of EHLO. An IP address must be written in brackets there (RFC 5321, section 4.1.3). */
export function greetingNameOf({ auth, server }: Settings): string {
  const name = auth.email.smtp_name ?? bareHostOf(server.public_url);
  if (!isIP(name)) return name.replace(/\.$/, "");
  return isIP(name) === 6 ? `[IPv6:${name}]` : `[${name}]`;
}

/** Faults in `auth.email` that no single value shows, each with the key to blame. */
export function* emailFaults({ auth: { email } }: Settings): Generator<[key: string, reason: string]> {
  if (email.smtp_username !== undefined && email.smtp_password === undefined) {
    yield ["auth.email.smtp_username", "needs auth.email.smtp_password"];
  }
  if (email.smtp_password !== undefined && email.smtp_username === undefined) {
    yield ["auth.email.smtp_password", "needs auth.email.smtp_username"];
  }
  if (email.smtp_tls === "none" && email.smtp_use_tls) {
    yield ["auth.email.smtp_tls", "cannot be none while auth.email.smtp_use_tls demands TLS; remove one of the two"];
  }
}

/** Settings in `auth.email` that are allowed but probably not meant. */
export function* emailWarnings(settings: Settings): Generator<string> {
  const { email } = settings.auth;
  const { smtp_host, smtp_port } = email;
  const tlsMode = tlsModeOf(email);
  const isRemote = !isLoopbackHost(smtp_host);

  if (tlsMode !== "implicit" && IMPLICIT_TLS_PORTS.includes(smtp_port)) {
    yield `Port ${smtp_port} usually expects TLS from the first byte; set auth.email.smtp_tls to implicit.`;
  } else if (tlsMode === "implicit" && STARTTLS_PORTS.includes(smtp_port)) {
    yield `Port ${smtp_port} usually expects STARTTLS; set auth.email.smtp_tls to starttls.`;
  } else if (email.smtp_password && isRemote && (tlsMode === "opportunistic" || tlsMode === "none")) {
    yield "The SMTP password may travel unprotected; set auth.email.smtp_tls to starttls.";
  }

  // A host with no dot is a neighbouring container, such as Mailpit, which takes any sender.
  if (isRemote && smtp_host.includes(".") && email.from === emailSchema.from.fallback) {
    yield `Mail servers refuse mail from ${email.from}; set auth.email.from to an address in your own domain.`;
  }

  const greetingName = greetingNameOf(settings);
  if (smtp_host === "smtp-relay.gmail.com" && !/^[\w-]+\./.test(greetingName)) {
    yield `Google's relay refuses a greeting from ${greetingName}; set auth.email.smtp_name to a name in your own domain.`;
  }
  if (MICROSOFT_365.test(smtp_host) && email.smtp_connections > MICROSOFT_365_CONNECTIONS) {
    yield `Microsoft 365 allows ${MICROSOFT_365_CONNECTIONS} connections for a mailbox, over all instances; lower auth.email.smtp_connections.`;
  }
  if (MICROSOFT_365.test(smtp_host) && email.smtp_password) {
    yield "Microsoft is withdrawing password login for SMTP; plan to send through a connector or another mail service.";
  }
}
