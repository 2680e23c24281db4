import * as fc from "fast-check";
import { BROWSER } from "../support/api.ts";
import { CALLERS, usualCallers } from "./callers.ts";
import { BODIES, change, changed, headerChange, USUAL_SUSPECTS } from "./changes.ts";
import { validValue } from "./valid-values.ts";

const MAX_TEXT_IN_HEAD = 4100;

const sometimes = (arbitrary, oneIn) => fc.oneof({ weight: oneIn - 1, arbitrary: fc.constant(undefined) }, arbitrary);

/** A plan says who calls, and how the request differs from a valid one. Few changes take it further than many would. */
export function plansFor(route) {
  const names = route.fields.map(({ name }) => name);
  return fc.record({
    caller: fc.oneof(
      { weight: 5, arbitrary: fc.constantFrom(...usualCallers(route)) },
      fc.constantFrom(...Object.keys(CALLERS)),
    ),
    // It chooses among the valid values of each field.
    variant: fc.nat(59),
    fields:
      names.length > 0
        ? fc.array(fc.tuple(fc.constantFrom(...names), change), { minLength: 1, maxLength: 2 })
        : fc.constant([]),
    keepsFields: sometimes(fc.constant(true), 5),
    header: sometimes(headerChange, 3),
    body: sometimes(fc.constantFrom(...Object.keys(BODIES)), 15),
    method: sometimes(fc.constantFrom("GET", "HEAD", "POST", "PUT", "OPTIONS"), 20),
    // A browser calls the API, or a script a page.
    swapsClient: sometimes(fc.constant(true), 5),
  });
}

/** A valid request from each kind of caller, and the usual suspects in each field. */
export function fixedPlansFor(route) {
  const [usual] = usualCallers(route);
  return [
    ...Object.keys(CALLERS).map((caller, variant) => ({ caller, variant, fields: [] })),
    ...route.fields.flatMap(({ name }) =>
      USUAL_SUSPECTS.map((how) => ({ caller: usual, variant: 0, fields: [[name, how]] })),
    ),
  ];
}

export const validPlanFor = (route) => ({ caller: usualCallers(route)[0], variant: 0, fields: [] });

const asText = (value) => (typeof value === "string" ? value : (JSON.stringify(value) ?? ""));

const encoded = (value, how) =>
  how?.escape && typeof value === "string" && value.endsWith(how.escape)
    ? encoded(value.slice(0, -how.escape.length)) + how.escape
    : encodeURIComponent(asText(value).toWellFormed());

/** A list becomes a repeated parameter. */
function asParameters(values, changes) {
  return Object.entries(values)
    .flatMap(([name, value]) => [value ?? []].flat().map((item) => `${name}=${encoded(item, changes.get(name))}`))
    .join("&");
}

/** What a header can hold: bytes, but for the control characters. */
const asHeader = (value) =>
  Buffer.from(asText(value))
    .toString("latin1")
    .replace(/[^\t -~\x80-\xff]/g, "")
    .slice(0, MAX_TEXT_IN_HEAD);

function changeField(values, name, how) {
  const steps = name.split(".");
  const last = steps.pop();
  const holder = steps.reduce((object, step) => object?.[step], values);
  if (typeof holder === "object" && holder !== null) holder[last] = changed(holder[last], how);
}

async function valuesFor(app, stock, route, variant, changes) {
  const values = { path: {}, query: {}, header: {}, body: {} };
  for (const field of route.fields) {
    const { place, name } = field;
    if (!name.includes(".")) values[place][name] = structuredClone(await validValue(app, stock, route, field, variant));
    if (changes.has(name)) changeField(values[place], name, structuredClone(changes.get(name)));
  }
  // The service will call this one, so whatever it has become stays on our own server.
  const { backchannel_logout_uri: uri } = values.body;
  if (uri && !(typeof uri === "string" && uri.startsWith(`${app.home}/`)))
    values.body.backchannel_logout_uri = `${app.home}/${asText(uri)}`;
  return values;
}

/** An empty segment, or one of dots, would name another route. */
const asSegment = (value, how) =>
  encoded(value ?? "", how)
    .replace(/^\.{0,2}$/, "-")
    .slice(0, MAX_TEXT_IN_HEAD);

/** Gives `{ method, target, headers, body }`. */
export async function requestFor(app, stock, route, plan) {
  const changes = new Map(plan.keepsFields ? [] : plan.fields);
  const values = await valuesFor(app, stock, route, plan.variant, changes);
  const path = route.path.replace(/\{(\w+)\}/g, (_, name) => asSegment(values.path[name], changes.get(name)));
  const query = asParameters(values.query, changes).slice(0, 2 * MAX_TEXT_IN_HEAD);
  const isForm = route.encoding === "form";

  const headers = {
    ...(Boolean(route.isPage) !== Boolean(plan.swapsClient) && BROWSER),
    "content-type": isForm ? "application/x-www-form-urlencoded" : "application/json",
    ...values.header,
    ...(await CALLERS[plan.caller](stock)),
  };
  if (plan.header) changeField(headers, ...plan.header);
  const sent = Object.entries(headers).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, asHeader(value)]],
  );

  const body = BODIES[plan.body] ?? (isForm ? asParameters(values.body, changes) : JSON.stringify(values.body));
  const method = plan.method ?? route.method;
  return {
    method,
    target: `${path}${query && `?${query}`}`,
    headers: Object.fromEntries(sent),
    body: ["GET", "HEAD", "OPTIONS"].includes(method) ? undefined : body,
  };
}
