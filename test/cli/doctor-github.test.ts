import { expect, test } from "bun:test";
import { loadSettings } from "../../src/platform/config/load.ts";
import { inWords } from "../../src/platform/finding.ts";
import { checkProviders } from "../../src/plugins/oidc/check-providers.ts";
import { addGitHub } from "../support/github.ts";
import { createSite } from "../support/site.ts";

async function verdictOn(site) {
  const [{ notes, findings }] = await checkProviders(loadSettings({ env: {}, file: site.file }).settings);
  const verdict = [
    ...notes,
    ...findings.map((finding) => `${finding.isFatal ? "fatal" : "warning"}: ${inWords(finding)}`),
  ];
  expect(verdict.join()).not.toContain(site.settings["auth.oidc.providers.github.client_secret"]);
  return verdict.join("\n");
}

test("a GitHub provider's credentials and callback URL are tried", async () => {
  await using site = createSite();
  const github = addGitHub(site);
  expect(await verdictOn(site)).toMatch(
    /^GitHub answers.*https:\/\/auth.test\/api\/v1\/auth\/oidc\/github\/callback\.$/,
  );

  site.configure({ "server.public_url": "https://moved.test" });
  expect(await verdictOn(site)).toMatch(/^fatal: .*redirect_uri_mismatch.*callback URL is https:\/\/moved.test\//);
  github.clientSecret = "another";
  expect(await verdictOn(site)).toMatch(/^fatal: .*incorrect_client_credentials.*providers.github.client_secret/);
  github.routes.token = () => Response.json({ error: "Not Found" }, { status: 404 });
  expect(await verdictOn(site)).toMatch(/^fatal: .*answered 404.*providers.github.client_id/);
});

test("a server that is not GitHub, or is down, is named and is sent no secret", async () => {
  await using site = createSite();
  const github = addGitHub(site);
  github.routes.user = () => new Response("<html>");
  expect(await verdictOn(site)).toMatch(/^fatal: .*not as GitHub's API does.*providers.github.base_url/);
  expect(github.callsTo("token")).toEqual([]);

  github.routes.user = () => Response.json({ message: "API rate limit exceeded" }, { status: 403 });
  expect(await verdictOn(site)).toStartWith("GitHub answers");
  await github.stop();
  expect(await verdictOn(site)).toMatch(/^fatal: .*gave no answer.*providers.github.base_url/);
});
