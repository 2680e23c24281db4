import { MASTER_USERNAME } from "../core/username.ts";
import { type Message, message } from "../platform/messages/messages.ts";

/** What to tell someone whom an app does not admit. No group can let the master account in. */
export function adviceForRefused(username: string): Message {
  return username === MASTER_USERNAME ? message("advice-master") : message("advice-refused");
}
