import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { createVault } from "../../src/platform/secrets.ts";

const vault = createVault("k".repeat(32));

test("opens what it sealed", () => {
  fc.assert(fc.property(fc.string({ unit: "grapheme" }), (text) => vault.open("p", vault.seal("p", text)) === text));
});

test("opens nothing under another key or purpose, or once a byte has changed", () => {
  const sealed = vault.seal("p", "text");
  expect(() => createVault("j".repeat(32)).open("p", sealed)).toThrow();
  expect(() => vault.open("q", sealed)).toThrow();
  for (const index of sealed.keys()) {
    expect(() => vault.open("p", Buffer.from(sealed.with(index, sealed[index] ^ 1)))).toThrow();
  }
});

test("a keyed hash depends on the key", () => {
  expect(vault.keyedHash("p", "1")).toEqual(vault.keyedHash("p", "1"));
  expect(vault.keyedHash("p", "1")).not.toEqual(createVault("j".repeat(32)).keyedHash("p", "1"));
});
