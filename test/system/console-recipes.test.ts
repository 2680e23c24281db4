import { afterAll, expect, test } from "bun:test";
import { join } from "node:path";
import { visit } from "../support/accounts.ts";
import { heading, launchBrowser, newDevice, signInByLink } from "../support/browser.ts";
import { copyablesOn } from "../support/filled-forms.ts";
import { deploy } from "../support/instance.ts";
import { newAdmin } from "../support/people.ts";
import { reservePort } from "../support/ports.ts";
import { startApp, writeCertificate } from "../support/proxied-apps.ts";
import { runProxy } from "../support/proxies.ts";

const browser = await launchBrowser();
afterAll(() => browser.close());

const HOST = "wiki.example-org.test";

test.each(["Caddy", "nginx"])(
  "the recipe for %s on an app's page, with the files offered there, guards it",
  async (proxy) => {
    const port = reservePort();
    const url = `https://${HOST}:${port}`;
    await using site = await deploy({ "apps.wiki": { url } });
    const wiki = startApp(site, "wiki");
    const admin = await newAdmin(site);
    const shown = await visit(site, admin, "/admin/apps/wiki");

    const offer = new RegExp(`<summary>${proxy}</summary>.*?</details>`, "s").exec(shown.text)[0];
    for (const [, path, name] of offer.matchAll(/href="(\/admin\/recipes\/(.*?))"/g))
      await Bun.write(join(site.folder, name), (await visit(site, admin, path)).text);
    // `runProxy` puts the port back, on loopback and with a certificate.
    const recipe = copyablesOn(shown)
      [`recipe-${proxy}`].replace(`${HOST}:${port} {`, `${HOST} {`)
      .replace(`listen ${port} ssl`, "listen 443 ssl")
      .replace("127.0.0.1:3000", `127.0.0.1:${wiki.port}`);
    const env = { SIGN_IN_SERVICE: /SIGN_IN_SERVICE=(\S+)/.exec(recipe)?.[1] };
    await runProxy(site, proxy.toLowerCase(), recipe, { port, tls: await writeCertificate(site), env });

    await using page = await newDevice(browser, { ignoreHTTPSErrors: true });
    await page.goto(`${url}/deep?page=2`);
    expect([await heading(page), wiki.received]).toEqual(["Sign in to wiki", []]);
    await signInByLink(page, site);
    expect([page.url(), await heading(page)]).toEqual([`${url}/deep?page=2`, `wiki for ${site.email}`]);
  },
);
