import { parseGroups } from "../../core/accounts/groups.ts";
import { readHash } from "../../core/passwords/foreign/verifier.ts";
import { MASTER_USERNAME } from "../../core/username.ts";
import { boolean } from "../../platform/config/values.ts";
import { InvalidValue } from "../../platform/errors.ts";
import { type NameRules, type Names, parseGivenHandle, parseNames } from "./parse-names.ts";
import { hasAdminRole, hasBannedRole } from "./roles.ts";
import type { Row } from "./row.ts";
import { isInFuture, isTime, parseFlagOrTime } from "./times.ts";
import * as values from "./values.ts";

export interface IncomingUser extends Names {
  id: number | null;
  externalId: string | null;
  passwordHash: string | null;
  totpSecret: string | null;
  isAdmin: boolean;
  isDisabled: boolean;
  displayName: string | null;
  handle: string | null;
  groups: string[];
}

/** What the operator has allowed by a flag. */
export interface Allowances {
  trustAddresses?: boolean;
  namesAsHandles?: boolean;
  dropUnknownHashes?: boolean;
  dropSecondFactors?: boolean;
}

export interface UserRules extends NameRules, Allowances {
  now: number;
  parseGroup(given: string): string;
}

const ROLE_FIELDS = ["banned_role", "admin_role"] as const;
// Django's mark for a user who has no password.
const UNUSABLE_PASSWORD = /^!([A-Za-z0-9]{40})?$/;
// What a list of factors may name without a loss, given the secret. Recovery codes only stand in for a factor.
const TOTP_OR_YES =
  /^(true|t|yes|y|on|1(\.0+)?|enabled|active|t?otp|app|(google[ _-])?authenticator([ _-]app)?|(recovery|backup)([ _-]?codes?)?)$/i;

const warnOfSlowHashes = (count: number): string =>
  `Warning: ${count} ${count === 1 ? "user has" : "users have"} a costly hash. Until they first log in, each try at their password takes about half a second or more, and can delay other logins`;

function parseIds(row: Row): Pick<IncomingUser, "id" | "externalId"> {
  const id = row.read("id", values.parseId);
  const externalId = row.read("external_id", values.parseExternalId);
  if (typeof id !== "string") return { id, externalId };
  if (externalId !== null && externalId !== id)
    row.refuse("id", "is not a whole number, and external_id is given too; leave one of them out with --ignore");
  return { id: null, externalId: id };
}

function parsePasswordHash(row: Row, { dropUnknownHashes }: UserRules): string | null {
  return row.read("password_hash", (hash) => {
    if (UNUSABLE_PASSWORD.test(hash)) return null;
    try {
      if (readHash(hash).isSlow) row.note(warnOfSlowHashes);
      return hash;
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      if (!dropUnknownHashes)
        throw new InvalidValue(`${error.message}; --drop-unknown-hashes imports such users without a password`);
      row.note("Imported without a password, since their hash is not one that we verify");
      return null;
    }
  });
}

/** A column has one meaning, so roles that are mapped for their admins bar users too. */
function hasBarringRole(row: Row): boolean {
  const isFound = ROLE_FIELDS.some((field) => row.readEach(field, hasBannedRole).includes(true));
  if (isFound) row.note("Disabled for a role that is named like a ban");
  return isFound;
}

/** Whichever column bars the user counts. A ban that is still running has no end here. */
function isBarred(row: Row, now: number): boolean {
  for (const field of ["enabled", "status"] as const) row.require(field, "is empty, which could mean barred or not");
  return (
    row.readEach("disabled", parseFlagOrTime).includes(true) ||
    row.readEach("enabled", boolean).includes(false) ||
    !row.readEach("enabled_at", parseFlagOrTime).every(Boolean) ||
    hasBarringRole(row) ||
    row.readEach("status", values.isBarredStatus).includes(true) ||
    row.readEach("disabled_until", (text) => isInFuture(text, now)).includes(true)
  );
}

const namesOtherFactor = (text: string): boolean =>
  !isTime(text) && values.splitList(text).some((item) => values.isSet(item) && !TOTP_OR_YES.test(item));

function parseSecondFactors(row: Row, { dropSecondFactors }: UserRules): string | null {
  const switches = row.readEach("second_factor", values.isSet);
  // A secret beside a switch that is off is from a set-up that was never finished, and asking for it would lock its user out.
  const isOff = switches.includes(false) && !switches.includes(true);
  const secret = isOff ? null : row.read("totp_secret", values.parseTotpSecret);
  const isLost =
    secret === undefined ||
    (secret === null && switches.includes(true)) ||
    (secret !== null && row.readEach("second_factor", namesOtherFactor).includes(true)) ||
    row.readEach("other_factors", values.isSet).includes(true);
  if (isLost && dropSecondFactors) row.note("Imported without a second factor that they had");
  else if (isLost)
    row.refuse("second_factor", "cannot be carried over; --drop-second-factors accepts the loss", "second_factor");
  return secret ?? null;
}

function parseDisplayName(row: Row): string | null {
  const parts = [row.read("first_name", String), row.read("last_name", String)];
  const name = row.read("display_name", String) ?? parts.filter(Boolean).join(" ");
  return name === "" ? null : values.tidyDisplayName(name);
}

function parseGivenGroups(row: Row, { parseGroup }: UserRules): string[] {
  const parseEach = (name: string) => row.check("groups", () => parseGroup(name)) ?? [];
  const groups = row.readList("groups", (names) => parseGroups(names.flatMap(parseEach))) ?? [];
  // No fault, since a group of this service may have such a name, and its export must come back.
  if (groups.some(hasBannedRole)) row.note("Warning: in a group that is named like a ban, which bars nobody here");
  return groups;
}

/** The user, or nothing after a complaint about each field that is wrong. `looksLikeAdmin` is by an unmapped column. */
export function parseUser(row: Row, rules: UserRules, looksLikeAdmin: boolean): IncomingUser | undefined {
  const { id, externalId } = parseIds(row);
  const names = parseNames(row, rules);
  const passwordHash = parsePasswordHash(row, rules);
  const totpSecret = parseSecondFactors(row, rules);
  const isAdmin =
    row.readEach("is_admin", boolean).includes(true) || row.readEach("admin_role", hasAdminRole).includes(true);
  const isDisabled = isBarred(row, rules.now);
  const displayName = parseDisplayName(row);
  const groups = parseGivenGroups(row, rules);
  if (!names) return undefined;

  const { username, usernameKey, email, unprovenEmail } = names;
  const isMaster = username === MASTER_USERNAME;
  if (isMaster && (isDisabled || !(isAdmin || looksLikeAdmin)))
    row.refuse("username", "admin is kept for the master password; rename this user, unless it is an enabled admin");
  const handle = parseGivenHandle(row, id, username, !isMaster && rules.namesAsHandles === true);
  if (!row.isValid) return undefined;

  const user = {
    id,
    externalId,
    username,
    usernameKey,
    email,
    unprovenEmail,
    passwordHash,
    totpSecret,
    isAdmin,
    isDisabled,
    displayName,
    handle,
    groups,
  };
  if (!isMaster) return user;
  row.note("The user admin keeps its id, and signs in only with auth.admin_master_password");
  return { ...user, email: null, unprovenEmail: null, passwordHash: null, totpSecret: null, isAdmin: true };
}
