import { t } from "elysia";
import * as is from "../../platform/config/values.ts";
import { MAX_PAGE_ROWS, readFeed } from "../../platform/db/feed.ts";
import { tooStale } from "../../platform/db/follow.ts";
import { InvalidValue, parseFields, ServiceError } from "../../platform/errors.ts";
import { time } from "../../platform/http/describe.ts";
import { message } from "../../platform/messages/messages.ts";
import { sha256 } from "../../platform/secrets.ts";
import type { Route } from "../../web/api-route.ts";
import { operation } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import { parseCredentials } from "./client-credentials.ts";
import type { Clients } from "./clients.ts";
import { listEnded } from "./statements.ts";

const FEED = operation("GET /api/v1/auth/revocations", { who: "anyone", limit: "none" });

const PURPOSE = "revocation cursor";
const MAX_WAIT_SECONDS = 30;
const LOOK_EVERY_MS = 50;

const feedBody = t.Object({
  sessions: t.Array(t.Object({ sid: t.String(), expires_at: time })),
  tokens: t.Array(t.Object({ id: t.String(), expires_at: time }), {
    description: "Revoked while their session goes on. The id is a token's jti or grant_id.",
  }),
  kids: t.Array(t.String(), { description: "All the keys in force." }),
  cursor: t.String(),
  more: t.Boolean({ description: "True if `limit` has cut the answer short. Ask again with its cursor." }),
});

/** What the reader has seen: a position in Postgres, and a digest of the keys. */
interface Cursor {
  position: string;
  keys: string;
}

interface Question {
  cursor: Cursor | undefined;
  /** In seconds. */
  wait: number;
  limit: number | undefined;
}

export function revocationFeedRoute(
  {
    db,
    clock,
    vault,
    limits,
    keyring,
    keys,
    revocations,
    web,
  }: Pick<Services, "db" | "clock" | "vault" | "limits" | "keyring" | "keys" | "revocations" | "web">,
  clients: Clients,
): Route {
  const kidsInForce = (): string[] => [...keyring.live(), ...keyring.provider.live()].map(({ kid }) => kid).sort();
  const digestOf = (kids: string[]): string => sha256(kids.join()).toString("hex", 0, 8);

  function parseCursor(text: string | undefined): Cursor | undefined {
    if (!text) return undefined;
    const [, encoded, keys] = /^([\w-]+)\.([0-9a-f]{16})[0-9a-f]{16}$/.exec(text) ?? [];
    if (!encoded || !keys) throw new InvalidValue(message("must-be-feed-cursor"));
    // One from before a change of the encryption key starts over, which loses nothing.
    return vault.isStamped(PURPOSE, text)
      ? { position: Buffer.from(encoded, "base64url").toString(), keys }
      : undefined;
  }

  /** With no limit, the answer has all the pages. */
  async function read(since: Cursor | undefined, limit: number | undefined) {
    const sessions: { sid: string; expires_at: string }[] = [];
    const tokens: { id: string; expires_at: string }[] = [];
    let [position, more] = [since?.position, false];
    do {
      const page = await readFeed(db, listEnded, { position, limit, now: new Date(clock.now()) });
      for (const [kind, id, expiresAt] of page.entries) {
        const expires_at = new Date(expiresAt).toISOString();
        if (kind === "session") sessions.push({ sid: id, expires_at });
        else tokens.push({ id, expires_at });
      }
      [position, more] = [page.position, page.hasMore];
    } while (more && limit === undefined);

    if (!keyring.isFresh()) throw tooStale();
    const kids = kidsInForce();
    const cursor = vault.stamp(PURPOSE, `${Buffer.from(position).toString("base64url")}.${digestOf(kids)}`);
    const hasNews = more || sessions.length + tokens.length > 0 || digestOf(kids) !== since?.keys;
    return { body: { sessions, tokens, kids, cursor, more }, hasNews };
  }

  /** While it waits it watches this instance's memory, and asks Postgres only when that has news. */
  async function follow({ signal }: Request, { cursor, wait, limit }: Question): Promise<object> {
    const deadline = clock.now() + wait * 1000;
    const mayWait = (): boolean => clock.now() < deadline && !signal.aborted && !web.isDraining();
    const state = (): string => `${revocations.version()} ${kidsInForce()}`;
    for (;;) {
      const seen = state();
      const { body, hasNews } = await read(cursor, limit);
      if (hasNews || !mayWait()) return body;
      while (mayWait() && state() === seen) await Bun.sleep(LOOK_EVERY_MS);
    }
  }

  return web.api(
    FEED,
    {
      summary: "The ended sessions whose tokens still live, for an app that checks tokens by itself",
      description: "It takes an app's id and secret by HTTP Basic.",
      query: t.Object({
        cursor: t.Optional(
          t.String({ description: "That of the last answer. Without one, the answer has everything." }),
        ),
        wait: t.Optional(
          t.String({ description: `For how many seconds to wait for news, up to ${MAX_WAIT_SECONDS}.` }),
        ),
        limit: t.Optional(
          t.String({
            description: `The most entries in one answer, up to ${MAX_PAGE_ROWS}. By default there is no limit.`,
          }),
        ),
      }),
      answers: { 200: feedBody },
      errors: ["invalid_credentials"],
    },
    async ({ request, reply, client: from, query }) => {
      const client = clients.authenticate(parseCredentials(request.headers.get("authorization"), {}));
      // An app is not limited, since a feed that lags would let signed-out people in.
      if (!client?.isConfidential) {
        Object.assign(reply.headers, await limits.request(from, FEED.path));
        throw new ServiceError("invalid_credentials", message("oauth-wrong-credentials"), {
          headers: { "www-authenticate": 'Basic realm="apps"' },
        });
      }
      const question = parseFields({
        cursor: () => parseCursor(query.cursor),
        wait: () => is.integer(0, MAX_WAIT_SECONDS)(query.wait || "0"),
        limit: () => (query.limit ? is.integer(1, MAX_PAGE_ROWS)(query.limit) : undefined),
      });
      await keys.provideProviderKeys();
      return follow(request, question);
    },
  );
}
