import { getCACertificates, setDefaultCACertificates } from "node:tls";
import { PLUGINS } from "../../src/app.ts";
import { listenOn, startInstance } from "../support/instance.ts";
import { startReceiver } from "../support/oauth.ts";
import { addOddProvider } from "../support/oidc.ts";
import { createSite } from "../support/site.ts";
import { selfSignedCertificate } from "../support/smtp.ts";
import { reuseSchema } from "../support/spare-schemas.ts";

export const SECRET = "the secret of the wiki, which is long enough";
export const GRANTS = ["authorization_code", "refresh_token", "client_credentials", "device_code"];

const LIMITS = ["", "per_email.", "per_username."].concat(
  ["login", "register", "magic-link/request", "password-reset/email"].map(
    (path) => `endpoint_specific./api/v1/auth/${path}.`,
  ),
);

/** Answers every URL with a client metadata document that names that URL. */
async function startDocumentHost(site, redirectUri) {
  const [tls, authorities] = [await selfSignedCertificate(), getCACertificates()];
  setDefaultCACertificates([...authorities, tls.cert]);
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    tls,
    fetch: ({ url }) => Response.json({ client_id: url, client_name: "Agent", redirect_uris: [redirectUri] }),
  });
  site.cleanup.defer(() => {
    setDefaultCACertificates(authorities);
    server.stop(true);
  });
  return `127.0.0.1:${server.port}`;
}

/** Refuses every `fetch` of this process, the service's included, that is not for one of these URLs' hosts. */
function confineFetch(site, urls) {
  const [realFetch, hosts, strayCalls] = [globalThis.fetch, urls.map((url) => new URL(url).host), []];
  globalThis.fetch = (target, options) => {
    const { host } = new URL(target.url ?? target);
    if (hosts.includes(host)) return realFetch(target, options);
    strayCalls.push(host);
    return Promise.reject(new Error(`${host} is no server of this test.`));
  };
  site.cleanup.defer(() => {
    globalThis.fetch = realFetch;
  });
  return strayCalls;
}

/** The real plugins. They also note in `fieldsOfForms` which fields each form declares, since no document lists those. */
function pluginsThatNote(fieldsOfForms) {
  return PLUGINS.map((plugin) => (services, app) => {
    function form(path, options) {
      fieldsOfForms.set(path, options.fields);
      return services.web.form(path, options);
    }
    return plugin({ ...services, web: { ...services.web, form } }, app);
  });
}

/**
 * The service with everything switched on. Whatever it may call is a server of ours on loopback: `home` is where all
 * apps and webhooks live, and `documents` serves client metadata. The public URL, which the console's health checks
 * call, is the instance's own.
 */
export async function deployEverything() {
  const site = createSite();
  try {
    const home = startReceiver(site).url;
    const documentHost = await startDocumentHost(site, `${home}/back`);
    const documents = `https://${documentHost}`;
    const { issuer } = await addOddProvider(site);
    const listener = listenOn(0);
    site.cleanup.defer(() => listener.drain(0));
    const own = `http://localhost:${listener.port}`;
    const strayCalls = confineFetch(site, [own, home, documents, issuer, process.env.MAILPIT_URL]);
    site.configure({
      "server.public_url": own,
      "server.trusted_proxies": ["127.0.0.1"],
      "server.allowed_origins": [home],
      // Any domain makes the service issue the `dlc_app` cookie.
      "auth.cookie_domain": "apps.localhost",
      "api.v2_enabled": true,
      // The level `debug` would turn the fast paths off.
      "logging.level": "info",
      "oauth.client_metadata_hosts": [documentHost],
      "webhooks.all": { url: `${home}/hook`, secret: `whsec_${btoa(SECRET)}` },
      "apps.wiki": {
        url: home,
        secret: SECRET,
        grants: GRANTS,
        allow_preflight: true,
        redirect_uris: [`${home}/back`],
        post_logout_redirect_uris: [`${home}/bye`],
        backchannel_logout_uri: `${home}/logout`,
        resources: [`${home}/api`],
      },
      "apps.safe": { url: `${home}/safe`, require_second_factor: true },
      // The limits see every request, and stop none.
      "rate_limiting.enabled": true,
      ...Object.fromEntries(LIMITS.map((limit) => [`rate_limiting.${limit}burst_limit`, 1_000_000])),
    });
    await reuseSchema(site);
    const fieldsOfForms = new Map();
    const instance = await startInstance(site, listener, { plugins: pluginsThatNote(fieldsOfForms) });
    return Object.assign(site, instance, { home, documents, fieldsOfForms, strayCalls });
  } catch (error) {
    await site[Symbol.asyncDispose]();
    throw error;
  }
}
