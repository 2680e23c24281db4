import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { parseEmailAddress } from "../../src/platform/email-address.ts";
import { acceptsOrExplains, piecesOf } from "../support/properties.ts";

test.each([
  [" Ann@Example.COM ", "ann@example.com"],
  ["ann@bücher.example", "ann@xn--bcher-kva.example"],
  ["ann@xn--bcher-kva.example", "ann@xn--bcher-kva.example"],
  ["A.nn+X@example.com", "a.nn+x@example.com"],
  ["zoe\u0308@example.com", "zoë@example.com"],
  ["o'neil@example.com", "o'neil@example.com"],
])("spells %p as %p", (typed, address) => {
  expect(parseEmailAddress(typed)).toBe(address);
});

test.each([
  "",
  "ann",
  "ann@",
  "@x.test",
  "ann@localhost",
  "a@x.test, b@x.test",
  "a@x.test\r\nBcc: b@x.test",
  "Ann <a@x.test>",
  '"a b"@x.test',
  "a..b@x.test",
  "a%evil.test@x.test",
  "a\u200b@x.test",
  "a@x.test/path",
  "a@[127.0.0.1]",
  "=?utf-8?q?b=40y?=@x.test",
])("refuses %p", (typed) => {
  expect(() => parseEmailAddress(typed)).toThrow("must be one e-mail address");
});

test("takes 254 characters and no more", () => {
  expect(parseEmailAddress(`${"a".repeat(247)}@x.test`)).toHaveLength(254);
  expect(() => parseEmailAddress(`${"a".repeat(248)}@x.test`)).toThrow("at most 254");
});

test("what it accepts is one recipient, and its own spelling", () => {
  const part = piecesOf("a", "B", "é", "İ", "ß", ".", "+", "-", "@", ",", " ", "\n", "<", "\u0301", "ｘ");
  const inputs = fc.oneof(
    fc.emailAddress(),
    fc.tuple(part, part).map(([local, host]) => `a${local}@x${host}.test`),
  );
  acceptsOrExplains(
    parseEmailAddress,
    inputs,
    (address) => /^[^\s@,<>]+@[a-z0-9.-]+$/.test(address) && parseEmailAddress(address) === address,
  );
});
