import type { Clock } from "../clock.ts";
import type { Jobs } from "../jobs.ts";
import type { Logger } from "../log.ts";
import { type Cleanup, cleanupJob } from "./cleanup.ts";
import type { Database } from "./database.ts";
import { type Feed, readFeed } from "./feed.ts";
import { type Follower, follow } from "./follow.ts";

/** A copy in memory of a table of ids, each of which matters only for a while. */
export interface FollowedSet extends Follower {
  has(id: string): boolean;
  /** Changes whenever news of this id arrives, and is 0 while the set does not have it. */
  versionOf(id: string): number;
  /** Changes whenever any news arrives. */
  version(): number;
  size(): number;
}

export type SetEntry = [id: string, time: number];

interface Source {
  topic: string;
  list: Feed<SetEntry>;
  remove: Cleanup["remove"];
  /** How long an entry matters after its time. */
  keepMs: number;
}

const FORGET_EVERY_MS = 60_000;
// Another instance's clock may lag behind the one that removes the row.
const CLOCK_SKEW_MS = 300_000;

export async function followSet(
  platform: { db: Database; clock: Clock; jobs: Jobs; log: Logger },
  { topic, list, remove, keepMs }: Source,
): Promise<FollowedSet> {
  const { db, clock, jobs } = platform;
  const entries = new Map<string, { time: number; version: number }>();
  let version = 0;
  let seen: string | undefined;

  const follower = await follow(platform, topic, async () => {
    let position = seen;
    // After a failure we may meet a restored database, whose transaction ids say nothing about what we have seen.
    seen = undefined;
    for (let hasMore = true; hasMore; ) {
      const page = await readFeed(db, list, { position, now: new Date(clock.now()) });
      for (const [id, time] of page.entries) entries.set(id, { time, version: ++version });
      ({ position, hasMore } = page);
    }
    seen = position;
  });

  async function forget(): Promise<void> {
    const cutoff = clock.now() - keepMs;
    for (const [id, { time }] of entries) if (time <= cutoff) entries.delete(id);
  }

  jobs.add({ name: `forget ${topic}`, everyMs: () => FORGET_EVERY_MS, run: forget });
  jobs.add(cleanupJob(platform, { what: `old ${topic}`, remove, keepMs: () => keepMs + CLOCK_SKEW_MS }));
  return {
    ...follower,
    has: (id) => entries.has(id),
    versionOf: (id) => entries.get(id)?.version ?? 0,
    version: () => version,
    size: () => entries.size,
  };
}
