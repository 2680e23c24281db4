import { mkdirSync, rmSync } from "node:fs";

const CERT = "certs/dev-cert.pem";
const KEY = "certs/dev-key.pem";

if (process.argv[2] === "clean") {
  for (const path of [CERT, KEY]) rmSync(path, { force: true });
  console.log(`Removed ${CERT} and ${KEY}.`);
  process.exit(0);
}

if (!Bun.which("mkcert")) {
  console.error(
    "mkcert is not installed.\n  Debian, Ubuntu: sudo apt-get install mkcert libnss3-tools\n  macOS: brew install mkcert",
  );
  process.exit(1);
}

mkdirSync("certs", { recursive: true });
const command = ["mkcert", "-cert-file", CERT, "-key-file", KEY, "localhost", "127.0.0.1", "::1"];
const { exitCode } = Bun.spawnSync(command, { stdout: "inherit", stderr: "inherit" });
if (exitCode !== 0) process.exit(1);
console.log(`Once, so that browsers trust it: mkcert -install\nThen: bun run dev --tls-cert ${CERT} --tls-key ${KEY}`);
