import { InvalidValue } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";

const MAX_STEM_LENGTH = 40;

/**
 * The name that apps know a user by. The default ends in the user's id, because an app that goes by this name would
 * otherwise hand its own `root` to whoever signs up as that.
 */
export function handleOf({ id, username, handle }: { id: number; username: string; handle: string | null }): string {
  if (handle !== null) return handle;
  const letters = username
    .replace(/@[^@]*$/, "")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase();
  const stem = letters
    .replace(/[^a-z0-9._-]+/g, "-")
    .replace(/^[._-]+/, "")
    .slice(0, MAX_STEM_LENGTH)
    .replace(/-+$/, "");
  return `${stem || "user"}-${id}`;
}

/** A handle that an admin has chosen. It can never be anyone's default one. */
export function parseHandle(typed: string): string {
  const handle = typed.trim().toLowerCase();
  if (!/^[a-z0-9][a-z0-9._-]{0,63}$/.test(handle)) throw new InvalidValue(message("must-be-handle"));
  if (/-\d+$/.test(handle)) throw new InvalidValue(message("must-not-end-in-number"));
  return handle;
}
