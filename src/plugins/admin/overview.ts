import { t } from "elysia";
import type { UserCount } from "../../core/accounts/find-accounts.ts";
import { countUsers } from "../../core/accounts/find-accounts.ts";
import { countSignIns, type DayCount } from "../../core/audit/count-sign-ins.ts";
import { trialMail } from "../../core/health/check-mail.ts";
import { parseEmailAddress } from "../../platform/email-address.ts";
import { parseFields } from "../../platform/errors.ts";
import type { Html } from "../../platform/html.ts";
import { integer, nullable } from "../../platform/http/describe.ts";
import { redirect } from "../../platform/http/reply.ts";
import { message } from "../../platform/messages/messages.ts";
import type { ReceiverStatus } from "../../platform/outbox/status.ts";
import { type MailStatus, readCallStatus, readMailStatus } from "../../platform/outbox/status.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { redirectWithNoticeAbout } from "../../web/notices.ts";
import type { Exchange } from "../../web/operation.ts";
import { SESSION_ACCESS } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import { adminOperation } from "./admin-operation.ts";
import { adminPage } from "./admin-page.ts";
import { signInChart } from "./chart.ts";
import type { HealthReport } from "./health.ts";
import { createHealth } from "./health.ts";
import overviewSource from "./views/overview.eta" with { type: "text" };

const READ_MAIL_STATUS = adminOperation("GET /api/v1/admin/mail");

const READ_CALL_STATUS = adminOperation("GET /api/v1/admin/deliveries");

// The API has no such routes, since a program can run `doctor`.
const CHECK_HEALTH = adminOperation("POST /admin/health", { access: SESSION_ACCESS });
const SEND_TEST_MAIL = adminOperation("POST /admin/test-mail", { access: SESSION_ACCESS });

const overview = view<{
  health: HealthReport | undefined;
  users: UserCount;
  apps: number;
  version: string;
  since: Date;
  mail: MailStatus;
  calls: ReceiverStatus[];
  today: DayCount | undefined;
  chart: Html;
  email: string;
}>(overviewSource);

const mailStatus = t.Object({
  pending: integer(),
  failed: integer({ description: "Given up in the last 7 days." }),
  oldest_pending_seconds: integer(),
  last_error: nullable(t.String()),
});

export function overviewRoutes(
  services: Parameters<typeof createHealth>[0] &
    Pick<Services, "settings" | "version" | "uptime" | "apps" | "sender" | "composeMail">,
): Route[] {
  const { settings, db, clock, vault, version, uptime, apps, sender, composeMail, web } = services;
  const health = createHealth(services);

  async function overviewPage(email: string): Promise<Page> {
    const [report, users, mail, calls, days] = await Promise.all([
      health.report(),
      countUsers(db),
      readMailStatus({ db, clock }),
      readCallStatus({ db, clock }),
      countSignIns({ db, clock }),
    ]);
    const figures = { users, apps: apps.all().length, today: days.at(-1), chart: signInChart(days) };
    const instance = { version: version.version, since: uptime().start_time };
    return adminPage(
      "overview",
      message("menu-overview"),
      overview({ ...figures, ...instance, health: report, mail, calls, email }),
    );
  }

  /** It goes past the outbox, so that the admin sees the mail server's own answer. */
  async function sendTestMail({ caller, reply }: Exchange<"admin">, typed: string): Promise<Page | Response> {
    const { email } = parseFields({ email: () => parseEmailAddress(typed) });
    const trial = await sender.sendTrial(composeMail(trialMail(settings(), email, caller.language)));
    if (trial.ok) return redirectWithNoticeAbout({ reply, vault }, "/admin", "test-mail", email);
    const problem = message("test-mail-failed", { reason: trial.reason, remedy: trial.remedy });
    return { ...(await overviewPage(typed)), problem, status: 502 };
  }

  return [
    web.api(READ_MAIL_STATUS, { summary: "The state of the outbox", answers: { 200: mailStatus } }, () =>
      readMailStatus({ db, clock }),
    ),
    web.api(
      READ_CALL_STATUS,
      {
        summary: "The webhooks and logout tokens that wait or were given up, by receiver",
        answers: {
          200: t.Object({ receivers: t.Array(t.Object({ receiver: t.String(), ...mailStatus.properties })) }),
        },
      },
      async () => ({ receivers: await readCallStatus({ db, clock }) }),
    ),
    web.page("/admin", { who: "admin" }, ({ caller }) => overviewPage(caller.email ?? "")),
    // A refused form leaves its path in the address bar. Unlike `shownAt`, these answer only an admin, as all of /admin does.
    ...[CHECK_HEALTH, SEND_TEST_MAIL].map(({ path }) =>
      web.page(path, { who: "admin" }, ({ reply }) => redirect(reply, 302, "/admin")),
    ),
    web.form(CHECK_HEALTH.path, {
      operation: CHECK_HEALTH,
      fields: [],
      act({ reply }) {
        health.forget();
        return redirect(reply, 303, "/admin");
      },
    }),
    web.form(SEND_TEST_MAIL.path, {
      operation: SEND_TEST_MAIL,
      fields: ["email"],
      act: (exchange) => sendTestMail(exchange, exchange.body.email),
      again: ({ body }) => overviewPage(body.email),
    }),
  ];
}
