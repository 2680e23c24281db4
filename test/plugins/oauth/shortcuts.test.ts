import { describe, expect, test } from "bun:test";
import * as fc from "fast-check";
import { outcome } from "../../support/api.ts";
import { instanceThatCounts, usually } from "../../support/fast-paths.ts";
import { setGroups } from "../../support/gate.ts";
import { codeFor, makeApp, newGrant, ownToken, sharedProvider } from "../../support/grants.ts";
import { API, basic, CLI, clientOf, NOTES } from "../../support/oauth.ts";
import { newAdmin, newUser } from "../../support/people.ts";
import { behindLock } from "../../support/race.ts";

const app = sharedProvider({ "auth.session.refresh_grace": "0s" });

test("the fast paths of userinfo and introspection answer exactly as their routes do", async () => {
  const { instance: counting, fastAnswers } = await instanceThatCounts(app);
  const instance = { ...app, ...counting };
  const [live, narrow, revoked] = [
    await newGrant(instance),
    await newGrant(instance, { scope: "email" }),
    await newGrant(instance),
  ];
  const ofCli = await newGrant(instance, {}, CLI);
  await clientOf(instance).revoke(revoked.tokens.access_token);
  const rare = [narrow, revoked, ofCli].map(({ tokens }) => tokens.access_token);
  rare.push(
    live.tokens.id_token,
    live.tokens.refresh_token,
    (await ownToken(clientOf(instance, API))).body.access_token,
    "",
  );

  const callers = [{ headers: basic(API) }, { headers: basic({ ...NOTES, secret: "wrong" }) }, {}];
  callers.push({ form: { client_id: CLI.id } }, { form: { client_id: NOTES.id, client_secret: NOTES.secret } });
  callers.push({ headers: basic(NOTES), form: { client_id: API.id } });
  const questions = fc.record({
    isUserinfo: fc.boolean(),
    token: fc.oneof(fc.constant(live.tokens.access_token), fc.constantFrom(...rare)),
    caller: usually({ headers: basic(NOTES) }, ...callers),
    query: usually("", "?a=%00", "?a=b"),
    headers: usually(
      {},
      { origin: instance.url },
      { origin: "https://other.example" },
      { "sec-fetch-site": "cross-site" },
    ),
  });

  const answeredFast = { true: 0, false: 0 };
  await fc.assert(
    fc.asyncProperty(questions, async ({ isUserinfo, token, caller, query, headers: more }) => {
      const headers = { "x-request-id": "given", ...more };
      async function ask(slash) {
        const answer = await (isUserinfo
          ? instance.call(`GET /oauth/userinfo${slash}${query}`, { token, headers })
          : instance.call(`POST /oauth/introspect${slash}${query}`, {
              form: { token, ...caller.form },
              headers: { ...headers, ...caller.headers },
            }));
        return [answer.status, answer.text, [...answer.headers].filter(([name]) => name !== "date")];
      }
      // A trailing slash leads past the fast path, and leaves the token in memory.
      const byRoute = await ask("/");
      const before = fastAnswers();
      const usual = await ask("");
      expect(usual.slice(0, 2)).toEqual(byRoute.slice(0, 2));
      if (fastAnswers() === before) return;
      answeredFast[isUserinfo]++;
      expect(usual).toEqual(byRoute);
    }),
    { numRuns: 200 },
  );
  expect(Math.min(...Object.values(answeredFast))).toBeGreaterThan(5);
  await instance.stop();
});

describe("a shortcut that has read before a change", () => {
  test("gives no tokens for a code once the person has left the app's group", async () => {
    const [admin, user] = [await newAdmin(app), await newUser(app)];
    const client = clientOf(app, await makeApp(app, admin, "marks", { groups: ["teachers"] }));
    await setGroups(app, admin, user, ["teachers"]);
    const code = await codeFor(app, client, user);
    const leave = (tx) => tx`update users set groups = '{}' where id = ${user.id}`;
    const [answer] = await behindLock(app, leave, () => client.trade(code));
    expect(outcome(answer)).toBe("400 invalid_grant");
  });

  test("does not let two refreshes both spend one token", async () => {
    const { user, client, tokens } = await newGrant(app);
    const refresh = () => client.refresh(tokens.refresh_token);
    const lock = (tx) => tx`select from sessions where user_id = ${user.id} for update`;
    expect((await behindLock(app, lock, refresh, refresh)).map(outcome).sort()).toEqual(["200", "400 invalid_grant"]);
  });

  test.each([
    [
      "grant",
      (tx, { id }) => tx`delete from grants where session_id in (select id from sessions where user_id = ${id})`,
    ],
    ["session", (tx, { id }) => tx`update sessions set expires_at = 'epoch' where user_id = ${id}`],
  ])("does not refresh once the %s has ended", async (_, end) => {
    const { user, client, tokens } = await newGrant(app);
    const [answer] = await behindLock(
      app,
      (tx) => end(tx, user),
      () => client.refresh(tokens.refresh_token),
    );
    expect(outcome(answer)).toBe("400 invalid_grant");
  });
});

test("a code traded in one statement stores what the transaction stores", async () => {
  async function stored(parameters) {
    const { user } = await newGrant(app, parameters);
    const [row] = await app.sql`
      select to_jsonb(app_sessions) - '{session_id, user_id}'::text[] as entry,
             to_jsonb(grants) - '{id, session_id, scopes, code_hash, family_hash, refresh_hash}'::text[] as grant,
             audit_events.at, audit_events.ip, actor_id = app_sessions.user_id as is_by_user,
             detail = jsonb_build_object('app', client_id, 'session_id', session_id, 'scopes', scopes) as has_detail
      from app_sessions join grants using (session_id, client_id) join audit_events using (user_id)
      where user_id = ${user.id} and event = 'app_entered'`;
    return row;
  }
  const inTransaction = await stored({ scope: "openid offline_access" });
  expect(inTransaction).toMatchObject({ is_by_user: true, has_detail: true });
  expect(await stored({ scope: "openid" })).toEqual(inTransaction);
});
