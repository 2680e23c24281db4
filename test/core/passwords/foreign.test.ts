import { expect, spyOn, test } from "bun:test";
import * as fc from "fast-check";
import { spellPbkdf2 } from "../../../src/core/passwords/foreign/pbkdf2.ts";
import { spellFirebase, spellScrypt } from "../../../src/core/passwords/foreign/scrypt.ts";
import { readHash } from "../../../src/core/passwords/foreign/verifier.ts";
import { createHasher } from "../../../src/core/passwords/hasher.ts";
import { InvalidValue } from "../../../src/platform/errors.ts";
import { outcome } from "../../support/api.ts";
import { MADE, TYPED } from "../../support/exports.ts";
import { deploy } from "../../support/instance.ts";

const hasher = createHasher();
const [hex, base64] = ["hex", "base64"].map((encoding) => (text) => Buffer.from(text, encoding));

test.each(Object.entries(MADE))("%s", async (_, hash) => {
  expect([await hasher.check(TYPED, hash), await hasher.check("my flat is 80m big", hash)]).toEqual([
    "outdated",
    "wrong",
  ]);
});

const FIREBASE = spellFirebase(
  {
    signerKey: base64("jxspr8Ki0RYycVU8zykbdLGjFQ3McFUH0uiiTvC8pVMXAn210wjLNmdZJzxUECKbm0QsEmYUSDzZvpjeJ9WmXA=="),
    saltSeparator: base64("Bw=="),
    rounds: 8,
    memCost: 14,
  },
  {
    salt: base64("42xEC+ixf3L2lw=="),
    key: base64("lSrfV15cpx95/sZS2W9c9Kp6i/LVgQNDNC/qzrCnh1SAyZvqmZqAjTdn3aoItz+VHjoZilo78198JAdRuid5lQ=="),
  },
);

test.each([
  ["Openwall's bcrypt", "U*U", "$2a$05$CCCCCCCCCCCCCCCCCCCCC.E5YPO9kmyuRGyh0XouQYb4YMJKvyOeW"],
  ["the same, with spare bits set", "U*U", "$2a$05$CCCCCCCCCCCCCCCCCCCCCCE5YPO9kmyuRGyh0XouQYb4YMJKvyOeW"],
  ["the same, as Spring labels it", "U*U", "{bcrypt}$2a$05$CCCCCCCCCCCCCCCCCCCCC.E5YPO9kmyuRGyh0XouQYb4YMJKvyOeW"],
  [
    "Argon2's reference code",
    "password",
    "$argon2i$v=19$m=256,t=2,p=2$c29tZXNhbHQ$T/XOJ2mh1/TIpJHfCdQan76Q5esCFVoT5MAeIM1Oq2E",
  ],
  [
    "the same, reordered and padded",
    "password",
    "$argon2i$v=19$m=256,p=2,t=2$c29tZXNhbHQ=$T/XOJ2mh1/TIpJHfCdQan76Q5esCFVoT5MAeIM1Oq2E=",
  ],
  [
    "RFC 6070",
    "password",
    spellPbkdf2({
      digest: "sha1",
      iterations: 4096,
      salt: Buffer.from("salt"),
      key: hex("4b007901b765489abead49d926f721d065a429c1"),
    }),
  ],
  [
    "RFC 7914",
    "password",
    spellScrypt({
      N: 1024,
      r: 8,
      p: 16,
      salt: Buffer.from("NaCl"),
      key: hex("fdbabe1c9d3472007856e7190d01e9fe7c6ad7cbc8237830e77376634b373162"),
    }),
  ],
  [
    "Spring Security's scrypt",
    "password",
    "{scrypt}$e0801$8bWJaSu2IKSn9Z9kM+TPXfOc/9bdYSrN1oD9qfVThWEwdRTnO7re7Ei+fUZRJ68k9lTyuTeUp4of4g24hHnazw==$OAOec05+bXxvuu/1qZ6NUR+xQYvYv7BeL1QxwRpY5Pc=",
  ],
  ["Java's $s0$", "secret", "$s0$e0801$epIxT/h6HbbwHaehFnh/bw==$7H0vsXlY8UxxyW/BWx/9GuY7jEvGjT71GFd6O4SZND0="],
  ["RFC 7914, as $7$", "pleaseletmein", "$7$C6..../....SodiumChloride$kBGj9fHznVYFQMEn/qDCfrDevf9YDtcDdKvEqHJLV8D"],
  ["Firebase's scrypt", "user1password", FIREBASE],
])("the published vector of %s", async (_, password, hash) => {
  expect([await hasher.verify(password, hash), await hasher.verify(`${password}x`, hash)]).toEqual([true, false]);
});

const KEY = "A".repeat(43);

test.each([
  [`$2b$17$${"a".repeat(53)}`, "cost 4 to 16"],
  [`$wp$2y$31$${"a".repeat(53)}`, "cost 4 to 16"],
  [`$argon2id$v=19$m=262145,t=1,p=1$${KEY}$${KEY}`, "256 MiB"],
  [`$argon2id$v=19$m=64,t=11,p=1$${KEY}$${KEY}`, "10 passes"],
  [`pbkdf2_sha256$6000001$salt$${KEY}=`, "6 million"],
  [`$pbkdf2$2000000$c2FsdA$${KEY}${KEY}`, "6 million"],
  [`$scrypt$ln=19,r=8,p=1$c2FsdA$${KEY}`, "256 MiB"],
  [`$scrypt$ln=17,r=8,p=5$c2FsdA$${KEY}`, "2^22"],
  [FIREBASE.replace("n=14", "n=20"), "256 MiB"],
  ["pbkdf2_sha256$1000$salt$AAAA", "whole hash"],
  [`$argon2i$v=16$m=64,t=1,p=1$${KEY}$${KEY}`, "before version 19"],
  [`$argon2i$m=64,t=1,p=1$${KEY}$${KEY}`, "before version 19"],
  [`{pbkdf2}${"5d".repeat(40)}`, "does not record its iterations"],
  [`$s0$140801$c2FsdA==$${KEY}=`, "256 MiB"],
  [`$7$z6..../....salt$${KEY}`, "256 MiB"],
  [`$P$B${"a".repeat(30)}`, "phpass"],
  ["$apr1$saltsalt$0123456789012345678901", "crypt(3) with MD5"],
  ["5f4dcc3b5aa765d61d8327deb882cf99", "must be a whole bcrypt"],
])("%s is refused", (hash, reason) => {
  expect(() => readHash(hash)).toThrow(reason);
});

test.each([
  [(cost) => `$2b$${cost}$${"a".repeat(53)}`, 12, 13],
  [(kib) => `$argon2id$v=19$m=${kib},t=4,p=1$${KEY}$${KEY}`, 65536, 262144],
  [(iterations) => `pbkdf2_sha256$${iterations}$salt$${KEY}=`, 1_200_000, 5_000_000],
  [(ln) => `$scrypt$ln=${ln},r=8,p=1$c2FsdA$${KEY}`, 17, 18],
  [(n) => FIREBASE.replace("n=14", `n=${n}`), 14, 18],
])("scheme %#: a usual cost is not slow, and a high one is", (hashAt, usual, high) => {
  expect([usual, high].map((cost) => readHash(hashAt(cost)).isSlow)).toEqual([false, true]);
});

test("a damaged hash is refused, or else can be checked and lets no wrong password in", async () => {
  const cheap = Object.values(MADE).filter((hash) => !/m=19456|^\w{32}:/.test(hash));
  const damage = fc.tuple(
    fc.constantFrom(...cheap),
    fc.nat(150),
    fc.nat(3),
    fc.constantFrom("", "A", "0", "/", "$", "=", ",", "."),
  );
  await fc.assert(
    fc.asyncProperty(damage, async ([hash, at, cut, put]) => {
      const verifier = await Promise.try(() => readHash(hash.slice(0, at) + put + hash.slice(at + cut)).verify).catch(
        (error) => {
          if (!(error instanceof InvalidValue)) throw error;
        },
      );
      return !verifier || (await verifier("wrong")) === false;
    }),
    { numRuns: 600 },
  );
});

test.each(["Django, scrypt", "argon2-cffi, with our own parameters"])(
  "%s is upgraded by the first login only",
  async (name) => {
    await using app = await deploy();
    await app.register("ann");
    await app.sql`update users set password_hash = ${MADE[name]}`;
    const stored = async () => (await app.sql`select password_hash from users`)[0].password_hash;

    expect(outcome(await app.logIn("ann", TYPED))).toBe("200");
    const upgraded = await stored();
    expect([upgraded === MADE[name], upgraded.startsWith("$argon2id$v=19$m=19456,")]).toEqual([false, true]);
    expect(outcome(await app.logIn("ann", TYPED.normalize("NFKC")))).toBe("200");
    expect(await stored()).toBe(upgraded);
  },
);

test("a password with several spellings costs as many hashes for an unknown name as for a known one", async () => {
  const hash = await hasher.hash("another password");
  using verify = spyOn(Bun.password, "verify");
  await hasher.verify(TYPED, hash);
  expect(verify).toHaveBeenCalledTimes(2);
  await hasher.verify(TYPED, null);
  expect(verify).toHaveBeenCalledTimes(4);
});
