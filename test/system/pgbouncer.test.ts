import { expect, test } from "bun:test";
import { ADMIN, AUTH, tally } from "../support/api.ts";
import { times } from "../support/eventually.ts";
import { startInstance } from "../support/instance.ts";
import { addPgBouncer } from "../support/servers.ts";
import { createSite } from "../support/site.ts";

test("behind PgBouncer in transaction mode everything works, and news comes by polling", async () => {
  await using site = createSite();
  await addPgBouncer(site);
  await expect(startInstance(site)).rejects.toThrow("set database.pooler");

  site.configure({ "database.pooler": true });
  const apps = await times(2, () => startInstance(site));
  const sessions = await times(12, (index) => apps[index % 2].signIn(site.newEmail()));
  expect(tally(await times(12, (index) => apps[0].refresh(sessions[index].refresh_token)))).toEqual({ 200: 12 });
  expect((await apps[0].asAdmin(`GET ${ADMIN}/users?query=bdd`)).body.users).toHaveLength(12);

  await apps[0].asAdmin(`POST ${ADMIN}/jwt/secrets/rotate`);
  const { token } = await apps[0].register("ann");
  expect(await apps[1].validate(token)).toBe("200");
  await apps[0].ok(`POST ${AUTH}/logout`, { token });
  await site.clock.advance("2s");
  expect(await apps[1].validate(token)).toBe("401 invalid_token");
  expect(apps.flatMap((app) => app.logs()).filter(({ level }) => level === "error")).toEqual([]);
});
