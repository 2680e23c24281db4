import { InvalidValue, parseFields, ServiceError } from "../errors.ts";
import { parseJsonObject } from "../json.ts";
import { message } from "../messages/messages.ts";

export const MAX_BODY_BYTES = 64 * 1024;
// The deepest value that a route takes is `credential.response.transports[]`.
const MAX_DEPTH = 3;
const BODY_DEADLINE_MS = 5000;

// The rest of the body is not worth receiving.
const HANG_UP = { headers: { connection: "close" } };

const TEXT = Symbol("text");

type Fields = Record<string, unknown>;
export type BodyParser = (context: { request: Request }) => Promise<Fields | null>;

export function payloadTooLarge(): ServiceError {
  return new ServiceError("payload_too_large", message("body-too-large"), HANG_UP);
}

async function readBytes(request: Request): Promise<Uint8Array> {
  // A declared length has been checked already, and the server reads no more than was declared.
  if (request.headers.has("content-length")) return request.bytes();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of request.body ?? []) {
    length += chunk.length;
    if (length > MAX_BODY_BYTES) throw payloadTooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A body can be read only once. Its text stays with the request, for a route that comes after a fast path. */
export function readText(request: Request & { [TEXT]?: Promise<string> }): Promise<string> {
  request[TEXT] ??= receiveText(request);
  return request[TEXT];
}

async function receiveText(request: Request): Promise<string> {
  const tooSlow = Promise.withResolvers<undefined>();
  const timer = setTimeout(tooSlow.resolve, BODY_DEADLINE_MS);
  try {
    const bytes = await Promise.race([readBytes(request), tooSlow.promise]);
    if (!bytes) throw new ServiceError("invalid_request", message("body-too-slow"), HANG_UP);
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (error) {
    if (error instanceof ServiceError) throw error;
    throw new ServiceError("invalid_request", message("body-not-text"));
  } finally {
    clearTimeout(timer);
  }
}

/** Windows PowerShell writes UTF-16 with a byte-order mark. */
function encodingOf([first, second]: Uint8Array): Bun.Encoding {
  if (first === 0xff && second === 0xfe) return "utf-16le" as Bun.Encoding;
  return first === 0xfe && second === 0xff ? ("utf-16be" as Bun.Encoding) : "utf-8";
}

/** `null` means not given. */
function cleanFields(entries: [string, unknown][]): Fields {
  const parsers = entries
    .filter(([, value]) => value !== null)
    .map(([name, value]) => [name.slice(0, 100), () => cleanValue(value, MAX_DEPTH)]);
  return parseFields(Object.fromEntries(parsers));
}

/** What lies deeper than any route looks is cut off here, before anything walks it. */
function cleanValue(value: unknown, depth: number): unknown {
  if (typeof value === "string" && (value.includes("\0") || !value.isWellFormed()))
    throw new InvalidValue(message("must-be-clean-text"));
  if (typeof value !== "object" || value === null) return value;
  if (depth === 0) return {};
  if (Array.isArray(value)) return value.map((item) => cleanValue(item, depth - 1));
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, item]) => (item === null ? [] : [[name, cleanValue(item, depth - 1)]])),
  );
}

/** Null for anything but a JSON object. The route's schema refuses that, after its guard has had its say. */
export function parseJsonFields(text: string): Fields | null {
  const object = parseJsonObject(text);
  return object ? cleanFields(Object.entries(object)) : null;
}

export function parseFormFields(text: string): Fields {
  return cleanFields([...new URLSearchParams(text)]);
}

/** Whatever the Content-Type says. */
export const jsonBody: BodyParser = async ({ request }) => parseJsonFields(await readText(request));

/** For routes whose fields are all optional. */
export const optionalJsonBody: BodyParser = async ({ request }) =>
  parseJsonFields((await readText(request)).trim() || "{}");

export const formBody: BodyParser = async ({ request }) => parseFormFields(await readText(request));

/** `curl -d` labels JSON as a form, so the text has a say too. */
export const jsonOrFormBody: BodyParser = async ({ request }) => {
  const text = await readText(request);
  const isLabelledForm = request.headers.get("content-type")?.startsWith("application/x-www-form-urlencoded");
  return isLabelledForm && /^[\w%.+-]+=/.test(text) ? parseFormFields(text) : parseJsonFields(text);
};

/** For a route whose handler reads the body by itself. */
export const unread: BodyParser = async () => ({});
