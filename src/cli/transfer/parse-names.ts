import { handleOf, parseHandle } from "../../core/accounts/handle.ts";
import { MASTER_USERNAME, parseUsername, usernameKey } from "../../core/username.ts";
import { parseEmailAddress } from "../../platform/email-address.ts";
import { InvalidValue } from "../../platform/errors.ts";
import type { Row } from "./row.ts";
import { parseFlagOrTime } from "./times.ts";

export interface Names {
  username: string;
  usernameKey: string;
  email: string | null;
  unprovenEmail: string | null;
}

export interface NameRules {
  /** The file is another service's export, whose rules for names are not ours. */
  isForeign: boolean;
  trustAddresses?: boolean;
}

function parseName(text: string): string {
  if (usernameKey(text) === MASTER_USERNAME) return MASTER_USERNAME;
  if (!text.includes("@")) return parseUsername(text);
  parseEmailAddress(text);
  return text;
}

function attempt<Value>(parse: () => Value): Value | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof InvalidValue) return undefined;
    throw error;
  }
}

/** Another service's user whose name we cannot take, such as `jo` or `admin`, goes by their address. */
function parseForeignName(row: Row, text: string, address: string | null): string | null {
  const name = address === null ? parseName(text) : attempt(() => parseName(text));
  const isOtherAddress = name?.includes("@") && address !== null && usernameKey(name) !== address;
  if (name !== undefined && name !== MASTER_USERNAME && !isOtherAddress) return name;
  if (address === null) throw new InvalidValue("admin is kept for the master password; rename this user");
  row.note("Named after their address, since their name is not allowed here");
  return null;
}

/** Undefined after a complaint. An address that is not proven never ends up in `email`. */
export function parseNames(row: Row, { isForeign, trustAddresses }: NameRules): Names | undefined {
  const given = row.read("email", parseEmailAddress);
  const unproven = row.read("unproven_email", parseEmailAddress);
  const address = given ?? unproven;
  const name = row.read("username", isForeign ? (text) => parseForeignName(row, text, address) : parseName);
  const isVerified = row.readEach("email_verified", parseFlagOrTime).every(Boolean);
  if (!row.isValid) return undefined;

  const username = name ?? address;
  if (username === null) return void row.refuse("username", "or email is required");
  if (given !== null && unproven !== null) return void row.refuse("unproven_email", "and email cannot both be given");
  const key = name === null ? username : usernameKey(name);
  if (username.includes("@") && address !== null && address !== key) {
    const reason = "is another address than email, and whoever holds that one could not sign in; make them the same";
    return void row.refuse("username", reason);
  }

  const isProven = trustAddresses || (isVerified && given !== null);
  const isOnlyName = username.includes("@");
  return {
    username,
    usernameKey: key,
    email: isProven ? (address ?? (isOnlyName ? key : null)) : null,
    unprovenEmail: isProven || isOnlyName ? null : address,
  };
}

/** Null stands for the default handle. */
export function parseGivenHandle(row: Row, id: number | null, username: string, fromName: boolean): string | null {
  const given = row.read("handle", (text) => {
    // Our own files hold default handles too, which end in the user's id and so can be nobody else's.
    const stem = id !== null && text.endsWith(`-${id}`) ? text.slice(0, text.lastIndexOf("-")) : undefined;
    if (id === null || stem === undefined) return parseHandle(text);
    return text === handleOf({ id, username, handle: null }) ? null : `${parseHandle(`${stem}-`)}${id}`;
  });
  if (given !== null || !fromName || username.includes("@")) return given;
  const handle = attempt(() => parseHandle(username));
  if (handle === undefined) row.note("Given the default handle, since their name cannot be one");
  return handle ?? null;
}
