import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { TransactionSql } from "postgres";
import { sha256, type Vault } from "../../platform/secrets.ts";
import type { PlacedUser } from "./read-users.ts";
import * as statements from "./statements.ts";

/** A secret is sealed for its user's id, which it has only once it is stored. Until then it is sealed for this. */
export const STAGED_TOTP = "imported totp secret";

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

/** Copies users into the table `incoming`, with one batch in memory. Comparing them with each other is left to Postgres. */
export async function stageUsers(
  connection: TransactionSql,
  vault: Vault,
  batches: AsyncIterable<PlacedUser[]>,
  onProgress: (text: string) => void,
): Promise<number> {
  let staged = 0;
  for await (const batch of batches) {
    if (batch.length === 0) continue;
    const lines = Buffer.from(batch.map((user) => toLine(user, vault)).join(""));
    await pipeline(Readable.from([lines]), await connection.unsafe(statements.stageUsers.text).writable());
    staged += batch.length;
    onProgress(`Read ${staged} users`);
  }
  return staged;
}
