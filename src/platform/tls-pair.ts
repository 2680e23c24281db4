import { createPrivateKey, X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { codeOf } from "./errors.ts";

function readPem<Parsed>(key: string, path: string, kind: string, parse: (pem: string) => Parsed): [string, Parsed] {
  let pem: string;
  try {
    pem = readFileSync(path, "utf8");
  } catch (error) {
    throw new Error(
      `${key}: ${path} ${codeOf(error) === "ENOENT" ? "does not exist" : `cannot be read (${codeOf(error)})`}.`,
    );
  }
  try {
    return [pem, parse(pem)];
  } catch {
    throw new Error(`${key}: ${path} is not ${kind} in PEM format.`);
  }
}

/** Checked here, because the server would start with a mismatched pair and then fail every handshake. */
export function readTlsPair(certPath: string, keyPath: string): { cert: string; key: string } {
  const [cert, certificate] = readPem("server.tls_cert", certPath, "a certificate", (pem) => new X509Certificate(pem));
  const [key, privateKey] = readPem("server.tls_key", keyPath, "an unencrypted private key", (pem) =>
    createPrivateKey(pem),
  );
  if (!certificate.checkPrivateKey(privateKey))
    throw new Error(`server.tls_key: ${keyPath} is not the key of ${certPath}.`);
  return { cert, key };
}
