import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { TransactionSql } from "postgres";
import { sha256, type Vault } from "../../platform/secrets.ts";
import type { PlacedUser } from "./read-users.ts";
import * as statements from "./statements.ts";

/** A secret is sealed for its user's id, which it has only once it is stored. Until then it is sealed for this. */
export const STAGED_TOTP = "imported totp secret";

const LINES_PER_COPY = 5000;

// COPY's text format. No value holds a tab or a line break, since the parsers refuse those.
const NULL = "\\N";
const text = (value: string | null): string => value?.replaceAll("\\", "\\\\") ?? NULL;
const bytes = (value: Buffer | null): string => (value ? `\\\\x${value.toString("hex")}` : NULL);

function toLine({ place, user }: PlacedUser, vault: Vault): string {
  const { id, externalId, email, passwordHash, totpSecret } = user;
  // For a user with no id, this tells a second run from a namesake, also once the password has changed.
  const digest = id === null && externalId === null ? sha256(`${email ?? ""} ${passwordHash ?? ""}`) : null;
  const cells = [
    place,
    id ?? NULL,
    text(externalId),
    text(user.username),
    text(user.usernameKey),
    text(email),
    text(user.unprovenEmail),
    text(passwordHash),
    bytes(totpSecret === null ? null : vault.seal(STAGED_TOTP, totpSecret)),
    user.isAdmin,
    user.isDisabled,
    text(user.displayName),
    text(user.handle),
    `{${user.groups.map((name) => `"${name}"`).join()}}`,
    bytes(digest),
  ];
  return `${cells.join("\t")}\n`;
}

/** Copies users into the table `incoming`, a few thousand at a time. Comparing them with each other is left to Postgres. */
export async function stageUsers(
  connection: TransactionSql,
  vault: Vault,
  batches: AsyncIterable<PlacedUser[]>,
  onProgress: (text: string) => void,
): Promise<number> {
  let staged = 0;
  let lines: string[] = [];
  let copying = Promise.resolve();

  async function copy(text: string): Promise<void> {
    const target = await connection.unsafe(statements.stageUsers.text).writable();
    await pipeline(Readable.from([Buffer.from(text)]), target);
  }

  /** Postgres takes these lines in while the next ones are read. A failure is thrown at the next wait for it. */
  async function flush(): Promise<void> {
    await copying;
    copying = copy(lines.join(""));
    copying.catch(() => {});
    lines = [];
  }

  try {
    for await (const batch of batches) {
      for (const user of batch) lines.push(toLine(user, vault));
      staged += batch.length;
      if (lines.length >= LINES_PER_COPY) await flush();
      onProgress(`Read ${staged} users`);
    }
    if (lines.length > 0) await flush();
  } finally {
    await copying;
  }
  return staged;
}
