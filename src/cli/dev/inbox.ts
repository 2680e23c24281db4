import { isLoopbackHost } from "../../platform/ip-address.ts";
import { template } from "../../platform/template.ts";
import inboxSource from "./inbox.eta" with { type: "text" };
import type { CaughtMail, MailCatcher } from "./mail-catcher.ts";

const MAILS_ON_PAGE = 50;
const PAGE_HEADERS = {
  "content-type": "text/html; charset=utf-8",
  "content-security-policy":
    "default-src 'none'; style-src 'unsafe-inline'; img-src data: http://localhost:* https://localhost:*; frame-ancestors 'none'",
  "cache-control": "no-store",
};

const page = template<{ mails: CaughtMail[] }>(inboxSource);

/** Newest first. As in Mailpit, `to:` matches any part of an address. */
function search(mails: MailCatcher["mails"], query: string): CaughtMail[] {
  const wanted = query.replace(/^to:|"/g, "").toLowerCase();
  const isMatch = ({ To }: CaughtMail): boolean => To.some(({ Address }) => Address.toLowerCase().includes(wanted));
  return [...mails.values()].filter(isMatch).reverse();
}

function answer(mails: MailCatcher["mails"], { method, url }: Request): Response {
  const { hostname, pathname, searchParams } = new URL(url);
  // Else any web site could point a name of its own at loopback and read the links.
  if (!isLoopbackHost(hostname)) return new Response("Open the inbox as localhost.", { status: 403 });

  if (pathname === "/")
    return new Response(page({ mails: search(mails, "").slice(0, MAILS_ON_PAGE) }).inWords(), {
      headers: PAGE_HEADERS,
    });
  if (pathname === "/api/v1/search" || pathname === "/api/v1/messages") {
    const found = search(mails, (pathname === "/api/v1/search" && searchParams.get("query")) || "");
    if (method === "DELETE") {
      for (const { ID } of found) mails.delete(ID);
      return new Response("ok");
    }
    return Response.json({
      messages: found.map(({ Text, HTML, ...summary }) => summary),
      messages_count: found.length,
    });
  }
  const viewed = mails.get(/^\/view\/(.+)\.html$/.exec(pathname)?.[1] ?? "");
  if (viewed) return new Response(viewed.HTML, { headers: PAGE_HEADERS });
  const mail = mails.get(pathname.replace("/api/v1/message/", ""));
  return mail ? Response.json(mail) : new Response("Not found", { status: 404 });
}

/** The page, and the part of Mailpit's HTTP API that the tests use. */
export function startInbox({ mails }: MailCatcher, port: number): { url: string; stop(): Promise<void> } {
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port,
    reusePort: false,
    fetch: (request) => answer(mails, request),
  });
  return { url: `http://localhost:${server.port}`, stop: () => server.stop(true) };
}
