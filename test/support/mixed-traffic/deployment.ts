import { strict as assert } from "node:assert";
import { apiAt, call, outcome } from "../api.ts";
import { eventually, times } from "../eventually.ts";
import { WIKI } from "../gated-apps.ts";
import { addGitHub } from "../github.ts";
import { CLIENT_SETTINGS, startReceiver } from "../oauth.ts";
import { addOddProvider } from "../oidc.ts";
import { startProcess } from "../process.ts";
import { startRelay } from "../relay.ts";
import { createSite } from "../site.ts";
import { askFeed, webhookSettings } from "../telling.ts";
import { startPostbox } from "./postbox.ts";

/** A request that got a 503 or no answer, and so may or may not have taken effect. */
export class Interrupted extends Error {}

/** Its codes are the claims to vouch for. It takes one any number of times, so only the service can refuse a repeat. */
async function addUpstream(site) {
  const upstream = await addOddProvider(site);
  upstream.routes.token = async ({ form }) => {
    const iat = Math.floor(Date.now() / 1000);
    const claims = { iss: upstream.issuer, aud: "us", iat, exp: iat + 300, email_verified: true };
    return { access_token: "unused", id_token: await upstream.sign({ ...claims, ...JSON.parse(form.get("code")) }) };
  };
}

/** Likewise, a code is the person to vouch for, and serves as the access token too. */
function addGitHubUpstream(site) {
  const personOf = ({ headers }) => JSON.parse(atob(headers.get("authorization").split(" ")[1]));
  Object.assign(addGitHub(site).routes, {
    token: ({ form }) => ({ access_token: form.get("code"), scope: "user:email", token_type: "bearer" }),
    user: (seen) => ({ id: Bun.hash.crc32(personOf(seen).name), login: personOf(seen).name }),
    emails: (seen) => [{ email: personOf(seen).email, primary: true, verified: true }],
  });
}

/** Two processes with everything switched on. Each of their ways out goes through a relay that can fail. */
export async function startDeployment(cleanup, postgresUrl, { settings, program } = {}) {
  const site = cleanup.use(createSite(CLIENT_SETTINGS));
  const relayTo = async (port) => site.cleanup.use(await startRelay({ host: "127.0.0.1", port: Number(port) }));
  const postbox = site.cleanup.use(await startPostbox());
  const [notes, crm] = [startReceiver(site), startReceiver(site)];
  const relays = {
    smtp: await relayTo(postbox.port),
    logouts: await relayTo(new URL(notes.url).port),
    webhooks: await relayTo(new URL(crm.url).port),
    databases: await times(2, () => relayTo(new URL(postgresUrl).port)),
  };
  await addUpstream(site);
  addGitHubUpstream(site);
  site.configure({
    "auth.email.smtp_host": "127.0.0.1",
    "auth.email.smtp_port": relays.smtp.port,
    "apps.wiki.url": WIKI,
    "apps.notes.backchannel_logout_uri": `http://127.0.0.1:${relays.logouts.port}/logout`,
    ...webhookSettings("crm", { url: `http://127.0.0.1:${relays.webhooks.port}` }, []),
    "auth.oidc.timeout": "1m",
    "server.trusted_proxies": ["127.0.0.1"],
    "logging.level": "info",
    ...settings,
  });

  const instances = [];
  const serving = new Set();
  const outcomes = {};

  async function start(index, env) {
    const url = Object.assign(new URL(postgresUrl), { port: relays.databases[index].port });
    const options = { program, port: instances[index]?.port, env: { DLC_DATABASE_URL: url.href, ...env } };
    // As a supervisor would: on a busy machine, a start may miss a short `database.timeout`.
    instances[index] = await eventually(() => startProcess(site, options), 60_000);
    serving.add(index);
  }

  /** A client at that address, whose requests go to the instances in turn, as through a load balancer. */
  function clientAt(ip, turn = 0) {
    const client = apiAt(site.settings["server.public_url"]);
    client.call = async (line, options) => {
      const { url } = instances[[...serving][turn++ % serving.size]];
      const headers = { "x-forwarded-for": ip, ...options?.headers };
      const answer = await call(url, line, { ...options, headers }).catch(() => undefined);
      const seen = answer ? outcome(answer) : "no answer";
      outcomes[seen] = (outcomes[seen] ?? 0) + 1;
      if (!answer || answer.status === 503) throw new Interrupted();
      assert.ok(answer.status < 500, `${line.split("?")[0]}: ${seen}`);
      return answer;
    };
    return Object.assign(client, { settings: site.settings });
  }

  // The migrations and the provider's first keys may take longer than a deadline that is meant for requests.
  await start(0, { DLC_DATABASE_TIMEOUT: "1m" });
  assert.equal(outcome(await askFeed(instances[0])), "200");
  const admin = { token: await instances[0].adminToken() };
  await start(1);

  return {
    schema: site.schema,
    admin,
    postbox,
    notes,
    crm,
    relays,
    instances,
    outcomes,
    clientAt,
    /** The load balancer notices only once the process is gone. */
    async kill(index) {
      await instances[index].stop("SIGKILL");
      serving.delete(index);
    },
    start,
  };
}
