import { timingSafeEqual } from "node:crypto";
import { invalidToken } from "../../core/sessions/identity.ts";
import { within } from "../../platform/async.ts";
import { ServiceError } from "../../platform/errors.ts";
import { inRanges } from "../../platform/ip-address.ts";
import { message } from "../../platform/messages/messages.ts";
import { readCallStatus, readMailStatus } from "../../platform/outbox/status.ts";
import { sha256 } from "../../platform/secrets.ts";
import type { Route } from "../../web/api-route.ts";
import { bearerToken } from "../../web/authenticate.ts";
import { operation } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";

const METRICS = operation("GET /metrics", { who: "anyone", limit: "none" });

const PRIVATE_RANGES = ["127.0.0.0/8", "10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "::1", "fc00::/7", "fe80::/10"];
const FORWARDING_HEADER = /^(forwarded|via|x-real-ip|x-forwarded-.+)$/;
// A scrape matters most while Postgres is away, so it does not wait long for it.
const DATABASE_PATIENCE_MS = 2000;

export function metricsRoute({
  settings,
  db,
  clock,
  metrics,
  keyring,
  revocations,
  web,
}: Pick<Services, "settings" | "db" | "clock" | "metrics" | "keyring" | "revocations" | "web">): Route {
  const isPrivate = inRanges(PRIVATE_RANGES);
  const activeKeys = metrics.gauge("jwt_secrets_active_count", "Keys that verify.");
  const revoked = metrics.gauge("revoked_sessions", "Ended sessions held in memory.");
  const databaseUp = metrics.gauge("database_up", "Whether Postgres answered during this scrape.");
  const pendingMails = metrics.gauge("outbox_pending_mails", "Mails waiting to be sent, by any instance.");
  const failedMails = metrics.gauge("outbox_failed_mails", "Mails given up in the last 7 days.");
  const oldestMail = metrics.gauge("outbox_oldest_pending_seconds", "How long the oldest waiting mail has waited.");

  const pendingCalls = metrics.gauge("outbox_pending_calls", "Webhooks and logout tokens waiting to be sent.");
  const failedCalls = metrics.gauge("outbox_failed_calls", "Webhooks and logout tokens given up in the last 7 days.");
  const oldestCall = metrics.gauge("outbox_oldest_pending_call_seconds", "How long the oldest of those has waited.");

  function admit(request: Request): void {
    const { token } = settings().metrics;
    if (token !== undefined) {
      if (!timingSafeEqual(sha256(bearerToken(request) ?? ""), sha256(token))) throw invalidToken();
    } else if (
      !isPrivate(web.peerOf(request)) ||
      [...request.headers.keys()].some((name) => FORWARDING_HEADER.test(name))
    ) {
      throw new ServiceError("forbidden", message("metrics-are-private"));
    }
  }

  async function scrape(request: Request): Promise<Response> {
    admit(request);
    const [mail, calls] = await Promise.all([
      within(DATABASE_PATIENCE_MS, readMailStatus({ db, clock })).catch(() => undefined),
      within(DATABASE_PATIENCE_MS, readCallStatus({ db, clock })).catch(() => undefined),
    ]);
    databaseUp.set(mail ? 1 : 0);
    if (mail) {
      pendingMails.set(mail.pending);
      failedMails.set(mail.failed);
      oldestMail.set(mail.oldest_pending_seconds);
    }
    if (calls) {
      pendingCalls.set(calls.reduce((sum, { pending }) => sum + pending, 0));
      failedCalls.set(calls.reduce((sum, { failed }) => sum + failed, 0));
      oldestCall.set(Math.max(0, ...calls.map((call) => call.oldest_pending_seconds)));
    }
    activeKeys.set(keyring.live().length);
    revoked.set(revocations.size());
    return new Response(await metrics.render(), {
      headers: { "content-type": "text/plain; version=0.0.4; charset=utf-8" },
    });
  }

  return web.api(
    METRICS,
    {
      summary: "Prometheus metrics; the bearer token is metrics.token",
      answers: { 200: "Prometheus text." },
      errors: ["forbidden"],
      token: "optional",
    },
    ({ request }) => scrape(request),
  );
}
