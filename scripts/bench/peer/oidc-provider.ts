import { generateKeyPairSync } from "node:crypto";
import { createServer } from "node:http";
import Provider, { type Adapter, type Configuration } from "oidc-provider";
import { Pool } from "pg";

const { PORT, DATABASE_URL, APP = "" } = process.env;
const app = JSON.parse(APP);
const pool = new Pool({ connectionString: DATABASE_URL, max: 10 });

await pool.query(`
  create table users (id bigint generated always as identity primary key, email text not null, name text not null);
  create table models (
    kind text, id text, payload jsonb not null, grant_id text, uid text, expires_at timestamptz, primary key (kind, id)
  );
  create index on models (grant_id) where grant_id is not null;
  create index on models (uid) where uid is not null;
`);

/** Each statement is prepared once on each connection, as ours are. */
async function firstRow(name: string, text: string, ...values: unknown[]) {
  return (await pool.query({ name, text, values })).rows[0];
}

const adapter = (kind: string): Adapter => ({
  upsert: (id, payload, seconds) =>
    firstRow(
      "upsert",
      `insert into models values ($1, $2, $3, $4, $5, now() + $6 * interval '1 second')
       on conflict (kind, id) do update set payload = $3, expires_at = excluded.expires_at`,
      ...[kind, id, payload, payload.grantId, payload.uid, seconds],
    ),
  find: async (id) =>
    (await firstRow("find", "select payload from models where kind = $1 and id = $2", kind, id))?.payload,
  findByUid: async (uid) => (await firstRow("by uid", "select payload from models where uid = $1", uid))?.payload,
  findByUserCode: () => Promise.reject(new Error("The device flow is off.")),
  consume: (id) =>
    firstRow(
      "consume",
      "update models set payload = payload || jsonb_build_object('consumed', $3::bigint) where kind = $1 and id = $2",
      ...[kind, id, Math.floor(Date.now() / 1000)],
    ),
  destroy: (id) => firstRow("destroy", "delete from models where kind = $1 and id = $2", kind, id),
  revokeByGrantId: (grantId) => firstRow("revoke", "delete from models where grant_id = $1", grantId),
});

const LIFETIMES = ["AccessToken", "Grant", "IdToken", "Interaction", "RefreshToken", "Session"];

// It makes our choices: no consent page, and a refresh token that changes at each use. Its access tokens stay opaque,
// which is its default and which its userinfo needs, so it signs one token where we sign two.
const configuration: Configuration = {
  adapter,
  clients: [
    {
      client_id: app.id,
      client_secret: app.secret,
      redirect_uris: [app.redirectUri],
      grant_types: ["authorization_code", "refresh_token"],
    },
  ],
  claims: { email: ["email", "email_verified"], profile: ["name"] },
  cookies: { keys: [crypto.randomUUID()] },
  jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
  routes: {
    authorization: "/oauth/authorize",
    token: "/oauth/token",
    userinfo: "/oauth/userinfo",
    introspection: "/oauth/introspect",
  },
  features: {
    devInteractions: { enabled: false },
    introspection: { enabled: true, allowedPolicy: (_, client, token) => token.clientId === client.clientId },
  },
  issueRefreshToken: () => true,
  rotateRefreshToken: true,
  ttl: Object.fromEntries(LIFETIMES.map((name) => [name, 3600])),
  async findAccount(_, accountId) {
    const user = await firstRow("user", "select email, name from users where id = $1", accountId);
    return user && { accountId, claims: () => ({ ...user, sub: accountId, email_verified: true }) };
  },
};

const provider = new Provider(`http://127.0.0.1:${PORT}`, configuration);
const answer = provider.callback();

/** Signing in is not measured, so whoever comes is a new user who has consented. */
async function newcomer() {
  const email = `${crypto.randomUUID().slice(-12)}@bench.test`;
  const { id: accountId } = await firstRow(
    "sign up",
    "insert into users (email, name) values ($1, $1) returning id",
    email,
  );
  const grant = new provider.Grant({ accountId, clientId: app.id });
  grant.addOIDCScope("openid email profile");
  return { login: { accountId }, consent: { grantId: await grant.save() } };
}

createServer(async (request, response) => {
  if (request.url?.startsWith("/interaction/")) await provider.interactionFinished(request, response, await newcomer());
  else await answer(request, response);
}).listen(Number(PORT), "127.0.0.1");
