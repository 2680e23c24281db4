import type { Settings } from "../../platform/config/schema.ts";
import { fatal, warning } from "../../platform/finding.ts";
import type { LinkMail } from "../../platform/mail/compose.ts";
import { createMailComposer } from "../../platform/mail/compose.ts";
import type { Diagnosis } from "../../platform/mail/sender.ts";
import { createSmtpSender } from "../../platform/mail/smtp.ts";
import { createLanguages } from "../../platform/messages/languages.ts";
import { message } from "../../platform/messages/messages.ts";
import { type Check, found, passed } from "./check.ts";

const SUBJECT = "Mail";

export async function checkSmtp(settings: Settings, mailTo: string | undefined): Promise<Check[]> {
  const { smtp_host, smtp_port } = settings.auth.email;
  const sender = createSmtpSender(settings);
  try {
    const connection = await sender.verify();
    if (!connection.ok) return [failed(`Cannot use SMTP at ${smtp_host}, port ${smtp_port}`, connection)];
    const connected = passed(SUBJECT, connection.detail);
    if (connection.warning)
      connected.findings.push(warning(connection.warning, "Check auth.email.smtp_tls and smtp_port."));
    if (mailTo === undefined)
      return [
        connected,
        passed(SUBJECT, "No mail was sent. To try that, use doctor --mail-to, or the test mail in the console."),
      ];

    const composeMail = createMailComposer(
      () => settings,
      createLanguages(() => settings),
    );
    const trial = await sender.sendTrial(composeMail(trialMail(settings, mailTo, undefined)));
    if (!trial.ok) return [connected, failed("The trial mail was not sent", trial)];
    return [connected, passed(SUBJECT, `The server took the trial mail, and answered: ${trial.detail}`)];
  } finally {
    sender.close();
  }
}

function failed(what: string, { reason, remedy }: Diagnosis & { ok: false }): Check {
  return found(SUBJECT, fatal(`${what}: ${reason}`, remedy));
}

export function trialMail({ server }: Settings, to: string, language: string | undefined): LinkMail {
  return {
    to,
    language,
    subject: message("mail-trial-subject"),
    lead: message("mail-trial-lead"),
    action: message("mail-trial-action"),
    link: server.public_url,
    closing: message("mail-trial-closing"),
  };
}
