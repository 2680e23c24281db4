import { hasMessage, listOf, message, type Phrase } from "../platform/messages/messages.ts";

/** Such as "password and e-mailed link". A way of signing in that has no text is shown by its name. */
export function describeMethods(names: readonly string[]): Phrase {
  if (names.length === 0) return message("none");
  return listOf(names.map((name) => (hasMessage(`method-${name}`) ? message(`method-${name}`) : name)));
}

/** Completes "ann signed in …". */
export function howSignedIn(method: string): Phrase {
  return hasMessage(`how-${method}`) ? message(`how-${method}`) : message("how-other", { method });
}
