import { generateKeyPairSync } from "node:crypto";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { LRUCache } from "lru-cache";
import type { AccountClaims, Adapter, AdapterPayload, Configuration, default as Provider } from "oidc-provider";
import { isLoopbackHost } from "../../platform/ip-address.ts";
import { randomToken } from "../../platform/secrets.ts";
import { template } from "../../platform/template.ts";
import consentSource from "./demo-consent.eta" with { type: "text" };
import { isInstalled } from "./is-installed.ts";

export interface DemoProvider {
  issuer: string;
  clientId: string;
  clientSecret: string;
  /** Whoever signs in next. */
  user: AccountClaims;
  /** Starts over with a new signing key. */
  rotateKey(): void;
  stop(): Promise<void>;
}

// In a variable, so that no build follows it: the package is there only in a clone.
const PACKAGE: string = "oidc-provider";
const LIFE_SECONDS = 600;

const consent = template<{ email: unknown }>(consentSource);

export const hasDemoProvider = (): boolean => isInstalled(PACKAGE);

/** On loading, it warns that Bun is not Node, which would only puzzle a new user. */
async function load(): Promise<typeof Provider> {
  const { warn } = console;
  console.warn = () => undefined;
  try {
    return (await import(PACKAGE)).default;
  } finally {
    console.warn = warn;
  }
}

/** Keeps no sessions, so that every sign-in asks again. */
function memoryAdapter(): (model: string) => Adapter {
  const store = new LRUCache<string, AdapterPayload>({ max: 10_000 });
  return (model) => ({
    upsert: async (id, payload) => void store.set(`${model} ${id}`, payload),
    find: async (id) => (model === "Session" ? undefined : store.get(`${model} ${id}`)),
    findByUid: async (uid) => [...store.values()].find((payload) => payload.kind === model && payload.uid === uid),
    findByUserCode: async () => undefined,
    consume: async (id) => void Object.assign(store.get(`${model} ${id}`) ?? {}, { consumed: true }),
    destroy: async (id) => void store.delete(`${model} ${id}`),
    revokeByGrantId: async () => undefined,
  });
}

function configure(demo: DemoProvider, redirectUri: string): Configuration {
  const key = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" });
  return {
    adapter: memoryAdapter(),
    clients: [{ client_id: demo.clientId, client_secret: demo.clientSecret, redirect_uris: [redirectUri] }],
    claims: { email: ["email", "email_verified"], profile: ["name"] },
    cookies: { keys: [randomToken(256)] },
    features: { devInteractions: { enabled: false } },
    findAccount: (_context, accountId) => ({ accountId, claims: () => ({ ...demo.user, sub: accountId }) }),
    jwks: { keys: [key] },
    renderError: (context, { error }) => void Object.assign(context, { body: error, type: "text" }),
    clientBasedCORS: () => false,
    ttl: {
      AccessToken: LIFE_SECONDS,
      Grant: LIFE_SECONDS,
      IdToken: 120,
      Interaction: LIFE_SECONDS,
      Session: LIFE_SECONDS,
    },
  };
}

async function interact(
  provider: Provider,
  { user, clientId }: DemoProvider,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (request.method === "GET") {
    response.setHeader("content-type", "text/html; charset=utf-8").end(consent({ email: user.email }).inWords());
  } else if (request.url?.endsWith("?allow")) {
    const grant = new provider.Grant({ accountId: user.sub, clientId });
    grant.addOIDCScope("openid email profile");
    await provider.interactionFinished(request, response, {
      login: { accountId: user.sub },
      consent: { grantId: await grant.save() },
    });
  } else await provider.interactionFinished(request, response, { error: "access_denied" });
}

/** A certified OpenID provider on loopback, which signs its one user in without a password. */
export async function startDemoProvider(port: number, redirectUri: string): Promise<DemoProvider> {
  const OidcProvider = await load();
  let provider: Provider;

  const server = createServer((request, response) => {
    if (!isLoopbackHost(request.headers.host?.replace(/:\d+$/, "") ?? "")) response.writeHead(403).end();
    else if (!request.url?.startsWith("/interaction/")) void provider.callback()(request, response);
    else
      interact(provider, demo, request, response).catch(() => response.writeHead(400).end("This sign-in has expired."));
  });
  await new Promise<void>((resolve, reject) => server.on("error", reject).listen(port, "127.0.0.1", resolve));

  const demo: DemoProvider = {
    issuer: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    clientId: "dance-lessons-coach",
    clientSecret: `${randomToken(128)}+/=`,
    user: { sub: "demo", email: "demo@example.com", email_verified: true },
    rotateKey() {
      provider = new OidcProvider(demo.issuer, configure(demo, redirectUri));
    },
    stop: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
  demo.rotateKey();
  return demo;
}
