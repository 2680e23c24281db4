import { decodeJwt } from "jose";
import { LRUCache } from "lru-cache";
import { randomToken } from "../../platform/secrets.ts";
import { template } from "../../platform/template.ts";
import pageSource from "./demo-app.eta" with { type: "text" };
import type { Attempt, DemoClient, Tokens } from "./demo-client.ts";

export interface DemoApp {
  url: string;
  /** What the settings must say under `apps.<id>`. */
  fields: Record<string, string>;
  stop(): Promise<void>;
}

interface Session {
  attempt?: Attempt;
  tokens?: Tokens;
}

const COOKIE = "demo_app";
const PAGE_HEADERS = {
  "content-type": "text/html; charset=utf-8",
  "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'",
  "cache-control": "no-store",
};

const page = template<{ issuer: string; claims?: object; problem?: string }>(pageSource);

function redirect(to: string | URL, sessionId?: string): Response {
  const cookie = sessionId && { "set-cookie": `${COOKIE}=${sessionId}; Path=/; HttpOnly; SameSite=Lax` };
  return new Response(null, { status: 303, headers: { location: String(to), ...cookie } });
}

/** An OAuth error says more in its description than in its message. */
function wordsFor(error: unknown): string {
  const { error_description, message } = error as Error & { error_description?: string };
  return error_description ?? message;
}

/** A web app that signs people in through the service. As 127.0.0.1, it is another site than localhost. */
export function startDemoApp(port: number, issuer: string, client: DemoClient): DemoApp {
  const sessions = new LRUCache<string, Session>({ max: 1000 });
  const server = Bun.serve({ hostname: "127.0.0.1", port, reusePort: false, fetch: answer });
  const url: string = `http://127.0.0.1:${server.port}`;
  const [home, callback] = [`${url}/`, `${url}/callback`];

  function show(status: number, content: { claims?: object; problem?: string }): Response {
    return new Response(page({ issuer, ...content }).inWords(), { status, headers: PAGE_HEADERS });
  }

  function startSession(session: Session): string {
    const id = randomToken(256);
    sessions.set(id, session);
    return id;
  }

  async function route(request: Request, asked: URL): Promise<Response> {
    const id = new Bun.CookieMap(request.headers.get("cookie") ?? "").get(COOKIE) ?? "";
    const { attempt, tokens } = sessions.get(id) ?? {};

    switch (`${request.method} ${asked.pathname}`) {
      case "GET /": {
        // The person may have signed out at the service since.
        const idToken = tokens && (await client.isActive(tokens)) ? tokens.id_token : undefined;
        return show(200, idToken ? { claims: decodeJwt(idToken) } : {});
      }
      case "GET /sign-in": {
        const begun = await client.beginSignIn(callback);
        return redirect(begun.url, startSession({ attempt: begun.attempt }));
      }
      case "GET /callback":
        if (!attempt) return show(400, { problem: "This sign-in did not begin in this browser, or is over." });
        sessions.delete(id);
        return redirect(home, startSession({ tokens: await client.finishSignIn(asked, attempt) }));
      case "POST /refresh":
        if (tokens) sessions.set(id, { tokens: await client.refresh(tokens) });
        return redirect(home);
      case "POST /sign-out":
        sessions.delete(id);
        return redirect(tokens ? await client.signOutUrl(tokens, home) : home);
      default:
        return new Response("Not found", { status: 404 });
    }
  }

  async function answer(request: Request): Promise<Response> {
    const asked = new URL(request.url);
    // Under another name, such as localhost, its cookie would not come back to the redirect URI.
    if (asked.origin !== url) return redirect(home);
    return route(request, asked).catch((error: unknown) => show(400, { problem: wordsFor(error) }));
  }

  return {
    url,
    fields: {
      name: "Demo app",
      url,
      secret: client.secret,
      redirect_uris: callback,
      post_logout_redirect_uris: home,
      consent: "true",
    },
    stop: () => server.stop(true),
  };
}
