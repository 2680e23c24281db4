import { afterEach, expect, setSystemTime, spyOn, test } from "bun:test";
import { createVerifier } from "../../../docs/examples/verifier.ts";
import { ADMIN } from "../../support/api.ts";
import { eventually } from "../../support/eventually.ts";
import { listenOn, startInstance } from "../../support/instance.ts";
import { API, clientOf, NOTES } from "../../support/oauth.ts";
import { deployTelling, entered, rotateInEmergency, signOut } from "../../support/telling.ts";

afterEach(() => setSystemTime());

/** Gives "ok", or why the token is refused. The secret of Notes has characters that need encoding. */
function verifierAt(app, client = NOTES) {
  const stop = new AbortController();
  app.cleanup.defer(() => stop.abort());
  const verify = createVerifier({ ...client, issuer: app.url, audience: API.resource, signal: stop.signal });
  const verdict = (token) =>
    verify(token).then(
      () => "ok",
      ({ message }) => message,
    );
  const comesTo = (expected, token) => eventually(async () => expect(await verdict(token)).toContain(expected) ?? true);
  return { verify, verdict, comesTo };
}

async function atApi(app, user) {
  const session = await entered(app, user, { resource: API.resource });
  return { ...session, access: session.tokens.access_token };
}

test("it takes an access token for its audience, and no other token", async () => {
  await using app = await deployTelling();
  const [ann, atNotes] = [await atApi(app), await entered(app)];
  const { verify, verdict, comesTo } = verifierAt(app);
  await comesTo("ok", ann.access);
  expect(await verify(ann.access)).toMatchObject({ sub: String(ann.id) });

  const forged = ann.access.replace(/[^.]+$/, atNotes.tokens.access_token.split(".")[2]);
  const others = [atNotes.tokens.access_token, ann.tokens.id_token, ann.token, forged];
  expect(await Promise.all(others.map(verdict))).toEqual(
    ['"aud"', '"typ"', '"alg"', "signature"].map((reason) => expect.stringContaining(reason)),
  );
});

test("it reads every page of the feed before its first verdict", async () => {
  await using app = await deployTelling();
  const ann = await atApi(app);
  await app.sql`insert into revocations (session_id, expires_at)
                select gen_random_uuid(), now() + '1 hour' from generate_series(1, 10000)`;
  await signOut(app, ann);
  expect(await verifierAt(app).verdict(ann.access)).toBe("It is revoked.");
});

test("it follows sign-outs, revoked grants and tokens, and both kinds of rotation", async () => {
  await using app = await deployTelling();
  const [early, ann, bob, cat] = [await atApi(app), await atApi(app), await atApi(app), await atApi(app)];
  const own = clientOf(app, API);
  const form = { grant_type: "client_credentials", resource: API.resource };
  const machine = (await own.post("/oauth/token", form)).body.access_token;
  await signOut(app, early);
  const { verdict, comesTo } = verifierAt(app);
  await comesTo("ok", machine);
  expect(await verdict(early.access)).toBe("It is revoked.");

  await signOut(app, ann);
  await clientOf(app).revoke(bob.tokens.refresh_token);
  await own.revoke(machine);
  for (const token of [ann.access, bob.access, machine]) await comesTo("revoked", token);

  await app.asAdmin(`POST ${ADMIN}/jwt/secrets/rotate`, {});
  expect([await verdict(cat.access), await verdict((await atApi(app)).access)]).toEqual(["ok", "ok"]);
  await rotateInEmergency(app);
  await comesTo("not in force", cat.access);
  await comesTo("ok", (await atApi(app)).access);
});

test("it needs no service for 30 seconds, then refuses every token, and catches up afterwards", async () => {
  using warn = spyOn(console, "warn").mockImplementation(() => {});
  await using app = await deployTelling();
  const [ann, bob] = [await atApi(app), await atApi(app)];
  const { verdict, comesTo } = verifierAt(app);
  await comesTo("ok", ann.access);
  await app.stop();
  await eventually(() => warn.mock.calls.length > 0);
  await app.sql`delete from sessions where id = ${bob.sid}`;
  expect(await verdict(ann.access)).toBe("ok");
  setSystemTime(Date.now() + 31_000);
  expect(await verdict(ann.access)).toBe("The revocation feed is stale.");

  await startInstance(app, listenOn(Number(new URL(app.url).port)));
  await comesTo("ok", ann.access);
  expect(await verdict(bob.access)).toBe("It is revoked.");
});

test("with a wrong secret it takes no token, and says why", async () => {
  using warn = spyOn(console, "warn").mockImplementation(() => {});
  await using app = await deployTelling();
  const ann = await atApi(app);
  const { verdict } = verifierAt(app, { ...NOTES, secret: "wrong" });
  await eventually(() => warn.mock.calls.join().includes("401"));
  expect(await verdict(ann.access)).toBe("The revocation feed is stale.");
});
