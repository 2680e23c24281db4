import { isIPv6 } from "node:net";
import gateCaddy from "../../../deploy/gate.caddy" with { type: "text" };
import nginxGate from "../../../deploy/nginx-gate.conf" with { type: "text" };
import nginxGateHeaders from "../../../deploy/nginx-gate-headers.conf" with { type: "text" };
import type { App } from "../../core/apps/app.ts";
import type { Settings } from "../../platform/config/schema.ts";
import { GATE_PREFIX } from "../../web/gate-url.ts";

/** The same for every app. A recipe includes them. */
export const RECIPE_FILES: Record<string, string> = {
  "gate.caddy": gateCaddy,
  "nginx-gate.conf": nginxGate,
  "nginx-gate-headers.conf": nginxGateHeaders,
};

export interface Recipe {
  proxy: string;
  files: string[];
  configuration: string;
}

const APP_ADDRESS = "127.0.0.1:3000";
const CADDY_DEFAULT = "127.0.0.1:8080";

/** Where a proxy on this host reaches the service. */
function serviceAddress({ host, port }: Settings["server"]): string {
  if (host === "0.0.0.0" || host === "::") return `127.0.0.1:${port}`;
  return isIPv6(host) ? `[${host}]:${port}` : `${host}:${port}`;
}

/** The recipes of docs/protect-an-app.md, filled in for one app. */
export function recipesFor({ server }: Settings, { id, home }: App): Recipe[] {
  // They speak plain HTTP to the service, and a stranger host name could be syntax to a proxy.
  if (!home || server.tls_cert !== undefined || !/^[\w.:[\]-]+$/.test(home.hostname)) return [];
  const service = serviceAddress(server);
  const isHttps = home.protocol === "https:";

  const caddy = [
    ...(service === CADDY_DEFAULT ? [] : [`# SIGN_IN_SERVICE=${service} caddy run`]),
    `${isHttps ? home.host : home.origin} {`,
    `\timport gate.caddy ${id}`,
    `\treverse_proxy ${APP_ADDRESS}`,
    "}",
  ];
  const nginx = [
    "# Keep this line once, however many apps you guard.",
    `upstream sign_in { server ${service}; keepalive 16; }`,
    "",
    "server {",
    `    listen ${home.port || (isHttps ? 443 : 80)}${isHttps ? " ssl" : ""};`,
    ...(isHttps ? ["    # Add ssl_certificate and ssl_certificate_key, unless the http block has them."] : []),
    `    server_name ${home.hostname};`,
    `    set $gate_app ${id}; include nginx-gate.conf;`,
    `    location / { include nginx-gate-headers.conf; proxy_pass http://${APP_ADDRESS}; }`,
    "}",
  ];
  const traefik = [
    "http:",
    "  routers:",
    `    app-${id}:`,
    `      rule: Host(\`${home.hostname}\`)`,
    `      middlewares: [gate-${id}]`,
    `      service: app-${id}`,
    ...(isHttps ? ["      tls: {}"] : []),
    "  services:",
    `    app-${id}:`,
    `      loadBalancer: { servers: [{ url: "http://${APP_ADDRESS}" }] }`,
    "  middlewares:",
    `    gate-${id}:`,
    "      forwardAuth:",
    `        address: http://${service}${GATE_PREFIX}${id}?copy=1`,
    "        trustForwardHeader: false",
    "        authResponseHeaders: [Authorization, Cookie]",
    '        authResponseHeadersRegex: "^[Xx][^A-Za-z0-9][Aa][Uu][Tt][Hh][^A-Za-z0-9]"',
  ];

  return [
    { proxy: "Caddy", files: ["gate.caddy"], configuration: caddy.join("\n") },
    { proxy: "nginx", files: ["nginx-gate.conf", "nginx-gate-headers.conf"], configuration: nginx.join("\n") },
    { proxy: "Traefik", files: [], configuration: traefik.join("\n") },
  ];
}
