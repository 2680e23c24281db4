import { expect, test } from "bun:test";
import { errors } from "jose";
import { PostgresError } from "postgres";
import { classifyFailure } from "../../../src/platform/db/failures.ts";

const withCode = (code) => Object.assign(new Error("It failed."), { code });

test.each([
  "CONNECTION_CLOSED",
  "CONNECT_TIMEOUT",
  "QUEUE_TIMEOUT",
  "QUERY_TIMEOUT",
  "57014",
  "SASL_SIGNATURE_MISMATCH",
  "ECONNREFUSED",
  "EAI_AGAIN",
  "ERR_TLS_CERT_ALTNAME_INVALID",
  "DEPTH_ZERO_SELF_SIGNED_CERT",
])("the connection's failure %s is an outage", (code) => {
  expect(classifyFailure(withCode(code))).toMatchObject({ code: "unavailable", cause: { code } });
});

test("Postgres is away when it says so, and not when it refuses a statement", () => {
  expect(classifyFailure(new PostgresError({ code: "57P01" })).code).toBe("unavailable");
  expect(classifyFailure(new PostgresError({ code: "22003" })).code).toBe("22003");
});

test("a fault of our own in a transaction is no outage, though it has a code", () => {
  const faults = [
    new errors.JWSInvalid("It cannot be signed."),
    new DOMException("The key is damaged.", "DataError"),
    ...["ERR_INVALID_URL", "ERR_OUT_OF_RANGE", "ERR_OSSL_BAD_DECRYPT", "UNDEFINED_VALUE", "BATCH_NOT_QUERY"].map(
      withCode,
    ),
  ];
  for (const fault of faults) expect(classifyFailure(fault)).toBe(fault);
});
