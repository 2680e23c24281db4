import { type CleanupDeps, cleanupJob } from "./cleanup.ts";
import { type FollowDeps, type Follower, follow } from "./follow.ts";

/** A copy in memory of a table of ids, each of which matters only for a while. */
export interface FollowedSet extends Follower {
  has(id: string): boolean;
  size(): number;
}

interface Feed {
  topic: string;
  /** Gives `News`: what was not yet committed in the snapshot `$1`, or everything if that is null. `$2` is the time. */
  list: string;
  /** For `cleanupJob`. */
  remove: string;
  /** How long an entry matters after its time. */
  keepMs: number;
}

interface News {
  snapshot: string;
  entries: [id: string, time: number][];
}

const FORGET_EVERY_MS = 60_000;
// Another instance's clock may lag behind the one that removes the row.
const CLOCK_SKEW_MS = 300_000;

export async function followSet(
  deps: FollowDeps & CleanupDeps,
  { topic, list, remove, keepMs }: Feed,
): Promise<FollowedSet> {
  const { db, clock, jobs } = deps;
  const timeById = new Map<string, number>();
  let seen: string | null = null;

  const follower = await follow(deps, topic, async () => {
    const since = seen;
    // After a failure we may meet a restored database, whose transaction ids say nothing about what we have seen.
    seen = null;
    const [news] = await db.query<News>(list, [since, new Date(clock.now())]);
    for (const [id, time] of news?.entries ?? []) timeById.set(id, time);
    seen = news?.snapshot ?? null;
  });

  async function forget(): Promise<void> {
    const cutoff = clock.now() - keepMs;
    for (const [id, time] of timeById) if (time <= cutoff) timeById.delete(id);
  }

  jobs.add({ name: `forget ${topic}`, everyMs: () => FORGET_EVERY_MS, run: forget });
  jobs.add(cleanupJob(deps, { what: `old ${topic}`, statement: remove, keepMs: () => keepMs + CLOCK_SKEW_MS }));
  return { ...follower, has: (id) => timeById.has(id), size: () => timeById.size };
}
