import { afterAll, expect, test } from "bun:test";
import { ADMIN, outcome, PASSWORD } from "../support/api.ts";
import { launchBrowser, logIn, press } from "../support/browser.ts";
import { fill, inspectingDevice } from "../support/inspect.ts";
import { API, CLI, clientOf, deployProvider, sentBack } from "../support/oauth.ts";
import { newDeviceFlow, tokensFrom, verdictOf } from "../support/oauth-browser.ts";

const NAME = "<b>x</b>";
const LONG_MS = 180_000;

const browser = await launchBrowser();
afterAll(() => browser.close());

/** An app on another site. Its page at `/post?to=URL` has a form that posts that URL's query to it. */
function startSite() {
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    fetch(request) {
      const to = URL.parse(new URL(request.url).searchParams.get("to"));
      const inputs = [...(to?.searchParams ?? [])].map(
        ([name, value]) => `<input type="hidden" name="${name}" value="${Bun.escapeHTML(value)}">`,
      );
      const form =
        to && `<form method="post" action="${to.origin}${to.pathname}">${inputs.join("")}<button>Go</button>`;
      return new Response(`<h1>Shop</h1>${form ?? ""}`, { headers: { "content-type": "text/html" } });
    },
  });
  return { url: `http://shop.test:${server.port}`, [Symbol.asyncDispose]: () => server.stop(true) };
}

test.each([true, false])(
  "with scripts on: %p, someone consents, is refused, connects a device, cuts an app off and signs out",
  async (hasScripts) => {
    await using site = startSite();
    const [redirectUri, signedOut] = [`${site.url}/callback`, `${site.url}/bye`];
    await using app = await deployProvider({
      "apps.shop": {
        name: "Shoe Shop",
        consent: true,
        redirect_uris: [redirectUri],
        post_logout_redirect_uris: [signedOut],
        resources: [API.resource],
      },
      "apps.marks": { name: "Marks", redirect_uris: [redirectUri], groups: ["teachers"] },
    });
    const [shop, marks] = ["shop", "marks"].map((id) => clientOf(app, { id, redirectUri }));
    const { user_id } = await app.register(NAME);
    await using page = await inspectingDevice(browser, hasScripts);
    const arrived = () => ({ next: page.url() });
    async function postFromSite(path) {
      await page.goto(`${site.url}/post?${new URLSearchParams({ to: app.url + path })}`);
      await press(page, "Go");
    }

    const everything = { scope: "openid email profile groups offline_access", resource: API.resource };
    await page.goto(app.url + shop.path(everything));
    await logIn(page, NAME, PASSWORD);
    await page.see("Sign in to Shoe Shop?", NAME, "See your e-mail address", API.resource, new URL(site.url).host);
    await press(page, "Allow");
    const offline = await tokensFrom(shop, arrived());

    // The browser sends no cookie with a form from another site.
    await postFromSite(shop.path({ prompt: "none" }));
    const { id_token } = await tokensFrom(shop, arrived());

    await page.goto(app.url + marks.path());
    await page.see("No access to Marks", NAME);
    await press(page, "Back to Marks");
    expect(sentBack(arrived())).toMatchObject({ error: "access_denied", state: "the state" });
    await app.asAdmin(`PATCH ${ADMIN}/users/${user_id}`, { groups: ["teachers"] });
    await page.goto(app.url + marks.path());
    expect(verdictOf(arrived())).toBe("code");

    await page.goto(app.url + shop.path({ redirect_uri: `${site.url}/other` }));
    await page.see("This app cannot sign you in", "not registered");

    const device = await newDeviceFlow(clientOf(app, CLI));
    await page.goto(device.verification_uri);
    await fill(page, { Code: NAME });
    await press(page, "Continue");
    await page.see("Connect a device", "That code is wrong");
    await fill(page, { Code: device.user_code.toLowerCase() });
    await press(page, "Continue");
    await page.see("Connect a device to The CLI?", NAME, device.user_code);
    await press(page, "Allow");
    await page.see("The device is connected", "The CLI");
    expect(outcome(await device.poll())).toBe("200");

    await press(page, "Your account");
    await page.getByText("What it may do").last().click();
    await page.see("Your account", "Apps that use your account", "Shoe Shop", "The CLI", "See your e-mail address");
    await press(page, "Revoke access", page.getByRole("listitem").filter({ hasText: "Shoe Shop" }));
    expect(outcome(await shop.refresh(offline.refresh_token))).toBe("400 invalid_grant");

    const logout = (uri) =>
      `/oauth/logout?${new URLSearchParams({ id_token_hint: id_token, post_logout_redirect_uri: uri })}`;
    await page.goto(app.url + logout(`${site.url}/other`));
    await page.see("Sign out?", "will not be sent back");
    await postFromSite(logout(signedOut));
    expect(page.url()).toBe(signedOut);
    await page.goto(app.url + shop.path({ prompt: "none" }));
    expect(verdictOf(arrived())).toBe("login_required");
  },
  LONG_MS,
);
