import MimeNode from "nodemailer/lib/mime-node";
import { encode, wrap } from "nodemailer/lib/qp";
import type { Mail } from "./sender.ts";

// Quoted-printable text cannot hold this, since it writes every "=" as "=3D".
const BOUNDARY = "=_part";

function part(type: string, content: string): string {
  const body = wrap(encode(content.replace(/\r?\n/g, "\r\n")));
  return `--${BOUNDARY}\r\nContent-Type: ${type}; charset=utf-8\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n${body}\r\n`;
}

/**
 * The whole message at once, from nodemailer's encoders. Its composer streams the message in a dozen pieces,
 * and writing each to the socket took a fifth of a sign-in's time.
 */
export function toMime(from: string, messageId: string, { to, subject, text, html }: Mail) {
  const root = new MimeNode(`multipart/alternative; boundary="${BOUNDARY}"`);
  root.setHeader({
    From: from,
    To: { name: "", address: to },
    Subject: subject,
    "Message-ID": messageId,
    "Auto-Submitted": "auto-generated",
  });
  const raw = `${root.buildHeaders()}\r\n\r\n${part("text/plain", text)}${part("text/html", html)}--${BOUNDARY}--\r\n`;
  return { envelope: root.getEnvelope(), messageId, raw: Buffer.from(raw) };
}
