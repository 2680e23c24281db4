import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { createOrigins } from "../../../src/platform/http/origins.ts";
import { asLocation, parseReturnTo } from "../../../src/platform/http/return-to.ts";
import { acceptsOrExplains, piecesOf } from "../../support/properties.ts";

const OURS = "https://auth.test";
const origins = createOrigins({ public_url: OURS, allowed_origins: ["https://app.test"] });

test("whatever is accepted is unchanged, and takes a browser to an allowed origin", () => {
  const start = fc.constantFrom("/", "https://app.test", "https:", "");
  const rest = piecesOf("/", "\\", "\t", " ", "@", ":", ".", "..", "?", "#", "evil.test", "app.test", "%2f", "é", "。");
  acceptsOrExplains(
    (text) => parseReturnTo(text, origins),
    fc.tuple(start, rest).map((parts) => parts.join("")),
    (place, text) => text === "" || (place === text && origins.isAllowed(new URL(asLocation(place), OURS).origin)),
  );
});

test("what a header cannot hold is percent-encoded, and nothing else", () => {
  expect(asLocation("/é ?q=%20&r=[1]")).toBe("/%C3%A9%20?q=%20&r=[1]");
});

test("a long one is refused", () => {
  expect(() => parseReturnTo("/".padEnd(4097, "x"), origins)).toThrow("at most 4096");
});
