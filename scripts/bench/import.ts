import { join } from "node:path";
import { addressOf } from "./populate.ts";
import { print, whole } from "./report.ts";
import { type Bench, runCommand } from "./servers.ts";

const USERS = 1_000_000;
const TARGET_SECONDS = 40;
const TARGET_MB = 250;
const HASH = `$2a$10$${"a".repeat(53)}`;

export async function importUsers(bench: Bench): Promise<void> {
  const path = join(bench.folder, "users.csv");
  const writer = Bun.file(path).writer();
  writer.write("id,email,password_hash\n");
  for (let id = 1; id <= USERS; id++) writer.write(`${id},${addressOf(id)},${HASH}\n`);
  await writer.end();

  const { seconds, peakMb } = await runCommand(bench, "imported", "users", "import", path);
  print([
    `\`users import\`, ${whole(USERS)} rows of CSV`,
    `${whole(seconds)} s, peak ${whole(peakMb)} MB`,
    "",
    `${TARGET_SECONDS} s, ${TARGET_MB} MB`,
    seconds <= TARGET_SECONDS && peakMb <= TARGET_MB,
  ]);
}
