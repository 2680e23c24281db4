import { strict as assert } from "node:assert";
import { outcome } from "../support/api.ts";
import { deploy, startInstance } from "../support/instance.ts";
import { clientOf } from "../support/oauth.ts";
import { APPS, newModel } from "./model.ts";

// These hosts are only ever named in headers and URLs. No request goes to them.
export const URLS = Object.fromEntries(APPS.map((id) => [id, `https://${id}.example.org`]));

const registered = (id) => ({
  id,
  secret: `the secret of ${id}, which is long enough`,
  redirectUri: `${URLS[id]}/back`,
});

function settingsOf(model) {
  const apps = Object.entries(model.apps).map(([id, { groups, needsFactor = false }]) => [
    `apps.${id}`,
    {
      url: URLS[id],
      groups,
      require_second_factor: needsFactor,
      secret: registered(id).secret,
      redirect_uris: [registered(id).redirectUri],
      grants: ["authorization_code", "refresh_token", "client_credentials"],
    },
  ]);
  return { ...Object.fromEntries(apps), "auth.second_factor.required": model.required };
}

/** A real service, and the model that it is held to. Each app is behind the gate, and an OpenID client too. */
export async function newWorld(counts) {
  const app = await deploy({
    "server.public_url": "https://auth.example.com",
    "auth.cookie_domain": "example.com",
    // The level `debug` would turn the fast paths off.
    "logging.level": "info",
    ...settingsOf(newModel()),
  });
  const model = newModel(app.clock.now(), [app.newEmail(), app.newEmail(), app.newEmail()]);

  return {
    app,
    model,
    counts,
    kindsShown: new Set(),
    clients: Object.fromEntries(APPS.map((id) => [id, clientOf(app, registered(id))])),
    /** It adds a millisecond, so that no step falls on the very end of a lifetime. */
    async wait(ms) {
      await app.clock.advance(ms + 1);
      model.now = app.clock.now();
    },
    async applySettings() {
      app.configure(settingsOf(model));
      await app.reload();
    },
    async restart() {
      await app.stop();
      Object.assign(app, await startInstance(app, undefined, { hasFullPool: false }));
    },
    [Symbol.asyncDispose]: () => app[Symbol.asyncDispose](),
  };
}

/** Fails unless the answer is the one that the model expects. Gives true if that is a success. */
export function agrees(answer, expected) {
  assert.equal(outcome(answer), expected, `The model expects ${expected}, and the service says ${outcome(answer)}.`);
  return answer.status < 300;
}
