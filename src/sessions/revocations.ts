import listRevocations from "../../sql/sessions/list_revocations.sql" with { type: "text" };
import removeOldRevocations from "../../sql/sessions/remove_old_revocations.sql" with { type: "text" };
import { type CleanupDeps, cleanupJob } from "../platform/db/cleanup.ts";
import { type FollowDeps, type Follower, follow } from "../platform/db/follow.ts";

/** The ended sessions whose access tokens have not all expired. */
export interface Revocations extends Follower {
  has(sessionId: string): boolean;
  size(): number;
}

interface News {
  snapshot: string;
  /** Session id and when its last token expires. */
  ended: [string, number][];
}

const FORGET_EVERY_MS = 60_000;
// Another instance's clock may lag behind the one that removes the row.
const CLOCK_SKEW_MS = 300_000;

export async function followRevocations(deps: FollowDeps & CleanupDeps): Promise<Revocations> {
  const { db, clock, jobs } = deps;
  const expiryBySession = new Map<string, number>();
  let seen: string | null = null;

  const follower = await follow(deps, "revocations", async () => {
    const since = seen;
    // After a failure we may meet a restored database, whose transaction ids say nothing about what we have seen.
    seen = null;
    const [news] = await db.query<News>(listRevocations, [since, new Date(clock.now())]);
    for (const [sessionId, expiresAt] of news?.ended ?? []) expiryBySession.set(sessionId, expiresAt);
    seen = news?.snapshot ?? null;
  });

  async function forgetExpired(): Promise<void> {
    const now = clock.now();
    for (const [sessionId, expiresAt] of expiryBySession) if (expiresAt <= now) expiryBySession.delete(sessionId);
  }

  jobs.add({ name: "forget revocations", everyMs: () => FORGET_EVERY_MS, run: forgetExpired });
  jobs.add(cleanupJob(deps, { what: "old revocations", statement: removeOldRevocations, keepMs: () => CLOCK_SKEW_MS }));

  return { ...follower, has: (sessionId) => expiryBySession.has(sessionId), size: () => expiryBySession.size };
}
