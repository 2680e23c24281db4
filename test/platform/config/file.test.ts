import { describe, expect, test } from "bun:test";
import * as fc from "fast-check";
import { stringify } from "yaml";
import { piecesOf } from "../../support/properties.ts";
import { load } from "../../support/settings.ts";

const CLEAN = `server:
  port: 9090
  allowed_origins:
    - https://app.example.com
api:
  v2_enabled: true
branding:
  name: Café Tango
auth:
  email:
    smtp_username: mailer
    smtp_password: "0123456"
`;

describe("a file as people save it gives the same settings as the clean one", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each([
    ["byte-order mark", `\ufeff${CLEAN}`],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["CR", CLEAN.replaceAll("\n", "\r")],
    ["UTF-16LE", utf16(`\ufeff${CLEAN}`)],
    ["UTF-16LE without a mark", utf16(CLEAN)],
    ["UTF-16BE", utf16(`\ufeff${CLEAN}`).swap16()],
    ["Windows-1252", Buffer.from(CLEAN, "latin1")],
    ["a stray byte in a comment", Buffer.concat([Buffer.from("# \xe9\n", "latin1"), Buffer.from(CLEAN)])],
    ["True", CLEAN.replace("true", "True")],
    ["yes", CLEAN.replace("true", "yes")],
    ["a quoted number", CLEAN.replace("9090", '"9090"')],
    ["an unquoted password with a leading zero", CLEAN.replace('"0123456"', "0123456")],
    ["a list with commas", CLEAN.replace("\n    - https://app.example.com", " https://app.example.com/,")],
    ["a document marker, comments and an empty block", `---\n# ours\n${CLEAN}logging:\n`],
  ])("%s", (_, content) => {
    const { settings } = load(content);
    expect(settings).toEqual(load(CLEAN).settings);
    expect([settings.branding.name, settings.auth.email.smtp_password]).toEqual(["Café Tango", "0123456"]);
  });
});

test.each([
  ["server:\n\tport: 1\n", "config.yaml:2: a tab is used to indent"],
  ["server:\n  port: 1\n\thost: x\n", "config.yaml:3: a tab is used to indent"],
  ["server:\n  port: 1\n  port: 2\n", "config.yaml:3: server.port is a duplicate of the key at config.yaml:2"],
  ["server:\n  prot: 1\n", 'config.yaml:2: unknown key "server.prot"; the nearest is server.port'],
  ["smtp_host: x\n", "the nearest is auth.email.smtp_host"],
  ["\nserver:\n  port: eighty\n", "config.yaml:3: server.port must be a whole number from 1 to 65535"],
  ["auth:\n  jwt:\n    ttl: 60\n", "auth.jwt.ttl must be a duration with a unit"],
  ["server: 8080\n", "server must be a block"],
  ["database:\n  host: db\n  password: !secret\n", "database.password must be a plain value"],
  ["database:\n  host: db\n", "auth.encryption_key is required with your own Postgres"],
  ["database:\n  name: dlc\n", "database.name needs database.host"],
  [`# ${"x".repeat(1024 * 1024)}`, "config.yaml is larger than 1 MiB"],
])("fault %#: names the line and the reason", (content, fault) => {
  expect(load(content).faults.join("\n")).toContain(fault);
});

test("all faults are listed at once, and none echoes a secret", () => {
  const { faults } = load(
    "server:\n  port: 0\nauth:\n  encryption_key: hunter2\ndatabase:\n  url: mysql://u:hunter2@h\nbogus: 1\n",
  );
  expect(faults).toHaveLength(4);
  expect(faults.join()).not.toContain("hunter2");
  expect(load('database:\n  password: "hunter2\n').faults.join()).not.toContain("hunter2");
});

test("any password that a YAML library writes is read back exactly", () => {
  const passwords = fc.string({ minLength: 1 }).filter((text) => text.trim() !== "");
  fc.assert(
    fc.property(passwords, (smtp_password) => {
      const { settings } = load(stringify({ auth: { email: { smtp_username: "u", smtp_password } } }));
      return settings.auth.email.smtp_password === smtp_password;
    }),
  );
});

test("any bytes give settings or faults, never a crash", () => {
  const yamlish = piecesOf(
    "server:",
    "\n",
    "  ",
    "port",
    ": ",
    "- ",
    "&a ",
    "*a",
    "[",
    "{",
    "]",
    '"',
    "|",
    "\t",
    "? ",
    "<<",
    "1",
  );
  fc.assert(
    fc.property(fc.oneof(yamlish, fc.uint8Array()), (content) => {
      const { settings, faults } = load(content);
      return settings !== undefined || faults.length > 0;
    }),
  );
});
