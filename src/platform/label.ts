import { InvalidValue } from "./errors.ts";
import { message } from "./messages/messages.ts";

const MAX_LENGTH = 100;
// Line breaks, and the marks that would turn the text around a name backwards.
const DISRUPTIVE = /[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/u;

/** A name that a person gives to themselves or to a thing. Null if they left it empty. */
export function parseLabel(typed: string): string | null {
  const label = typed.trim().normalize("NFC");
  if ([...label].length > MAX_LENGTH) throw new InvalidValue(message("must-be-shorter", { max: MAX_LENGTH }));
  if (DISRUPTIVE.test(label)) throw new InvalidValue(message("must-be-one-line"));
  return label || null;
}

export function parseRequiredLabel(typed: string): string {
  const label = parseLabel(typed);
  if (label === null) throw new InvalidValue(message("is-required"));
  return label;
}
