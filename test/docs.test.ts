import { expect, test } from "bun:test";
import { join } from "node:path";
import { generateKeyPair, SignJWT } from "jose";
import { PLUGINS } from "../src/app.ts";
import { AUTH, call, outcome } from "./support/api.ts";
import { eventually } from "./support/eventually.ts";
import { deploy, startInstance } from "./support/instance.ts";
import { reservePort } from "./support/ports.ts";
import { ROOT, spawn } from "./support/process.ts";
import { exampleIn } from "./support/proxies.ts";
import { createSite } from "./support/site.ts";
import { addTotp } from "./support/totp.ts";

test("the example that checks tokens by JWKS runs as printed", async () => {
  await using service = await deploy();
  const port = reservePort();
  const source = (await exampleIn("docs/reference/checking-tokens.md", "ts"))
    .replace("https://auth.example.com", service.url)
    .replace("3000", port);
  await using _app = spawn([process.execPath, "--eval", source], { cwd: ROOT });
  const { token } = await service.signIn(service.email);

  const ask = (token) => call(`http://127.0.0.1:${port}`, "GET /", { token });
  expect((await eventually(() => ask(token))).text).toBe("Hello, user 1");
  expect((await ask(`${token}x`)).status).toBe(401);
});

test("the example of a new way of signing in runs as printed, and the core's rules apply to it", async () => {
  await using app = createSite({ "auth.signup_domains": ["bdd.local"] });
  // The file lies outside the project, so its imports are resolved here as if it were in a plugin's folder.
  const source = (await exampleIn("docs/architecture.md", "ts")).replace(
    /from "(.*)"/g,
    (_, path) => `from "${Bun.resolveSync(path, join(ROOT, "src/plugins/greet"))}"`,
  );
  await Bun.write(join(app.folder, "plugin.ts"), source);
  const { portalPlugin } = await import(join(app.folder, "plugin.ts"));
  const { publicKey, privateKey } = await generateKeyPair("ES256");
  const plugins = [(services) => portalPlugin(services, publicKey), ...PLUGINS];
  Object.assign(app, await startInstance(app, undefined, { plugins }));

  const ticketFor = (email) =>
    new SignJWT({ email, jti: crypto.randomUUID(), iat: Math.floor(app.clock.now() / 1000) })
      .setProtectedHeader({ alg: "ES256" })
      .sign(privateKey);
  const signIn = (ticket) => app.call(`POST ${AUTH}/portal`, { body: { ticket } });

  const ticket = await ticketFor(app.email);
  const { body: session } = await signIn(ticket);
  expect(await app.validate(session.token)).toBe("200");
  expect(outcome(await signIn(ticket))).toBe("401 invalid_token");
  expect(outcome(await signIn(await ticketFor("ann@example.com")))).toBe("403 signup_disabled");
  await addTotp(app, session);
  expect(outcome(await signIn(await ticketFor(app.email)))).toBe("401 second_factor_required");
});
