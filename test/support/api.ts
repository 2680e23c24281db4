import { strict as assert } from "node:assert";

export const AUTH = "/api/v1/auth";
export const ADMIN = "/api/v1/admin";
export const MASTER_PASSWORD = "the master password";
export const PASSWORD = "quick quick slow";
export const BROWSER = { accept: "text/html,application/xhtml+xml,*/*;q=0.8" };

/** `call(url, "POST /path", { body, token, cookies, form, headers })`. A string or bytes body is sent as it is. */
export async function call(url, line, { body, token, cookies, form, headers } = {}) {
  const [method, path] = line.split(" ");
  const isRaw = typeof body === "string" || body instanceof Uint8Array || body instanceof ReadableStream;
  const response = await fetch(path.startsWith("/") ? url + path : path, {
    method,
    redirect: "manual",
    body: form ? new URLSearchParams(form) : isRaw ? body : JSON.stringify(body),
    headers: {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(cookies && {
        cookie: Object.entries(cookies)
          .map((pair) => pair.join("="))
          .join("; "),
      }),
      ...headers,
    },
  });
  const text = await response.text();
  const isJson = text !== "" && response.headers.get("content-type")?.includes("json");
  const setCookies = response.headers.getSetCookie().map((cookie) => Bun.Cookie.parse(cookie));
  return {
    status: response.status,
    headers: response.headers,
    text,
    body: isJson ? JSON.parse(text) : undefined,
    setCookies: Object.fromEntries(setCookies.map((cookie) => [cookie.name, cookie])),
    cookies: Object.fromEntries(setCookies.map(({ name, value }) => [name, value])),
  };
}

/** "200", or "401 invalid_token": one value to assert on. */
export function outcome({ status, body }) {
  return body?.error ? `${status} ${body.error}` : String(status);
}

/** How many answers had each outcome. */
export function tally(answers) {
  const groups = Map.groupBy(answers, outcome);
  return Object.fromEntries([...groups].map(([key, group]) => [key, group.length]));
}

/** What tests do again and again with a running instance. */
export function apiAt(url, mailboxOf) {
  const api = {
    url,
    call: (line, options) => call(url, line, options),
    async ok(line, options) {
      const answer = await api.call(line, options);
      assert.ok(answer.status < 300, `${line}: ${answer.status} ${answer.text}`);
      return answer;
    },
    async requestLink(email, fields) {
      await api.ok(`POST ${AUTH}/magic-link/request`, { body: { email, ...fields } });
      return mailboxOf(email).next();
    },
    consume: (body) => api.call(`POST ${AUTH}/magic-link/consume`, { body }),
    async signIn(email) {
      const { token } = await api.requestLink(email);
      const { body, cookies } = await api.ok(`POST ${AUTH}/magic-link/consume`, { body: { token } });
      return { ...body, cookies };
    },
    logIn: (username, password = PASSWORD) => api.call(`POST ${AUTH}/login`, { body: { username, password } }),
    async register(username, password = PASSWORD) {
      const { body } = await api.ok(`POST ${AUTH}/register`, { body: { username, password } });
      return { ...body, ...(await api.logIn(username, password)).body };
    },
    adminToken: async () =>
      (await api.ok(`POST ${AUTH}/login`, { body: { username: "admin", password: MASTER_PASSWORD } })).body.token,
    asAdmin: async (line, body) => api.call(line, { body, token: await api.adminToken() }),
    refresh: (refresh_token) => api.call(`POST ${AUTH}/refresh`, { body: { refresh_token } }),
    validate: async (token) => outcome(await api.call(`POST ${AUTH}/validate`, { body: { token } })),
  };
  return api;
}
