import { encodeWords } from "nodemailer/lib/mime-funcs";
import MimeNode from "nodemailer/lib/mime-node";
import { encode, wrap } from "nodemailer/lib/qp";
import { domainOf } from "../email-address.ts";
import type { Mail } from "./sender.ts";

// Quoted-printable text cannot hold this, since it writes every "=" as "=3D".
const BOUNDARY = "=_part";

function part(type: string, content: string): string {
  const body = wrap(encode(content.replace(/\r?\n/g, "\r\n")));
  return `--${BOUNDARY}\r\nContent-Type: ${type}; charset=utf-8\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n${body}\r\n`;
}

/**
 * Writes a whole message at once, with nodemailer's encoders. Its composer streams one in a dozen pieces, which took a fifth
 * of a sign-in's time. `to` needs no quoting, since `parseEmailAddress` admits no address that would.
 */
export function mimeWriter(
  from: string,
): (id: string, mail: Mail) => { envelope: { from: string; to: string[] }; raw: Buffer } {
  const sender = new MimeNode().setHeader("From", from);
  const address = sender.getEnvelope().from || "";
  const fromLine = /^From:.*(\r\n\s.*)*/m.exec(sender.buildHeaders())?.[0];

  return (id, { to, subject, text, html }) => {
    const headers = [
      fromLine,
      `To: ${to}`,
      `Subject: ${encodeWords(subject, "Q", 52)}`,
      `Message-ID: <${id}@${domainOf(address)}>`,
      `Date: ${new Date().toUTCString().replace("GMT", "+0000")}`,
      "Auto-Submitted: auto-generated",
      "MIME-Version: 1.0",
      `Content-Type: multipart/alternative; boundary="${BOUNDARY}"`,
    ];
    const raw = `${headers.join("\r\n")}\r\n\r\n${part("text/plain", text)}${part("text/html", html)}--${BOUNDARY}--\r\n`;
    return { envelope: { from: address, to: [to] }, raw: Buffer.from(raw) };
  };
}
