import { cpSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "./eventually.ts";
import { ROOT, spawn } from "./process.ts";
import { findProgram } from "./programs.ts";

/** The first block of code in that language that holds the given text. */
export async function exampleIn(page, language, holding = "") {
  const blocks = (await Bun.file(join(ROOT, page)).text()).matchAll(/^```(\w+)\n(.*?)^```/gms);
  return [...blocks].find(([, name, code]) => name === language && code.includes(holding))[2];
}

// The recipes run unchanged, inside the docs' own examples. Only addresses and certificates differ.
const PROXIES = {
  nginx: {
    language: "nginx",
    recipes: { verify: "nginx-protect.conf", gate: "nginx-gate.conf" },
    adapt(example, { port, folder, tls }) {
      const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
        .map((kind) => `${kind}_temp_path ${folder}/${kind};`)
        .join(" ");
      const certificate = tls ? `ssl_certificate ${tls.cert}; ssl_certificate_key ${tls.key};` : "";
      const servers = example.replaceAll("443 ssl", `127.0.0.1:${port}${tls ? " ssl" : ""}`);
      // Started as root, nginx would hand its work to a user who cannot keep a large body in the folder.
      const user = process.getuid() === 0 ? "user root;" : "";
      return `${user} daemon off; pid ${folder}/nginx.pid; error_log stderr; events {}
        http { access_log off; ${temporary} ${certificate}\n${servers}}`;
    },
    args: (file, folder) => ["-e", "stderr", "-p", folder, "-c", file],
  },
  caddy: {
    language: "caddyfile",
    recipes: { verify: "protect.caddy", gate: "gate.caddy" },
    adapt(example, { port, tls }) {
      const opening = tls
        ? `https://$1:${port} {\n\tbind 127.0.0.1\n\ttls ${tls.cert} ${tls.key}`
        : `http://$1:${port} {\n\tbind 127.0.0.1`;
      return `{\n\tadmin off\n\tauto_https off\n}\n${example.replace(/^(\S+) \{/gm, opening)}`;
    },
    args: (file) => ["run", "--adapter", "caddyfile", "--config", file],
  },
};

const isListening = (port) =>
  Bun.connect({ hostname: "127.0.0.1", port, socket: { data() {} } }).then((socket) => socket.end() || true);

/**
 * Runs the docs' example for `verify` or the `gate`. `ports` maps those of the example to the real ones, and `edit`
 * changes its host names. With `tls`, the paths of a certificate and its key, the proxy speaks HTTPS.
 */
export async function runExample(site, name, way, { port, ports, edit, tls }) {
  const { language, recipes } = PROXIES[name];
  const { folder } = site;
  const page = way === "gate" ? "docs/protect-an-app.md" : "docs/reference/checking-tokens.md";
  const example = (await exampleIn(page, language, recipes[way])).replace(
    /127\.0\.0\.1:(\d+)/g,
    (_, usual) => `127.0.0.1:${ports[usual]}`,
  );
  cpSync(join(ROOT, "deploy"), folder, { recursive: true });
  await runProxy(site, name, edit(example), { port, tls, env: { SIGN_IN_SERVICE: `127.0.0.1:${ports[8080]}` } });
}

/** Runs a proxy's configuration on a loopback port. The files that it includes must be in the site's folder. */
export async function runProxy({ folder, cleanup }, name, configuration, { port, tls, env }) {
  const { adapt, args } = PROXIES[name];
  const file = join(folder, "proxy.conf");
  await Bun.write(file, adapt(configuration, { port, folder, tls }));
  const options = { cwd: folder, env: { HOME: folder, ...env } };
  const proxy = cleanup.use(spawn([findProgram(name), ...args(file, folder)], options));
  await eventually(() => isListening(port)).catch(() => {
    throw new Error(proxy.text());
  });
}

/** A proxy that asks `verify`. Plain HTTP stands in for HTTPS. */
export function startProxy(site, name, { port, service, app }) {
  const edit = (example) => example.replaceAll("example.com", "example.test");
  return runExample(site, name, "verify", { port, ports: { 8080: service, 3000: app }, edit });
}
