import { eventually } from "./eventually.ts";

/** The mail of one address, through Mailpit's HTTP API alone. */
export function mailbox(address, inboxUrl = process.env.MAILPIT_URL) {
  const searchUrl = `${inboxUrl}/api/v1/search?query=${encodeURIComponent(`to:${address}`)}`;
  const read = new Set();
  const list = async () => (await (await fetch(searchUrl)).json()).messages;

  return {
    count: async () => (await list()).length,
    purge: () => fetch(searchUrl, { method: "DELETE" }),
    /** Waits for the oldest mail not read yet. */
    async next(limitMs) {
      const { ID } = await eventually(async () => {
        const unread = (await list()).findLast((mail) => !read.has(mail.ID));
        return unread && read.add(unread.ID) && unread;
      }, limitMs);
      return withLink(await (await fetch(`${inboxUrl}/api/v1/message/${ID}`)).json());
    },
  };
}

export function withLink(mail) {
  const link = /^https?:\S+(?=\r?$)/m.exec(mail.Text)?.[0];
  return {
    ...mail,
    link,
    token: link && new URL(link).searchParams.get("token"),
    code: /^\d{8}(?=\r?$)/m.exec(mail.Text)?.[0],
  };
}
