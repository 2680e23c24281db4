import { parseEmailAddress } from "../platform/email-address.ts";
import { InvalidValue } from "../platform/errors.ts";
import { message } from "../platform/messages/messages.ts";

/** The account that the master password signs in to. */
export const MASTER_USERNAME = "admin";

const MIN_LENGTH = 3;
const MAX_LENGTH = 50;
// U+2800 is the blank Braille pattern, which counts as a symbol and looks like nothing.
const UNSEEN = /[\p{C}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\u2800]/u;

/** It goes through upper case, so that "ß" meets "ss" and the Greek sigmas meet each other. */
function foldCase(text: string): string {
  return text.normalize("NFKC").trim().toLowerCase().toUpperCase().toLowerCase().normalize("NFKC");
}

/** The key is the same for every spelling of a name, valid or not. */
export function usernameKey(typed: string): string {
  try {
    return typed.includes("@") ? parseEmailAddress(typed) : foldCase(typed.slice(0, 1000));
  } catch {
    return foldCase(typed.slice(0, 1000));
  }
}

export function parseUsername(typed: string): string {
  const name = typed.normalize("NFKC").trim();
  const length = [...name].length;
  if (length < MIN_LENGTH || length > MAX_LENGTH)
    throw new InvalidValue(message("must-be-length", { min: MIN_LENGTH, max: MAX_LENGTH }));
  if (UNSEEN.test(name)) throw new InvalidValue(message("must-be-visible"));
  if (name.includes("@")) throw new InvalidValue(message("must-not-hold-at"));
  if (foldCase(name) === MASTER_USERNAME)
    throw new InvalidValue(message("must-not-be-name", { name: MASTER_USERNAME }));
  return name;
}
