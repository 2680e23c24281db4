import { expect, test } from "bun:test";
import { join } from "node:path";
import { setGroups } from "./support/gate.ts";
import { deploy } from "./support/instance.ts";
import { API, browserAt, clientOf, deployProvider, NOTES } from "./support/oauth.ts";
import { newAdmin } from "./support/people.ts";
import { ROOT } from "./support/process.ts";

const pages = ["docs/connect-an-app.md", "docs/reference/openid-recipes.md"];
const guide = (await Promise.all(pages.map((page) => Bun.file(join(ROOT, page)).text()))).join("\n");
const blocks = [...guide.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => Bun.YAML.parse(text));

test("the guide's settings are valid, and a sign-in can go to each of their redirect URIs", async () => {
  const apps = Object.assign({}, ...blocks.map((block) => block.apps));
  await using app = await deploy({ apps, oauth: blocks.find((block) => block.oauth).oauth });
  const user = await newAdmin(app);
  await setGroups(app, user, user, ["teachers", "operators"]);
  const browser = browserAt(app, user);

  const clients = Object.entries(apps).flatMap(([id, { redirect_uris = [], consent }]) =>
    redirect_uris.map((redirectUri) => ({ id, redirectUri, consent })),
  );
  expect(clients.map(({ id }) => id)).toContain("immich");
  for (const client of clients) {
    const { next, text } = await clientOf(app, client).authorize(browser);
    expect(next ?? text).toContain(client.consent ? "Allow" : client.redirectUri);
    if (!client.consent) expect(next).toContain("?code=");
  }
});

test("the guide's rate limits give each app a larger bucket of its own", async () => {
  const { endpoint_specific } = blocks.find((block) => block.rate_limiting).rate_limiting;
  await using app = await deployProvider({
    "rate_limiting.enabled": true,
    "rate_limiting.endpoint_specific": endpoint_specific,
  });
  for (const client of [NOTES, API]) {
    const { headers } = await clientOf(app, client).post("/oauth/introspect", { token: "none" });
    expect([headers.get("x-ratelimit-limit"), headers.get("x-ratelimit-remaining")]).toEqual(["500000", "4999"]);
  }
});
