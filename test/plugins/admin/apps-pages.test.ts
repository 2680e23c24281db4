import { afterAll, beforeAll, expect, test } from "bun:test";
import { visit } from "../../support/accounts.ts";
import { ADMIN } from "../../support/api.ts";
import { filledFormOf, problemOn, sendForm, wordsOn } from "../../support/filled-forms.ts";
import { submit } from "../../support/forms.ts";
import { deploy } from "../../support/instance.ts";
import { newAdmin } from "../../support/people.ts";

const MARKUP = '"><b>x</b>';

let app;
let admin;
beforeAll(async () => {
  app = await deploy({ "apps.wiki": { name: "Wiki", url: "https://wiki.example.org", groups: ["teachers"] } });
  admin = await newAdmin(app);
});
afterAll(() => app[Symbol.asyncDispose]());

const open = (path) => visit(app, admin, path);
const send = async (path, label, typed) => sendForm(app, admin, await open(path), label, typed);
const api = async (line, body) => (await app.ok(line, { token: admin.token, body })).body;
const stored = async (id) => (await api(`GET ${ADMIN}/apps`)).apps.find((each) => each.id === id);

test("an app is added with what was typed, and its page gives the gate's URL", async () => {
  const answer = await send("/admin/new-app", "Add the app", {
    id: "New",
    name: MARKUP,
    url: " https://new.example.org ",
    groups: "Pupils, staff,",
    require_second_factor: "true",
  });
  expect(await stored("new")).toMatchObject({
    name: MARKUP,
    url: "https://new.example.org",
    groups: ["pupils", "staff"],
    require_second_factor: true,
    allow_preflight: false,
  });
  const page = await open(answer.headers.get("location"));
  for (const words of [`${MARKUP} is added`, `${app.url}/api/v1/auth/gate/new`, "pupils (0 members)"])
    expect(wordsOn(page)).toContain(words);
  for (const { text } of [page, await open("/admin/apps"), await open("/admin/apps/new/delete")])
    expect(text).not.toContain("<b>");
});

test("an app with no groups is said to be open to every account", async () => {
  await send("/admin/new-app", "Add the app", { id: "open" });
  expect(wordsOn(await open("/admin/apps"))).toContain("open · no URL Open to every account");
  expect(wordsOn(await open("/admin/apps/open"))).toContain("Every account, because it has no groups");
  expect(wordsOn(await open("/admin/apps/wiki"))).not.toContain("Every account");
});

test.each([
  [{ id: MARKUP }, 400, "The id must be up to 40 letters"],
  [{ id: "wiki" }, 409, "An app has that id already."],
  [{ url: "javascript:alert(1)" }, 400, "The URL must be an http or https URL"],
  [{ groups: "dance teachers" }, 400, "The list of groups must name groups"],
  [{ groups: " , " }, 400, "The list of groups must not hold an empty item"],
])("adding an app with %j is refused, and the form keeps what was typed", async (wrong, status, reason) => {
  const before = await app.count("apps");
  const typed = { id: "fine", name: MARKUP, url: "https://fine.example.org", allow_preflight: "true", ...wrong };
  const page = await send("/admin/new-app", "Add the app", typed);
  expect([page.status, await app.count("apps")]).toEqual([status, before]);
  expect(problemOn(page)).toContain(reason);
  expect(filledFormOf(page, "Add the app").fields).toMatchObject(typed);
});

test("saving changes the fields of the form, and keeps the OpenID fields and the secret", async () => {
  await api(`POST ${ADMIN}/apps`, {
    id: "client",
    name: "Client",
    url: "https://client.example.org",
    groups: ["staff"],
    require_second_factor: true,
    redirect_uris: ["https://client.example.org/back"],
    post_logout_redirect_uris: ["https://client.example.org/bye"],
    backchannel_logout_uri: "https://client.example.org/logout",
    consent: true,
    grants: ["client_credentials"],
    resources: ["https://client.example.org/api"],
    confidential: true,
  });
  const secretHash = async () => (await app.sql`select secret_hash from apps where id = 'client'`)[0].secret_hash;
  const [before, hash] = [await stored("client"), await secretHash()];

  await send("/admin/apps/client", "Save");
  expect(await stored("client")).toEqual(before);

  const typed = { name: "", url: "", groups: "", require_second_factor: "", allow_preflight: "true" };
  await send("/admin/apps/client", "Save", typed);
  const changed = { name: "client", url: null, groups: [], require_second_factor: false, allow_preflight: true };
  expect([await stored("client"), await secretHash()]).toEqual([{ ...before, ...changed }, hash]);
});

test("a form that was open for a while does not undo another admin's change, also after a refusal", async () => {
  await api(`POST ${ADMIN}/apps`, { id: "shared" });
  const page = await open("/admin/apps/shared");
  await api(`PATCH ${ADMIN}/apps/shared`, { groups: ["staff"], require_second_factor: true });

  const refused = await sendForm(app, admin, page, "Save", { name: "Shared", url: app.url });
  expect([refused.status, problemOn(refused)]).toEqual([
    400,
    "The URL must not be on the origin of server.public_url.",
  ]);
  expect((await stored("shared")).name).toBe("shared");

  await sendForm(app, admin, refused, "Save", { url: "" });
  expect(await stored("shared")).toMatchObject({ name: "Shared", groups: ["staff"], require_second_factor: true });
});

test("an app of the settings is marked, has no form, and cannot be changed or deleted", async () => {
  const before = await stored("wiki");
  expect(wordsOn(await open("/admin/apps"))).toContain("Wiki from the settings");
  expect((await open("/admin/apps/wiki")).text.match(/(?<=<form[^>]* action=")[^"]*/g)).toEqual(["/logout"]);
  expect((await open("/admin/apps/wiki/delete")).headers.get("location")).toBe("/admin/apps/wiki");
  for (const action of ["/admin/apps/wiki", "/admin/apps/wiki/delete"]) {
    const page = await submit(app, { action, fields: { name: "Other", confirmed: "yes" } }, admin);
    expect([page.status, problemOn(page)]).toEqual([409, "This app is declared in the settings. Change it there."]);
  }
  expect(await stored("wiki")).toEqual(before);
});

test("deleting asks first, and afterwards the app's pages are not found", async () => {
  await api(`POST ${ADMIN}/apps`, { id: "old" });
  const editing = await open("/admin/apps/old");
  const question = await submit(app, { action: "/admin/apps/old/delete", fields: {} }, admin);
  expect(await stored("old")).toBeDefined();

  const answer = await sendForm(app, admin, question, "Delete for good");
  expect(wordsOn(await open(answer.headers.get("location")))).toContain("old is deleted");
  expect(await stored("old")).toBeUndefined();
  const late = [await open("/admin/apps/old"), await open("/admin/apps/old/delete")];
  late.push(await sendForm(app, admin, editing, "Save", { name: "Old" }));
  expect(late.map(({ status }) => status)).toEqual([404, 404, 404]);
});

test("a double click adds one app, and both clicks lead to it", async () => {
  const page = await open("/admin/new-app");
  const clicks = await Promise.all([1, 2].map(() => sendForm(app, admin, page, "Add the app", { id: "twice" })));
  const [first, second] = clicks.map(({ headers }) => headers.get("location"));
  expect(first).toStartWith("/admin/apps/twice?done=app-added&");
  expect(second).toBe(first);
});
