import { expect, spyOn, test } from "bun:test";
import { createHasher } from "../../../src/core/passwords/hasher.ts";
import { AUTH, outcome, PASSWORD, tally } from "../../support/api.ts";
import { eventually, times } from "../../support/eventually.ts";
import { deploy } from "../../support/instance.ts";

const hasher = createHasher();

test("a password typed on another system is the same password, and none is cut short", async () => {
  expect(await hasher.verify("cafe\u0301 ｔａｎｇｏ", await hasher.hash("café tango"))).toBe(true);
  const long = "💃".repeat(255);
  const hash = await hasher.hash(`${long}a`);
  expect(hash).toStartWith("$argon2id$v=19$m=19456,t=2,");
  expect([await hasher.verify(`${long}a`, hash), await hasher.verify(`${long}b`, hash)]).toEqual([true, false]);
});

test.each(["2a", "2b", "2y"])("a $%s$ bcrypt hash verifies, and is upgraded at login", async (variant) => {
  await using app = await deploy();
  await app.register("ann");
  const password = "é".repeat(40);
  const hash = await Bun.password.hash(Buffer.from(password).subarray(0, 72), { algorithm: "bcrypt", cost: 4 });
  await app.sql`update users set password_hash = ${`$${variant}${hash.slice(3)}`}`;

  expect(outcome(await app.logIn("ann", "wrong"))).toBe("401 invalid_credentials");
  expect(tally(await times(3, () => app.logIn("ann", password.normalize("NFD"))))).toEqual({ 200: 3 });
  expect((await app.sql`select password_hash from users`)[0].password_hash).toStartWith("$argon2id$");
  expect(outcome(await app.logIn("ann", password))).toBe("200");
});

test("an unknown name costs one hash of the same strength as a known one", async () => {
  await using app = await deploy();
  await app.register("ann");
  using verify = spyOn(Bun.password, "verify");
  for (const username of ["ann", "nobody", "admin"]) await app.logIn(username, "wrong");
  expect(verify.mock.calls.map(([, hash]) => hash.slice(0, 31))).toEqual(
    Array(3).fill("$argon2id$v=19$m=19456,t=2,p=1$"),
  );
});

/** Holds every hash until released, so that the test does not depend on how fast one is. */
function holdHashes() {
  const real = Bun.password.verify;
  const gate = Promise.withResolvers();
  const spy = spyOn(Bun.password, "verify").mockImplementation((...args) => gate.promise.then(() => real(...args)));
  return { spy, release: gate.resolve, [Symbol.dispose]: () => spy.mockRestore() };
}

test("a flood of logins gets 503, and token checks go on", async () => {
  await using app = await deploy({ "cache.in_memory.enabled": false });
  const { token } = await app.register("ann");
  using held = holdHashes();
  const answers = [];
  const flood = times(100, async () => answers.push(await app.logIn("ann", "wrong")));

  await eventually(() => answers.length >= 32);
  expect(await app.validate(token)).toBe("200");
  expect([outcome(answers[0]), answers[0].headers.has("retry-after")]).toEqual(["503 unavailable", true]);
  expect(held.spy.mock.calls.length).toBeLessThanOrEqual(4);
  held.release();
  await flood;
  expect(outcome(await app.logIn("ann"))).toBe("200");
});

test("tries at an imported hash do not all go before a login with one of ours", async () => {
  const ours = await hasher.hash(PASSWORD);
  const imported = await Bun.password.hash(PASSWORD, { algorithm: "argon2id", memoryCost: 8, timeCost: 1 });
  using verify = spyOn(Bun.password, "verify");
  const tries = Array.from({ length: 20 }, () => hasher.verify("wrong", imported));
  await Promise.all([...tries, hasher.verify(PASSWORD, ours)]);
  expect(verify.mock.calls.findIndex(([, hash]) => hash === ours)).toBeWithin(0, 4);
});

test("a login that checked the old password cannot finish after a change", async () => {
  await using app = await deploy();
  const { token } = await app.register("ann");
  await app.ok(`POST ${AUTH}/password`, { token, body: { current_password: PASSWORD, new_password: PASSWORD } });
  using held = holdHashes();
  const login = app.logIn("ann");
  await eventually(() => held.spy.mock.calls.length === 1);
  await app.sql`update users set password_version = password_version + 1`;
  held.release();
  expect(outcome(await login)).toBe("401 invalid_credentials");
});
