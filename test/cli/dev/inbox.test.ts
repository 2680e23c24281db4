import { expect, test } from "bun:test";
import { createTransport } from "nodemailer";
import { startInbox } from "../../../src/cli/dev/inbox.ts";
import { startMailCatcher } from "../../../src/cli/dev/mail-catcher.ts";
import { call } from "../../support/api.ts";
import { mailbox } from "../../support/mailbox.ts";

test("the inbox shows mail as text, purges one address, and answers only as localhost", async () => {
  await using cleanup = new AsyncDisposableStack();
  const catcher = cleanup.adopt(await startMailCatcher(0), ({ stop }) => stop());
  const { url } = cleanup.adopt(startInbox(catcher, 0), ({ stop }) => stop());
  const transport = createTransport({ host: "127.0.0.1", port: catcher.port });
  for (const to of ["ann@x.test", "bob@x.test"]) {
    await transport.sendMail({
      from: "Us <us@x.test>",
      to,
      subject: "<b>é</b>",
      text: "<i>\nhttp://localhost/?a=1&b=2\n",
      html: "<p>Hello</p>",
    });
  }

  const { text: page } = await call(url, "GET /");
  expect(page).toContain("&lt;b&gt;é&lt;/b&gt;");
  expect(page).toContain('&lt;i&gt;\n<a href="http://localhost/?a=1&amp;b=2">');
  expect(await mailbox("ann@x.test", url).next()).toMatchObject({ From: { Name: "Us", Address: "us@x.test" } });
  const asHtml = await call(url, `GET ${/href="(\/view\/[^"]+)"/.exec(page)[1]}`);
  expect(asHtml.text).toContain("<p>Hello</p>");
  expect(asHtml.headers.get("content-security-policy")).toStartWith("default-src 'none'");

  await mailbox("ann@x.test", url).purge();
  expect((await call(url, "GET /api/v1/messages")).body).toMatchObject({
    messages: [{ To: [{ Address: "bob@x.test" }] }],
  });
  expect((await call(url, "GET /", { headers: { host: "rebound.test" } })).status).toBe(403);
});
