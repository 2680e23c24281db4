import type { App } from "../../core/apps/app.ts";
import { createLeases } from "../../core/sessions/leases.ts";
import type { Queryable, RowOf } from "../../platform/db/statement.ts";
import { readCookies, setCookie } from "../../platform/http/cookies.ts";
import type { Reply } from "../../platform/http/reply.ts";
import { randomToken, sha256 } from "../../platform/secrets.ts";
import { LONGEST_COOKIE_SECONDS } from "../../web/session-cookies.ts";
import type { Services } from "../../web/web.ts";
import { insertCookie, leaseCookie } from "./statements.ts";

/** Its `id` is that of the session. */
export type GateCookie = RowOf<typeof leaseCookie>;

export interface NewCookie {
  appId: string;
  origin: string;
  sessionId: string;
  amr: readonly string[];
  /** Null if it lasts as long as its session. */
  endsAt: number | null;
}

/** A gate cookie is a random value that stands for one session at one app, and is good for nothing else. */
export interface GateCookies {
  /** Gives nothing if the session has ended. */
  issue(tx: Queryable, cookie: NewCookie): Promise<string | undefined>;
  find(request: Request, app: App): Promise<GateCookie | undefined>;
  /** From memory alone. Undefined means only that `find` must decide. */
  findCached(request: Request, app: App): GateCookie | undefined;
}

// Browsers share cookies between the ports of a host, so each app has a name of its own.
const nameFor = ({ id }: App): string => `dlc_gate_${id}`;

const valuesIn = (request: Request, app: App): string[] =>
  readCookies(request, nameFor(app)).filter((value) => /^[0-9a-f]{64}$/.test(value));

function ifFor(app: App, cookie: GateCookie | undefined): GateCookie | undefined {
  return cookie?.appId === app.id && cookie.origin === app.home?.origin ? cookie : undefined;
}

/** A proxy passes on no cookie from an answer of 200, so this one could never be extended. Its session sets its end. */
export function setGateCookie(reply: Reply, app: App, value: string): void {
  const secure = app.home?.protocol === "https:";
  setCookie(reply, nameFor(app), value, { secure, maxAgeSeconds: LONGEST_COOKIE_SECONDS });
}

export function createGateCookies(
  services: Pick<Services, "settings" | "db" | "clock" | "jobs" | "metrics" | "keyring" | "revocations">,
): GateCookies {
  const { settings, db, clock } = services;
  const leases = createLeases(services, services, {
    entity: "gate_cookie",
    size: "max_visitors",
    take: (request) =>
      leaseCookie(db.shared, { ...request, sessionExpiresAt: new Date(clock.now() + settings().auth.session.ttl.ms) }),
  });

  return {
    async issue(tx, { endsAt, ...cookie }) {
      const value = randomToken(256);
      const times = { now: new Date(clock.now()), expiresAt: endsAt === null ? null : new Date(endsAt) };
      const [stored] = await insertCookie(tx, { ...cookie, ...times, tokenHash: sha256(value) });
      return stored && value;
    },

    async find(request, app) {
      for (const value of valuesIn(request, app)) {
        const cookie = ifFor(app, await leases.check(value));
        if (cookie) return cookie;
      }
      return undefined;
    },

    findCached(request, app) {
      const [value] = valuesIn(request, app);
      return value === undefined ? undefined : ifFor(app, leases.checkCached(value));
    },
  };
}
