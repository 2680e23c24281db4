import type { Content } from "../../platform/html.ts";
import type { Phrase } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import type { AdminArea } from "../../web/navigation.ts";
import { adminMenu } from "../../web/navigation.ts";

export function adminPage(area: AdminArea, title: Phrase, body: Content): Page {
  return { title, body, menu: adminMenu(area) };
}

/** A query string of the values that are given. */
export function searchOf(values: Record<string, string | undefined>): string {
  const search = new URLSearchParams(
    Object.entries(values).flatMap(([name, value]): [string, string][] => (value ? [[name, value]] : [])),
  );
  return search.size > 0 ? `?${search}` : "";
}
