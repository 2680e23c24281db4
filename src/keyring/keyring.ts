import type { JWK } from "jose";
import insertFirstKey from "../../sql/keyring/insert_first_key.sql" with { type: "text" };
import listKeys from "../../sql/keyring/list_keys.sql" with { type: "text" };
import type { Clock } from "../platform/clock.ts";
import type { CurrentSettings } from "../platform/config/schema.ts";
import type { Database } from "../platform/db/database.ts";
import type { Vault } from "../platform/secrets.ts";
import { generateKey, openKey, type SigningKey, type StoredKey } from "./signing-key.ts";

export interface Keyring {
  primary(): SigningKey;
  find(kid: string): SigningKey | undefined;
  publicKeys(): JWK[];
}

interface KeyringDeps {
  db: Database;
  clock: Clock;
  vault: Vault;
  settings: CurrentSettings;
}

export async function openKeyring({ db, clock, vault, settings }: KeyringDeps): Promise<Keyring> {
  // Of instances that start together, Postgres keeps the first one's key.
  const { kid, alg, sealed } = await generateKey(vault, settings().auth.jwt.algorithm);
  await db.query(insertFirstKey, [kid, alg, sealed, new Date(clock.now())]);

  const keys = await Promise.all((await db.query<StoredKey>(listKeys)).map((key) => openKey(vault, key)));
  const [primary] = keys;
  if (!primary) throw new Error("The database holds no signing key.");

  return {
    primary: () => primary,
    find: (kid) => keys.find((key) => key.kid === kid),
    publicKeys: () => keys.map((key) => key.publicJwk),
  };
}
