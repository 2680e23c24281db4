import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { Duration } from "../../src/platform/duration.ts";
import { acceptsOrExplains } from "../support/properties.ts";

test.each([
  ["500ms", 500],
  ["15m", 900_000],
  ["1h30m", 5_400_000],
  ["1.5H", 5_400_000],
  ["30d", 2_592_000_000],
  ["0", 0],
])("reads %s", (text, ms) => {
  expect(Duration.parse(text).ms).toBe(ms);
});

test.each(["", "15", "-1h", "1w", "h", "1h x", "1e3s"])("refuses %p", (text) => {
  expect(() => Duration.parse(text)).toThrow("must be a duration with a unit");
});

test("reads what it writes", () => {
  fc.assert(fc.property(fc.nat({ max: 2 ** 40 }), (ms) => Duration.parse(String(new Duration(ms))).ms === ms));
});

test("accepts or explains any text", () => {
  acceptsOrExplains(
    Duration.parse,
    fc.stringMatching(/^[0-9.dhms -]{0,12}$/),
    ({ ms }) => Number.isInteger(ms) && ms >= 0,
  );
});
