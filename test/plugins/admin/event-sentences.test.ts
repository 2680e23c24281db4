import { afterAll, expect, test } from "bun:test";
import { AUDIT_EVENTS } from "../../../src/platform/audit-events.ts";
import { eventList } from "../../../src/plugins/admin/event-sentences.ts";
import { changeUser, newUserWithPassword, visit } from "../../support/accounts.ts";
import { ADMIN, AUTH } from "../../support/api.ts";
import { addPasskey, logInWithPasskey } from "../../support/authenticator.ts";
import { choicesOn, wordsOn } from "../../support/filled-forms.ts";
import { deploy } from "../../support/instance.ts";
import { newAdmin } from "../../support/people.ts";

const app = await deploy();
afterAll(() => app[Symbol.asyncDispose]());
const admin = await newAdmin(app);

function sentenceOf(event, detail = {}) {
  const recorded = { at: new Date(0), ip: null, userId: 7, username: "ann", actorId: 7, actorName: "ann" };
  const list = eventList([{ ...recorded, event, detail: JSON.stringify(detail) }], { find: () => undefined });
  return /<div>(.*?)<p/s
    .exec(list.inWords())[1]
    .replace(/<[^>]*>/g, "")
    .trim();
}

test("every kind of event has a sentence of its own", () => {
  const detail = { method: "passkey", app: "wiki", count: 2, setting: "auth.x" };
  const sentences = AUDIT_EVENTS.map((event) => sentenceOf(event, detail));
  expect(sentences.filter((sentence) => !/^[^_{}]+\.$/.test(sentence) || /undefined|NaN/.test(sentence))).toEqual([]);
  expect(new Set(sentences).size).toBe(AUDIT_EVENTS.length);
});

test.each([
  ["user_changed", { admin: true, disabled: false }, "ann became an admin. The account ann was enabled."],
  ["user_changed", { groups: { added: ["a", "b"], removed: ["c"] } }, "ann joined a and b. ann left c."],
  ["user_changed", { address: "proven" }, "ann proved their address."],
  [
    "invitation_sent",
    { admin: true, groups: ["a"] },
    "An invitation was sent. Accepting it makes the person an admin. Accepting it adds the person to a.",
  ],
  ["signed_out", { all: true }, "All sessions of ann were ended."],
  ["factor_added", { factor: "totp" }, "ann added an authenticator app."],
  ["factor_removed", { factor: "passkey" }, "ann removed a passkey."],
  ["users_imported", { count: 1 }, "One user was imported."],
  ["users_imported", { count: 12_000 }, "12,000 users were imported."],
  ["app_entered", { app: "<b>gone</b>" }, "ann entered &lt;b&gt;gone&lt;/b&gt;."],
  ["from_a_newer_version", {}, "An event of the kind from_a_newer_version was recorded."],
])("%s with %j reads: %s", (event, detail, sentence) => {
  expect(sentenceOf(event, detail)).toBe(sentence);
});

test("the trail tells what people did, with no code and no id of a session", async () => {
  const ann = await newUserWithPassword(app, "ann");
  await app.logIn("ann", "not her password");
  const { passkey } = await addPasskey(app, ann);
  const { token } = (await logInWithPasskey(app, passkey)).body;
  await app.ok(`POST ${AUTH}/logout`, { token });
  await changeUser(app, admin, ann, { groups: ["staff"] });

  const words = wordsOn(await visit(app, admin, `/admin/audit?user_id=${ann.id}`));
  for (const sentence of [
    "The account ann was created.",
    "ann signed in with an e-mailed link.",
    "ann failed to sign in with a password. wrong username or password",
    "ann added a passkey.",
    "ann signed in with a passkey.",
    "ann signed out.",
    `ann joined staff. by ${admin.email}`,
  ])
    expect(words).toContain(sentence);
  expect(words).not.toMatch(/_|[0-9a-f]{8}-[0-9a-f]{4}-/);
});

test("the trail no longer names a deleted user, and its filter offers every kind", async () => {
  const bob = await newUserWithPassword(app, "bobby");
  await app.ok(`DELETE ${ADMIN}/users/${bob.id}`, { token: admin.token });
  const page = await visit(app, admin, "/admin/audit?event=user_deleted");
  expect(wordsOn(page)).toContain(`The account of user ${bob.id} was deleted.`);
  expect(wordsOn(page)).not.toContain("signed in with");
  expect((await visit(app, admin, "/admin/audit")).text).not.toContain("bobby");
  expect(choicesOn(page, "event")).toEqual(["", ...AUDIT_EVENTS]);
});
