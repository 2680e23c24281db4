import { type Content, type Html, html } from "../html.ts";
import { listOf } from "../messages/messages.ts";
import { randomToken } from "../secrets.ts";
import { template } from "../template.ts";
import { icon } from "./icons.ts";

/** The hidden field by which `submit-once.ts` tells a double click from a new submission. */
export const FORM_ID = "form_id";

const helpers = {
  formId: (): Html => html`<input type="hidden" name="${FORM_ID}" value="${randomToken(128)}">`,
  strong: (text: Content): Html => html`<strong>${text}</strong>`,
  code: (text: Content): Html => html`<code>${text}</code>`,
  link: (href: string, text: Content): Html => html`<a href="${href}">${text}</a>`,
  icon,
  listOf,
};

/** Compiles the template of a page or a part of one. It can use the helpers above, and must put `formId()` in each form that posts. */
export function view<Data extends object>(source: string): (data: Data) => Html {
  return template(source, helpers);
}
