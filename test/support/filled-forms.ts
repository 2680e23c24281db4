import { formOf, submit } from "./forms.ts";

const ENTITIES = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#x27;": "'", "&amp;": "&" };
const decode = (html) => html.replace(/&[#\w]+;/g, (entity) => ENTITIES[entity]);
const attribute = (tag, name) => decode(new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1] ?? "");

/** The words in a page's main part, without its markup. */
export const wordsOn = ({ text }) =>
  decode(/<main[ >].*<\/main>/s.exec(text)[0].replace(/<[^>]*>/g, "")).replace(/\s+/g, " ");

export const problemOn = ({ text }) => decode(/role="alert">(.*?)</.exec(text)?.[1] ?? "");

/** The values of a list's options. */
export function choicesOn({ text }, name) {
  const list = new RegExp(`<select[^>]* name="${name}".*?</select>`, "s").exec(text)?.[0] ?? "";
  return (list.match(/<option[^>]*>/g) ?? []).map((tag) => attribute(tag, "value"));
}

/** Like `formOf`, and also has what the form's visible fields hold. */
export function filledFormOf(page, label) {
  const { action, fields } = formOf(page, label);
  const form = page.text.match(/<form.*?<\/form>/gs).find((each) => each.includes(fields.form_id));
  for (const tag of form.match(/<input[^>]*>/g)) {
    if (attribute(tag, "type") !== "checkbox" || tag.endsWith(" checked>"))
      fields[attribute(tag, "name")] = attribute(tag, "value");
  }
  for (const list of form.match(/<select.*?<\/select>/gs) ?? []) {
    const options = list.match(/<option[^>]*>/g);
    fields[attribute(list, "name")] = attribute(
      options.find((tag) => tag.endsWith(" selected>")) ?? options[0],
      "value",
    );
  }
  return { action, fields };
}

/** Types into a form of this page, leaves its other fields as they are, and presses its button. */
export const sendForm = (app, { cookies }, page, label, typed) =>
  submit(app, filledFormOf(page, label), { cookies, typed });

/** What a page offers for copying, by id. */
export const copyablesOn = ({ text }) =>
  Object.fromEntries([...text.matchAll(/<pre id="(.*?)">(.*?)<\/pre>/gs)].map(([, id, value]) => [id, decode(value)]));
