import { purposeOf } from "../../core/factors/totp.ts";
import type { Queryable } from "../../platform/db/statement.ts";
import type { Vault } from "../../platform/secrets.ts";
import { STAGED_TOTP } from "./stage-users.ts";
import * as statements from "./statements.ts";

interface Storing {
  added: number;
  lastPlace: number;
  now: Date;
  onProgress(text: string): void;
}

const BATCH_PLACES = 20_000;
// From this size, building the indexes afterwards takes under half the time of keeping them up row by row.
const MIN_USERS_TO_REINDEX = 20_000;

function* rangesUpTo(last: number): Generator<{ afterPlace: number; lastPlace: number }> {
  for (let afterPlace = 0; afterPlace < last; afterPlace += BATCH_PLACES)
    yield { afterPlace, lastPlace: afterPlace + BATCH_PLACES };
}

async function storeTotpSecrets(tx: Queryable, vault: Vault, lastPlace: number): Promise<void> {
  for (const range of rangesUpTo(lastPlace)) {
    const staged = await statements.listStagedTotp(tx, range);
    const sealed = staged.map(({ userId, sealedTotp }) =>
      vault.seal(purposeOf(userId), vault.open(STAGED_TOTP, sealedTotp ?? Buffer.of())).toString("base64"),
    );
    const userIds = staged.map(({ userId }) => userId);
    if (staged.length > 0)
      await statements.insertTotp(tx, { userIds: JSON.stringify(userIds), sealed: JSON.stringify(sealed) });
  }
}

/** Moves what is left in the table `incoming` into `users`. */
export async function storeUsers(
  tx: Queryable,
  vault: Vault,
  { added, lastPlace, now, onProgress }: Storing,
): Promise<void> {
  const indexes = added < MIN_USERS_TO_REINDEX ? [] : await statements.listSpareIndexes(tx, { added });
  for (const { drop } of indexes) await tx.query(drop);

  await statements.reserveIds(tx, {});
  for (const range of rangesUpTo(lastPlace)) {
    onProgress(`Storing ${added} users: ${Math.floor((range.afterPlace / lastPlace) * 100)}%`);
    await statements.insertUsers(tx, { now, ...range });
  }
  for (const [done, { make }] of indexes.entries()) {
    onProgress(`Building index ${done + 1} of ${indexes.length}`);
    await tx.query(make);
  }

  await statements.analyzeUsers(tx, {});
  await statements.reserveHandles(tx, {});
  await storeTotpSecrets(tx, vault, lastPlace);
}
