import { expect, test } from "bun:test";
import { isIP } from "node:net";
import * as fc from "fast-check";
import { forwardedAddress } from "../../../src/platform/http/client.ts";
import { readCookie } from "../../../src/platform/http/cookies.ts";
import { inRanges, parseIpRange } from "../../../src/platform/ip-address.ts";
import { acceptsOrExplains, piecesOf } from "../../support/properties.ts";

const isTrusted = inRanges(["10.0.0.0/8", "fd00::1"]);

test.each([
  ["198.51.100.1", { "x-forwarded-for": "203.0.113.7", "x-real-ip": "203.0.113.7" }, "198.51.100.1"],
  ["10.0.0.1", { "x-forwarded-for": "203.0.113.7:51234" }, "203.0.113.7"],
  ["fd00::1", { "x-forwarded-for": "[2001:db8::1]:443" }, "2001:db8::1"],
  ["10.0.0.1", { "x-forwarded-for": "192.0.2.9, 203.0.113.7, 10.0.0.2" }, "203.0.113.7"],
  ["10.0.0.1", { "x-forwarded-for": "::ffff:203.0.113.7" }, "203.0.113.7"],
  ["10.0.0.1", { "x-forwarded-for": "192.0.2.9, unknown" }, "10.0.0.1"],
  ["10.0.0.1", { "x-real-ip": "203.0.113.7" }, "203.0.113.7"],
  ["10.0.0.1", {}, "10.0.0.1"],
])("the client of peer %s with %j is %s", (peer, headers, client) => {
  expect(forwardedAddress(peer, new Headers(headers), isTrusted)).toBe(client);
});

const addressLike = piecesOf(
  "10.0.0.2",
  "192.0.2.9",
  "::1",
  "[",
  "]",
  ":",
  "80",
  ",",
  "/",
  "8",
  "%eth0",
  "x",
  "::ffff:",
);

test("any forwarding header gives an address", () => {
  fc.assert(
    fc.property(
      addressLike,
      (value) => isIP(forwardedAddress("10.0.0.1", new Headers({ "x-forwarded-for": value }), isTrusted)) > 0,
    ),
  );
});

test("any accepted range holds its own address", () => {
  acceptsOrExplains(parseIpRange, addressLike, (range) => inRanges([range])(range.split("/")[0]));
});

test("our cookie is found among any others", () => {
  fc.assert(
    fc.property(piecesOf("a", "=", ";", " ", "%E0", '"', "xdlc_token=no"), (others) => {
      const request = new Request("http://localhost", { headers: { cookie: `${others}; dlc_token=yes` } });
      return readCookie(request, "dlc_token") === "yes";
    }),
  );
});
