// The sources whose columns nearly all have usual names already.
import { isInFuture } from "../times.ts";
import { type Source, textOf, without } from "./source.ts";

export const table: Source = {
  title: "a table of users",
  recognises: () => true,
  open({ file, notes }) {
    if (file.document?.next_cursor) notes.add("This is one page of a longer list, since it has a next_cursor.");
    return (record) => record;
  },
};

export const authelia: Source = {
  title: "Authelia's users",
  caveat: "Authelia keeps second factors in its database, not in this file, so these users come without them.",
  recognises: (record, { formatName }) => formatName === "YAML" && ("displayname" in record || "password" in record),
  // Only the operator writes this file, which counts as proof of the addresses in it.
  open: () => (record) => without(record, /^(address|extra)$/),
};

export const htpasswd: Source = {
  title: "a password file",
  recognises: (_, { formatName }) => formatName === "htpasswd",
  open:
    () =>
    ({ username, password_hash }) => {
      // As in /etc/shadow, a mark before the hash locks the user.
      const [, lock, hash] = /^([!*]*)(.*)$/s.exec(textOf(password_hash)) ?? [];
      return { username, password_hash: hash, disabled: lock !== "" };
    },
};

/** Any number but 0 bars a user. What is no number stays as it is, to be read as true or false. */
function toFlag(mark: unknown): unknown {
  const number = Number(textOf(mark).replace(",", "."));
  return Number.isFinite(number) ? number !== 0 : mark;
}

export const wordpress: Source = {
  title: "WordPress's users",
  keepsNoProof: true,
  recognises: (record) => "user_login" in record && ("user_pass" in record || "user_email" in record),
  open:
    () =>
    ({ user_status, spam, ...rest }) => ({
      // Beside a column `email`, no other would be taken for the name.
      ...("email" in rest && { username: rest.user_login }),
      email_verified: false,
      ...without(rest, /^user_(nicename|url|registered|activation_key)$/),
      is_blocked: toFlag(user_status),
      is_banned: toFlag(spam),
    }),
};

function hasEnded(time: string, now: number): boolean {
  try {
    return !isInFuture(time, now);
  } catch {
    return false;
  }
}

export const betterAuth: Source = {
  title: "Better Auth's users",
  recognises: (record) =>
    ("banned" in record && ("banExpires" in record || "ban_expires" in record)) ||
    /^[0-9a-f]{32}:[0-9a-f]{128}$/.test(textOf(record.password ?? record.password_hash)),
  open:
    ({ now }) =>
    (record) => {
      const account = without(record, /token_?expires_?at$/i);
      if (!("banned" in record)) return account;
      const user = without(account, /^ban_?(expires|reason)$/i);
      // Better Auth lifts a ban that has run out only when its user next signs in.
      const banEnd = textOf(record.banExpires ?? record.ban_expires);
      return /[1-9]/.test(banEnd) && hasEnded(banEnd, now) ? { ...user, banned: false } : user;
    },
};
