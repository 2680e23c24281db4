import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { Webhook } from "standardwebhooks";
import { webhookKeyOf } from "../../../src/platform/config/webhook-schema.ts";
import { exampleIn } from "../../support/proxies.ts";
import { load } from "../../support/settings.ts";
import { WEBHOOK_SECRET } from "../../support/telling.ts";

const CRM = { url: "https://crm.example.org/hook", secret: WEBHOOK_SECRET };
const crmWith = (fields) => `webhooks:\n  crm: ${JSON.stringify({ ...CRM, ...fields })}\n`;

test("the guide's example is read, with its secret from a variable", async () => {
  const file = await exampleIn("docs/reference/telling-apps.md", "yaml");
  expect(load(file, { DLC_WEBHOOKS_CRM_SECRET: WEBHOOK_SECRET }).settings.webhooks).toEqual({
    crm: { ...CRM, events: ["user_created", "user_deleted"] },
  });
});

test.each([
  [{ url: undefined }, "webhooks.crm.url"],
  [{ secret: undefined }, "webhooks.crm.secret"],
  [{ url: "crm.example.org/hook" }, "webhooks.crm.url must be an http or https URL"],
  [{ url: "https://ann:hidden@crm.example.org" }, "webhooks.crm.url must be a whole URL"],
  [{ secret: "whsec_hidden" }, "webhooks.crm.secret must be whsec_"],
  [{ secret: "a hidden phrase, which is long but not base64" }, "webhooks.crm.secret must be whsec_"],
  // One character was lost in copying.
  [{ secret: WEBHOOK_SECRET.replace("G", "") }, "webhooks.crm.secret must be whsec_"],
  [{ events: ["user.created"] }, "webhooks.crm.events must be one of"],
  // Read as no events, these would send all.
  [{ events: [""] }, "webhooks.crm.events must be one of"],
  [{ events: "," }, "webhooks.crm.events must be one of"],
  [{ event: ["user_created"] }, "the nearest is webhooks.<name>.events"],
])("%j is a fault that names its key and shows no secret", (fields, fault) => {
  const { faults } = load(crmWith(fields));
  expect(faults).toEqual([expect.stringContaining(fault)]);
  expect(faults[0]).not.toMatch(/hidden|crm\.example/);
});

test("events with no value send all, and a warning says so", () => {
  const { settings, warnings } = load(crmWith({ events: null }));
  expect([settings.webhooks.crm.events, warnings]).toEqual([[], [expect.stringContaining("all are sent")]]);
});

test("the specification's library reads each accepted secret as the same key", () => {
  const secrets = fc
    .tuple(
      fc.constantFrom("whsec_", ""),
      fc.uint8Array({ minLength: 20, maxLength: 40 }),
      fc.constantFrom(0, 0, 1, 2),
      fc.constantFrom("", "", "=", "A"),
    )
    .map(([prefix, bytes, cut, end]) => prefix + bytes.toBase64().slice(0, -cut || undefined) + end);
  fc.assert(
    fc.property(secrets, (secret) => {
      if (load(crmWith({ secret })).faults) return;
      const key = webhookKeyOf(secret);
      const signedWith = (webhook) => webhook.sign("id", new Date(0), "body");
      expect(key.length).toBeGreaterThanOrEqual(24);
      expect(signedWith(new Webhook(secret))).toBe(signedWith(new Webhook(key, { format: "raw" })));
    }),
    { numRuns: 80 },
  );
});
