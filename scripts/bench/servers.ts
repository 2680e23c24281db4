import { join } from "node:path";
import { decodeJwt } from "jose";
import postgres, { type Sql } from "postgres";
import { freePort } from "../../src/platform/free-port.ts";
import { type CheckTarget, type Credential, checks, type Entrant, repeating, several } from "./measure.ts";
import type { Sink } from "./smtp-sink.ts";

export interface Bench {
  folder: string;
  binary: string;
  databaseUrl: string;
  sink: Sink;
  cleanup: AsyncDisposableStack;
}

export interface Server extends CheckTarget {
  url: string;
  startMs: number;
  stop(): Promise<void>;
}

export interface SignInServer extends Server {
  /** Ours also gives the cookies that a browser would hold. */
  signIn(email: string): Promise<Credential & { cookies?: Record<string, string> }>;
}

const MASTER_PASSWORD = "the benchmark's master password";

export async function start(
  { cleanup, folder }: Bench,
  command: string[],
  env: (port: number) => Record<string, string>,
  probe: string,
) {
  const port = freePort();
  const url = `http://127.0.0.1:${port}`;
  const startedAt = performance.now();
  const child = Bun.spawn(command, {
    cwd: folder,
    env: { NODE_ENV: "production", ...env(port) },
    stdout: Bun.file(join(folder, `${port}.log`)),
  });
  async function stop(): Promise<void> {
    child.kill();
    await child.exited;
  }
  cleanup.defer(stop);
  while (
    !(await fetch(url + probe).then(
      ({ ok }) => ok,
      () => false,
    ))
  ) {
    if (child.exitCode !== null) throw new Error(`${command.join(" ")} did not start`);
    await Bun.sleep(5);
  }
  return { url, pid: child.pid, startMs: performance.now() - startedAt, stop };
}

export async function post(url: string, body: object, token?: string): Promise<Record<string, string>> {
  const headers = { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) };
  const response = await fetch(url, { method: "POST", headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(`${url}: ${response.status} ${await response.text()}`);
  return response.json();
}

export async function adminToken(url: string): Promise<string> {
  return (await post(`${url}/api/v1/auth/login`, { username: "admin", password: MASTER_PASSWORD })).token;
}

export async function asAdmin(url: string): Promise<Record<string, string>> {
  const token = await adminToken(url);
  return { authorization: `Bearer ${token}`, cookie: `dlc_token=${token}`, "content-type": "application/json" };
}

/** How long the whole answer takes. */
export async function timeMs(
  url: string,
  line: string,
  headers: Record<string, string>,
  body?: object,
): Promise<number> {
  const [method, path] = line.split(" ");
  const startedAt = performance.now();
  const response = await fetch(url + path, { method, headers, body: JSON.stringify(body), redirect: "manual" });
  const text = await response.text();
  if (!response.ok) throw new Error(`${line}: ${response.status} ${text}`);
  return performance.now() - startedAt;
}

/** The defaults, but for the limits on one client address. */
export function ourSettings({ databaseUrl, sink }: Bench, schema: string): Record<string, string> {
  return {
    DLC_DATABASE_URL: databaseUrl,
    DLC_DATABASE_SCHEMA: schema,
    DLC_AUTH_ENCRYPTION_KEY: "the benchmark's own encryption key",
    DLC_AUTH_ADMIN_MASTER_PASSWORD: MASTER_PASSWORD,
    DLC_AUTH_EMAIL_SMTP_HOST: "127.0.0.1",
    DLC_AUTH_EMAIL_SMTP_PORT: String(sink.port),
    DLC_RATE_LIMITING_IP_WHITELIST: "127.0.0.1",
  };
}

export async function startOurs(
  bench: Bench,
  schema: string,
  more: Record<string, string> = {},
): Promise<SignInServer> {
  const env = (port: number) => ({ ...ourSettings(bench, schema), DLC_SERVER_PORT: String(port), ...more });
  const server = await start(bench, [bench.binary], env, "/api/health");
  const auth = `${server.url}/api/v1/auth`;
  return {
    ...server,
    checkUrl: `${auth}/verify`,
    headerName: "Authorization",
    answerIn: "header",
    async signIn(email) {
      const [token] = await Promise.all([bench.sink.tokenFor(email), post(`${auth}/magic-link/request`, { email })]);
      const body = await post(`${auth}/magic-link/consume`, { token });
      if (decodeJwt(body.token).email !== email) throw new Error("We gave the token of another user.");
      const cookies = { dlc_token: body.token, dlc_refresh: body.refresh_token };
      return { header: `Bearer ${body.token}`, expected: email, cookies };
    },
  };
}

/** One connection, which lasts as long as the benchmark. */
export function connectTo({ cleanup, databaseUrl }: Bench, schema: string): Sql {
  const sql = postgres(databaseUrl, { max: 1, connection: { search_path: schema }, onnotice: () => undefined });
  return cleanup.adopt(sql, (opened) => opened.end());
}

/** Makes a schema for a peer, and gives its URL. */
export async function peerDatabase(bench: Bench, schema: string): Promise<string> {
  const sql = connectTo(bench, schema);
  await sql`create schema if not exists ${sql(schema)}`.finally(() => sql.end());
  return `${bench.databaseUrl}&options=${encodeURIComponent(`-c search_path=${schema}`)}`;
}

/** Runs one of our commands to its end. */
export async function runCommand(bench: Bench, schema: string, ...args: string[]) {
  const startedAt = performance.now();
  const child = Bun.spawn([bench.binary, ...args], { cwd: bench.folder, env: ourSettings(bench, schema) });
  if ((await child.exited) !== 0) throw new Error(`${args[0]} failed.`);
  const peakMb = (child.resourceUsage()?.maxRSS ?? Number.NaN) / 1e6;
  return { seconds: (performance.now() - startedAt) / 1000, peakMb };
}

export async function startBetterAuth(bench: Bench): Promise<SignInServer> {
  const DATABASE_URL = await peerDatabase(bench, "better_auth");
  const env = (port: number) => ({ PORT: String(port), DATABASE_URL, SMTP_PORT: String(bench.sink.port) });
  const server = await start(
    bench,
    [process.execPath, join(import.meta.dir, "peer/better-auth.ts")],
    env,
    "/api/auth/ok",
  );
  const auth = `${server.url}/api/auth`;
  return {
    ...server,
    checkUrl: `${auth}/get-session`,
    headerName: "Cookie",
    answerIn: "email",
    async signIn(email) {
      const [token] = await Promise.all([bench.sink.tokenFor(email), post(`${auth}/sign-in/magic-link`, { email })]);
      const response = await fetch(`${auth}/magic-link/verify?token=${token}`, { redirect: "manual" });
      const header = response.headers
        .getSetCookie()
        .map((cookie) => cookie.split(";")[0])
        .join("; ");
      if (!(await response.text()).includes(email) || !header.includes("session_data"))
        throw new Error("The peer gave no cached session.");
      return { header, expected: email };
    },
  };
}

export async function startBare(bench: Bench): Promise<Server> {
  const server = await start(
    bench,
    [process.execPath, join(import.meta.dir, "bare.ts")],
    (port) => ({ PORT: String(port) }),
    "/",
  );
  return { ...server, checkUrl: server.url, headerName: "Authorization", answerIn: "body" };
}

export const newAddress = (): string => `${crypto.randomUUID().slice(-12)}@bench.test`;

/** Whole sign-ins, whose credentials go to `kept`. */
export function signIns(server: SignInServer, nextAddress: () => string, kept: Credential[] = []): Entrant {
  return repeating(server.pid, async () => kept.push(await server.signIn(nextAddress())));
}

/** The last `count` of `kept`, after as many more sign-ins as that takes. */
export async function credentialsFrom(server: SignInServer, count: number, kept: Credential[]): Promise<Credential[]> {
  const more = await several(count - kept.length, () => server.signIn(newAddress()));
  return [...kept, ...more].slice(-count);
}

/** The same requests, sent to a server that does nothing with them. */
export function bareChecks(
  bare: Server,
  like: CheckTarget,
  credentials: Credential[],
  folder: string,
): Promise<Entrant> {
  const anyOk = credentials.map((credential) => ({ ...credential, expected: "ok" }));
  return checks({ ...bare, headerName: like.headerName }, anyOk, folder);
}
