import { createRemoteJWKSet, type JWTPayload, type JWTVerifyGetKey, jwtVerify } from "jose";

type Options = { issuer: string; audience: string; id: string; secret: string; signal?: AbortSignal };
type News = Record<"sessions" | "tokens", { sid?: string; id?: string; expires_at: string }[]>;
const STALE_MS = 30_000;

/** Checks access tokens without a request for each. It refuses them all while the feed does not answer. */
export function createVerifier({ issuer, audience, id, secret, signal }: Options) {
  const authorization = `Basic ${btoa(`${id}:${encodeURIComponent(secret)}`)}`;
  const published = createRemoteJWKSet(new URL(`${issuer}/oauth/jwks`), { cooldownDuration: 0 });
  const ended = new Map<unknown, number>();
  let feed = { kids: [] as string[], cursor: "", heardAt: 0 };

  async function listen(): Promise<void> {
    const url = `${issuer}/api/v1/auth/revocations?wait=10&limit=10000&cursor=${feed.cursor}`;
    const deadline = AbortSignal.any([AbortSignal.timeout(15_000), ...(signal ? [signal] : [])]);
    const response = await fetch(url, { headers: { authorization }, signal: deadline });
    if (!response.ok) throw new Error(`it answered ${response.status}`);
    const { sessions, tokens, kids, cursor, more } = (await response.json()) as News & typeof feed & { more: boolean };
    for (const each of [...sessions, ...tokens]) ended.set(each.sid ?? each.id, Date.parse(each.expires_at));
    feed = { ...feed, kids, cursor };
    if (more) return listen();
    for (const [key, expiresAt] of ended) if (expiresAt <= Date.now()) ended.delete(key);
    feed.heardAt = Date.now();
  }
  async function pause(error: Error): Promise<void> {
    if (!signal?.aborted) console.warn(`No news from the revocation feed: ${error.message}`);
    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
  const firstTry = listen().catch(pause);
  void firstTry.then(async () => {
    while (!signal?.aborted) await listen().catch(pause);
  });

  // The cached JWKS may still hold a key that an emergency has removed.
  const keyInForce: JWTVerifyGetKey = (header) =>
    feed.kids.includes(header.kid ?? "") ? published(header) : Promise.reject(new Error("The key is not in force."));

  return async (token: string): Promise<JWTPayload> => {
    await firstTry;
    if (Date.now() - feed.heardAt > STALE_MS) throw new Error("The revocation feed is stale.");
    const { payload } = await jwtVerify(token, keyInForce, { issuer, audience, algorithms: ["RS256"], typ: "at+jwt" });
    if ([payload.sid, payload.grant_id, payload.jti].some((key) => ended.has(key))) throw new Error("It is revoked.");
    return payload;
  };
}
