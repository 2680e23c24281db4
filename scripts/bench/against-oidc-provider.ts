import { join } from "node:path";
import { decodeJwt, decodeProtectedHeader } from "jose";
import { randomToken, sha256 } from "../../src/platform/secrets.ts";
import { checks, type Entrant, race, repeating, several } from "./measure.ts";
import { describe, print, times } from "./report.ts";
import { type Bench, newAddress, peerDatabase, type SignInServer, start, startOurs } from "./servers.ts";

const PEOPLE = 1000;
const APP = {
  id: "notes",
  secret: "the-secret-of-the-benchmark-s-own-app",
  redirectUri: "https://notes.example.org/in",
};
const BASIC = `Basic ${btoa(`${APP.id}:${APP.secret}`)}`;

export const NOTES = { DLC_APPS_NOTES_SECRET: APP.secret, DLC_APPS_NOTES_REDIRECT_URIS: APP.redirectUri };

/** Both providers have the same paths, and get the same requests. */
interface Provider {
  url: string;
  pid: number;
  /** Signs someone in, and gives their browser's cookies. */
  signIn(): Promise<Cookies>;
}

type Cookies = Map<string, string>;

interface Person {
  cookies: Cookies;
  sub: string;
  accessToken: string;
  refreshToken: string;
}

/** Makes one request as a browser, and gives where it is sent next. */
async function visit(url: string | URL, cookies: Cookies): Promise<URL> {
  const cookie = [...cookies].map((pair) => pair.join("=")).join("; ");
  const response = await fetch(url, { headers: { cookie }, redirect: "manual" });
  await response.bytes();
  for (const line of response.headers.getSetCookie()) {
    const [, name, value] = /^([^=]+)=([^;]*)/.exec(line) ?? [];
    if (value) cookies.set(name, value);
    else cookies.delete(name);
  }
  const next = response.headers.get("location");
  if (!next) throw new Error(`${url} answered ${response.status}.`);
  return new URL(next, url);
}

function authorizeUrl(url: string, { verifier, state, nonce }: Record<string, string>): string {
  const query = new URLSearchParams({
    client_id: APP.id,
    redirect_uri: APP.redirectUri,
    response_type: "code",
    scope: "openid email profile",
    code_challenge: sha256(verifier).toString("base64url"),
    code_challenge_method: "S256",
    state,
    nonce,
  });
  return `${url}/oauth/authorize?${query}`;
}

const newFlow = () => ({ verifier: randomToken(256), state: randomToken(64), nonce: randomToken(64) });

async function askForTokens(url: string, form: Record<string, string>) {
  const request = { method: "POST", headers: { authorization: BASIC }, body: new URLSearchParams(form) };
  const response = await fetch(`${url}/oauth/token`, request);
  const { access_token: accessToken, refresh_token: refreshToken, id_token, error } = await response.json();
  if (!accessToken || !refreshToken || decodeProtectedHeader(id_token).alg !== "RS256")
    throw new Error(`${url}/oauth/token answered ${response.status} ${error}.`);
  const { sub, nonce } = decodeJwt(id_token);
  return { sub: String(sub), nonce, accessToken, refreshToken };
}

async function codeFlow(url: string, { cookies, sub }: Pick<Person, "cookies"> & { sub?: string }): Promise<Person> {
  const flow = newFlow();
  const { code, state } = Object.fromEntries((await visit(authorizeUrl(url, flow), cookies)).searchParams);
  const form = { grant_type: "authorization_code", code, code_verifier: flow.verifier, redirect_uri: APP.redirectUri };
  const tokens = await askForTokens(url, form);
  if (state !== flow.state || tokens.nonce !== flow.nonce || (sub && tokens.sub !== sub))
    throw new Error(`${url} answered for another flow.`);
  return { ...tokens, cookies };
}

async function refresh(url: string, { cookies, sub, refreshToken }: Person): Promise<Person> {
  const tokens = await askForTokens(url, { grant_type: "refresh_token", refresh_token: refreshToken });
  if (tokens.sub !== sub || tokens.refreshToken === refreshToken) throw new Error(`${url} gave a wrong refresh.`);
  return { ...tokens, cookies };
}

/** Signs people in to the app, and gives what can then be measured. */
export async function signInPeople({ url, pid, signIn }: Provider, count = PEOPLE) {
  const people = await several(count, async () => codeFlow(url, { cookies: await signIn() }));
  // Each person leaves the queue for their turn, so that nobody refreshes twice at once.
  const inTurn = (step: typeof refresh): Entrant =>
    repeating(pid, async () => people.push(await step(url, people.shift() as Person)));
  const asking = (path: string) =>
    ({ pid, checkUrl: url + path, headerName: "Authorization", answerIn: "sub" }) as const;

  return {
    codeFlows: inTurn(codeFlow),
    refreshes: inTurn(refresh),
    userinfo(folder: string): Promise<Entrant> {
      const bearers = people.map(({ accessToken, sub }) => ({ header: `Bearer ${accessToken}`, expected: sub }));
      return checks(asking("/oauth/userinfo"), bearers, folder);
    },
    introspection(folder: string): Promise<Entrant> {
      const forms = people.map(({ accessToken, sub }) => ({
        header: BASIC,
        form: `token=${accessToken}`,
        expected: sub,
      }));
      return checks(asking("/oauth/introspect"), forms, folder);
    },
  };
}

export function atOurProvider(server: SignInServer, nextAddress = newAddress): Provider {
  return { ...server, signIn: async () => new Map(Object.entries((await server.signIn(nextAddress())).cookies ?? {})) };
}

async function startOidcProvider(bench: Bench): Promise<Provider & { stop(): Promise<void> }> {
  const DATABASE_URL = await peerDatabase(bench, "oidc_provider");
  const env = (port: number) => ({ PORT: String(port), DATABASE_URL, APP: JSON.stringify(APP) });
  const command = [process.execPath, join(import.meta.dir, "peer/oidc-provider.ts")];
  const server = await start(bench, command, env, "/.well-known/openid-configuration");
  return {
    ...server,
    async signIn() {
      const cookies: Cookies = new Map();
      let next = new URL(authorizeUrl(server.url, newFlow()));
      while (next.origin === server.url) next = await visit(next, cookies);
      return cookies;
    },
  };
}

export async function againstOidcProvider(bench: Bench): Promise<void> {
  const servers = [await startOurs(bench, "provider", NOTES), await startOidcProvider(bench)] as const;
  const [ours, peer] = [await signInPeople(atOurProvider(servers[0])), await signInPeople(servers[1])];

  async function compare(work: string, target: number, entrantOf: (side: typeof ours) => Entrant | Promise<Entrant>) {
    const results = await race({ ours: await entrantOf(ours), peer: await entrantOf(peer) });
    const lead = times(results.ours, results.peer);
    print([work, describe(results.ours), `${lead.toFixed(1)}× \`oidc-provider\``, `${target}×`, lead >= target]);
    print(["`oidc-provider`, the same", describe(results.peer)]);
  }

  await compare("Code flow for someone signed in", 2, ({ codeFlows }) => codeFlows);
  await compare("Refresh", 2, ({ refreshes }) => refreshes);
  await compare("Userinfo, 1,000 tokens in turn", 5, ({ userinfo }) => userinfo(bench.folder));
  await compare("Introspection, 1,000 tokens in turn", 5, ({ introspection }) => introspection(bench.folder));
  await Promise.all(servers.map((server) => server.stop()));
}
