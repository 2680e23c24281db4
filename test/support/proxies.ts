import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "./eventually.ts";
import { ROOT, spawn } from "./process.ts";
import { findProgram } from "./programs.ts";

export async function exampleIn(page, language) {
  return new RegExp(`\`\`\`${language}\n([^\`]|\`(?!\`\`))*`)
    .exec(await Bun.file(join(ROOT, page)).text())[0]
    .replace(/^.*\n/, "");
}

// The recipes run unchanged, inside the docs' own examples. Only addresses differ, and plain HTTP stands in for HTTPS.
const PROXIES = {
  nginx: {
    recipe: "nginx-protect.conf",
    language: "nginx",
    adapt(example, port, folder) {
      const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
        .map((kind) => `${kind}_temp_path ${folder}/${kind};`)
        .join(" ");
      const servers = example.replaceAll("443 ssl", `127.0.0.1:${port}`);
      return `daemon off; pid ${folder}/nginx.pid; error_log stderr; events {} http { access_log off; ${temporary}\n${servers}}`;
    },
    args: (file, folder) => ["-e", "stderr", "-p", folder, "-c", file],
  },
  caddy: {
    recipe: "protect.caddy",
    language: "caddyfile",
    adapt: (example, port) =>
      `{\n\tadmin off\n\tauto_https off\n}\n${example.replace(/^(\S+) \{/gm, `http://$1:${port} {\n\tbind 127.0.0.1`)}`,
    args: (file) => ["run", "--adapter", "caddyfile", "--config", file],
  },
};

export async function startProxy(site, name, { port, service, app }) {
  const { recipe, language, adapt, args } = PROXIES[name];
  const { folder } = site;
  const file = join(folder, "proxy.conf");
  const example = (await exampleIn("docs/protect-an-app.md", language))
    .replace(/127\.0\.0\.1:(8080|3000)/g, (_, usual) => `127.0.0.1:${usual === "8080" ? service : app}`)
    .replaceAll("example.com", "example.test");
  await Bun.write(file, adapt(example, port, folder));
  copyFileSync(join(ROOT, "deploy", recipe), join(folder, recipe));

  const env = { HOME: folder, SIGN_IN_SERVICE: `127.0.0.1:${service}` };
  const proxy = site.cleanup.use(spawn([findProgram(name), ...args(file, folder)], { cwd: folder, env }));
  await eventually(() =>
    fetch(`http://127.0.0.1:${port}/api/health`, { headers: { host: `auth.example.test:${port}` } }),
  ).catch(() => {
    throw new Error(proxy.text());
  });
}
