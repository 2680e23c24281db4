import PostalMime from "postal-mime";
import { eventually } from "../eventually.ts";
import { withLink } from "../mailbox.ts";
import { startSmtp } from "../smtp.ts";

const LONGEST_WAIT_MS = 120_000;

/** An SMTP server that hands each mail to whoever was promised it. The shared inbox keeps too few for a long run. */
export async function startPostbox() {
  const unread = new Map();
  const seen = new Set();
  const count = { arrived: 0, repeated: 0 };

  const smtp = await startSmtp({
    async refuse(address, raw) {
      const { messageId, text } = await PostalMime.parse(raw);
      if (seen.has(messageId)) count.repeated++;
      else unread.getOrInsert(address, []).push(withLink({ Text: text }));
      seen.add(messageId);
    },
  });

  /** Waits for a mail that the service has promised. A notice is one with no token. */
  async function collect(address, { isNotice = false } = {}) {
    const find = () => unread.get(address)?.find(({ token }) => !token === isNotice);
    const mail = await eventually(find, LONGEST_WAIT_MS).catch(() => {
      throw new Error("A mail that was acknowledged has not arrived.");
    });
    unread.get(address).splice(unread.get(address).indexOf(mail), 1);
    count.arrived++;
    return mail;
  }

  return { ...smtp, count, collect };
}
