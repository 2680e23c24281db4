import { strict as assert } from "node:assert";
import { join } from "node:path";
import { ADMIN, AUTH } from "./api.ts";
import { startInstance } from "./instance.ts";
import { newUser } from "./people.ts";
import { reservePort } from "./ports.ts";
import { spawn } from "./process.ts";
import { exampleIn, runExample } from "./proxies.ts";
import { createSite } from "./site.ts";
import { selfSignedCertificate } from "./smtp.ts";

// The docs' hosts are on three unrelated domains. These are too, and the tests' browser resolves them to loopback.
const toTestHosts = (text) => text.replace(/\bexample\.(com|org|net)\b/g, "example-$1.test");
const HOSTS = ["auth.example.com", "wiki.example.org", "grades.example.net"].map(toTestHosts);

const pageOf = (id, user) => `<!doctype html><link rel="icon" href="data:,"><h1>${id} for ${user}</h1>
  <form method="post" action="/save"><textarea name="text" aria-label="Text"></textarea><button>Save</button></form>
  <a href="/_dlc/sign-out">Sign out</a>`;

/** An app that knows nothing of the service, and keeps every request that reaches it. `?status=` sets its answer's. */
export function startApp(site, id) {
  const received = [];
  async function answer(request, server) {
    const { method, headers } = request;
    const { pathname, search, searchParams } = new URL(request.url);
    const body = headers.has("upgrade") ? "" : await request.text();
    received.push({ method, path: pathname + search, headers: headers.toJSON(), body });
    if (server.upgrade(request)) return undefined;
    return new Response(pageOf(id, headers.get("x-auth-email")), {
      status: Number(searchParams.get("status") ?? 200),
      headers: {
        "content-type": "text/html; charset=utf-8",
        "cache-control": "no-store",
        "access-control-allow-origin": "*",
        "access-control-allow-headers": "authorization",
      },
    });
  }
  const websocket = { message: (socket, text) => socket.send(`${id} heard ${text}`) };
  const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: answer, websocket });
  site.cleanup.defer(() => void server.stop(true));
  return { port: server.port, received, last: () => received.at(-1) };
}

export async function writeCertificate({ folder }) {
  const { cert, key } = await selfSignedCertificate(HOSTS.map((value) => ({ type: 2, value })));
  const paths = { cert: join(folder, "cert.pem"), key: join(folder, "key.pem") };
  await Promise.all([Bun.write(paths.cert, cert), Bun.write(paths.key, key)]);
  return paths;
}

async function curl(cert, url, { method, token, headers, body, isHttp1 } = {}) {
  const sent = Object.entries({ ...(token && { authorization: `Bearer ${token}` }), ...headers });
  const command = [
    ...["curl", "--disable", "--silent", "--show-error", "--max-time", "20"],
    ...["--write-out", "%{stderr}%{http_code} %{redirect_url}"],
    ...["--cacert", cert, "--resolve", `${new URL(url).host}:127.0.0.1`],
    ...(isHttp1 ? ["--http1.1"] : []),
    ...(method ? ["--request", method] : []),
    ...(body ? ["--data-binary", "@-"] : []),
    ...sent.flatMap((header) => ["--header", header.join(": ")]),
  ];
  const { exitCode, stdout, stderr } = await spawn([...command, url], { stdin: new Blob([body ?? ""]) }).finished();
  assert.equal(exitCode, 0, stderr);
  const [status, location] = stderr.split(" ");
  return { status: Number(status), location, text: stdout };
}

/**
 * The docs' example of the gate, over HTTPS: the service, a real proxy, `wiki` for every account and `grades` for
 * teachers. `wiki` also allows preflights. `edit` changes the proxy's configuration.
 */
export async function proxiedApps(proxy, edit = (example) => example) {
  const site = createSite();
  try {
    const port = reservePort();
    const example = toTestHosts(await exampleIn("docs/protect-an-app.md", "yaml", "apps:"));
    const { server, apps } = Bun.YAML.parse(example.replaceAll(".test", `.test:${port}`));
    site.configure({
      ...Object.fromEntries(Object.entries(server).map(([key, value]) => [`server.${key}`, value])),
      apps: { ...apps, wiki: { ...apps.wiki, allow_preflight: true } },
    });

    const service = await startInstance(site);
    const [wiki, grades] = ["wiki", "grades"].map((id) => ({ ...startApp(site, id), url: apps[id].url }));
    const tls = await writeCertificate(site);
    const ports = { 8080: new URL(service.url).port, 3000: wiki.port, 3001: grades.port };
    await runExample(site, proxy, "gate", { port, ports, tls, edit: (text) => toTestHosts(edit(text)) });

    async function change({ id }, fields) {
      assert.equal((await service.asAdmin(`PATCH ${ADMIN}/users/${id}`, fields)).status, 200);
    }

    return Object.assign(site, service, {
      publicUrl: server.public_url,
      wiki,
      grades,
      change,
      curl: (url, options) => curl(tls.cert, url, options),
      async newMember(group) {
        const user = await newUser(site);
        await change(user, { groups: [group] });
        return user;
      },
      newKey: async ({ token }, app) =>
        (await service.ok(`POST ${AUTH}/me/api-keys`, { token, body: { name: "script", app } })).body.key,
    });
  } catch (error) {
    await site[Symbol.asyncDispose]();
    throw error;
  }
}
