import { randomToken } from "../../src/platform/secrets.ts";
import { ADMIN, AUTH, BROWSER } from "../../test/support/api.ts";
import { setGroups } from "../../test/support/gate.ts";
import { askAbout } from "../../test/support/gated-apps.ts";
import { OFFLINE, ownToken } from "../../test/support/grants.ts";
import { newPerson } from "../../test/support/mixed-traffic/traffic.ts";
import { inBrowser } from "../../test/support/mixed-traffic/visit.ts";
import { API, CLI, clientOf } from "../../test/support/oauth.ts";
import { newDeviceFlow } from "../../test/support/oauth-browser.ts";
import { OIDC } from "../../test/support/oidc.ts";
import { askFeed } from "../../test/support/telling.ts";

const RESTING = 60;
const VISITS_EACH = 3;

/** What else leaves rows or memory behind, above all what is begun and never finished. */
const ERRANDS = [
  ({ app }) => app.call(`GET ${OIDC}/github/start`),
  ({ app, session }) => clientOf(app).tokensFor(inBrowser(session), OFFLINE),
  async ({ app }) => (await newDeviceFlow(clientOf(app, CLI))).poll(),
  ({ app }) => app.call(`GET ${OIDC}/odd/start`),
  ({ app }) => app.logIn(`nobody${randomToken(48)}`),
  ({ app }) => app.call(`GET ${AUTH}/verify`, { token: randomToken(256) }),
  ({ app }) => askAbout(app, "wiki", { headers: BROWSER }),
  async ({ app }) => {
    const { text } = await app.ok("GET /login", { headers: BROWSER });
    const [, form_id] = /name="form_id" value="([^"]*)"/.exec(text);
    await app.call("POST /login", { form: { form_id, email: newPerson(0).email }, headers: BROWSER });
  },
  ({ app }) => askFeed(app),
  ({ app }) => ownToken(clientOf(app, API)),
  ({ app, session }) => app.ok(`PATCH ${AUTH}/me`, { token: session.token, body: { display_name: randomToken(32) } }),
  ({ app, admin, person }) => setGroups(app, admin, person, [`group-${randomToken(32)}`]),
  ({ app, admin }) => app.ok(`GET ${ADMIN}/users`, { token: admin.token }),
];

/** People come back a few times and are then deleted, so that their number is steady and every table must level off. */
export function steadyPopulation() {
  const resting = [];
  let [arrivals, errands] = [0, 0];
  return {
    nextPerson: () => (resting.length > RESTING ? resting.shift() : { ...newPerson(arrivals++), visits: 0 }),
    meanwhile: (visit) => ERRANDS[errands++ % ERRANDS.length](visit),
    async afterwards({ app, admin, person, ending }) {
      if (++person.visits < VISITS_EACH && ending !== "is disabled") resting.push(person);
      else await app.ok(`DELETE ${ADMIN}/users/${person.id}`, { token: admin.token });
    },
  };
}
