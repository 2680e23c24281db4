import { type Message, message } from "./messages/messages.ts";

/** Such as "Firefox on Linux". It holds none of the header's own text, so it is safe to put in a mail. */
export async function deviceName(userAgent: string | null): Promise<Message | undefined> {
  const { default: Bowser } = await import("bowser");
  const { browser, os } = Bowser.parse(userAgent || "unknown");
  // For a browser that it does not know, the parser gives the start of the header as the name.
  const isKnown = Object.values(Bowser.BROWSER_MAP).includes(browser.name ?? "");
  return isKnown && os.name ? message("device", { browser: browser.name ?? "", system: os.name }) : undefined;
}
