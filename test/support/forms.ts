import { strict as assert } from "node:assert";
import { BROWSER } from "./api.ts";

const attribute = (tag, name) => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1].replaceAll("&amp;", "&");
const labelOf = (element) => element.replace(/<[^>]*>/g, "").trim();

/** What a browser would post on pressing the first button with this label, in a form whose action starts with `within`. */
export function formOf(page, label, within = "") {
  for (const [form] of page.text.matchAll(/<form[^>]*method="post".*?<\/form>/gs)) {
    const button = form.match(/<button.*?<\/button>/gs).find((element) => labelOf(element) === label);
    const action = attribute(form, "action");
    if (!button || !action.startsWith(within)) continue;
    const named = [...(form.match(/<input type="hidden"[^>]*>/g) ?? []), button].filter((tag) =>
      attribute(tag, "name"),
    );
    return {
      action,
      fields: Object.fromEntries(named.map((tag) => [attribute(tag, "name"), attribute(tag, "value")])),
    };
  }
  return assert.fail(`There is no button "${label}" in: ${page.text}`);
}

export function submit(app, { action, fields }, { cookies, typed, headers } = {}) {
  return app.call(`POST ${action}`, { cookies, form: { ...fields, ...typed }, headers: { ...BROWSER, ...headers } });
}

/** Follows our own redirects as a browser would, and keeps the cookies in `jar`. */
export async function follow(app, first, jar) {
  let answer = first;
  for (let hops = 0; hops < 10; hops++) {
    Object.assign(jar, answer.cookies);
    const location = answer.headers.get("location");
    if (!location?.startsWith("/")) return answer;
    answer = await app.call(`GET ${location}`, { cookies: jar, headers: BROWSER });
  }
  return assert.fail("Too many redirects.");
}
