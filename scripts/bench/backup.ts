import { join } from "node:path";
import { print, whole } from "./report.ts";
import { type Bench, connectTo, runCommand } from "./servers.ts";

const USERS = 1_000_000;
const TARGET_MB = 250;

export async function backupAndRestore(bench: Bench): Promise<void> {
  const sql = connectTo(bench, "original");
  await runCommand(bench, "original", "migrate");
  // The hashes and ids are random, as real ones are, so that the file compresses no better than a real one.
  await sql`
    insert into users (username, username_key, email, password_hash, created_at)
    select address, address, address, '$2a$10$' || encode(sha256(address::bytea), 'base64'), now()
    from (select left(md5(n::text), 13) || '@school' || n % 1000 || '.test' as address from generate_series(1, ${USERS}::int) n) made`;
  await sql`
    insert into sessions (id, user_id, method, amr, auth_time, family_hash, refresh_hash, created_at, last_used_at, expires_at, tokens_expire_at)
    select uuidv7(), id, 'magic_link', '{email}', now(), sha256(int8send(id)), sha256(int8send(-id)), now(), now(), now() + '30 days', now() from users`;
  await sql`vacuum analyze users, sessions`;
  await sql`checkpoint`;

  const file = join(bench.folder, "million.backup");
  for (const [command, schema] of [
    ["backup", "original"],
    ["restore", "restored"],
  ] as const) {
    const { seconds, peakMb } = await runCommand(bench, schema, command, file);
    print([
      `\`${command}\`, ${whole(USERS)} users with a session each`,
      `${whole(seconds)} s, peak ${whole(peakMb)} MB, file of ${whole(Bun.file(file).size / 1e6)} MB`,
      "",
      `${TARGET_MB} MB`,
      peakMb <= TARGET_MB,
    ]);
  }
  const [{ count }] = await sql`select count(*)::int from restored.users join restored.sessions on user_id = users.id`;
  if (count !== USERS) throw new Error(`The restore brought back ${count} users with a session.`);
}
