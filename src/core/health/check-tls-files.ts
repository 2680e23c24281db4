import { X509Certificate } from "node:crypto";
import { isIP } from "node:net";
import type { Settings } from "../../platform/config/schema.ts";
import { DAY_MS } from "../../platform/duration.ts";
import { messageOf } from "../../platform/errors.ts";
import { type Finding, fatal, warning } from "../../platform/finding.ts";
import { bareHostOf } from "../../platform/ip-address.ts";
import { readTlsPair } from "../../platform/tls-pair.ts";
import { type Check, found, passed } from "./check.ts";

const SUBJECT = "TLS";
const RENEW = "Renew it, and restart the service.";
const RENEW_WITHIN_MS = 14 * DAY_MS;

export function checkTlsFiles({ tls_cert, tls_key, public_url }: Settings["server"], now: number): Check[] {
  if (tls_cert === undefined || tls_key === undefined) return [];
  let certificate: X509Certificate;
  try {
    certificate = new X509Certificate(readTlsPair(tls_cert, tls_key).cert);
  } catch (error) {
    const remedy = "Name a certificate and its key, as PEM files that the service's user may read.";
    return [found(SUBJECT, fatal(messageOf(error), remedy))];
  }

  const findings = [...findFaults(certificate, bareHostOf(public_url), now)];
  if (findings.length > 0) return [found(SUBJECT, ...findings)];
  return [passed(SUBJECT, `The certificate is valid until ${certificate.validTo}.`)];
}

function* findFaults(certificate: X509Certificate, host: string, now: number): Generator<Finding> {
  const { validFrom, validTo } = certificate;
  const leftMs = Date.parse(validTo) - now;
  if (Date.parse(validFrom) > now)
    yield fatal(`The certificate is not valid before ${validFrom}.`, "Check this host's clock.");
  else if (leftMs < 0) yield fatal(`The certificate expired on ${validTo}.`, RENEW);
  else if (leftMs < RENEW_WITHIN_MS) yield warning(`The certificate expires on ${validTo}.`, RENEW);

  if (!(isIP(host) ? certificate.checkIP(host) : certificate.checkHost(host))) {
    yield warning(
      `The certificate is not for ${host}, the host of server.public_url.`,
      "Get one for that name, unless a proxy shows browsers another.",
    );
  }
}
