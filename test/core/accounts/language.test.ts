import { afterAll, expect, test } from "bun:test";
import { newUserWithPassword } from "../../support/accounts.ts";
import { ADMIN, AUTH, outcome, PASSWORD } from "../../support/api.ts";
import { languageOf, speaking } from "../../support/branding.ts";
import { choicesOn } from "../../support/filled-forms.ts";
import { formOf, submit } from "../../support/forms.ts";
import { deploy } from "../../support/instance.ts";
import { newAdmin, newUser } from "../../support/people.ts";

const app = await deploy();
afterAll(() => app[Symbol.asyncDispose]());
const admin = await newAdmin(app);

const from = (language) => (language ? { "accept-language": language } : {});
const readPage = ({ cookies }, language, path = "/account") =>
  app.ok(`GET ${path}`, { cookies, headers: speaking(language) });

/** The mail that this call leads to. */
async function mailAfter(line, { to, language, ...options }) {
  await app.ok(line, { ...options, headers: from(language) });
  return app.mailbox(to).next();
}

const linkMail = (email, language) =>
  mailAfter(`POST ${AUTH}/magic-link/request`, { to: email, language, body: { email } });
const resetMail = (email, language) =>
  mailAfter(`POST ${AUTH}/password-reset/email`, { to: email, language, body: { username: email } });

test("a newcomer's link is in the language that they ask in, in its subject and both parts", async () => {
  const mail = await linkMail(app.newEmail(), "de");
  expect(languageOf(mail)).toBe("de");
  expect(mail.Subject).not.toBe("Your sign-in link");
  for (const part of [mail.Text, mail.HTML]) expect(part).toContain("15 Minuten");
  expect(outcome(await app.consume({ email: mail.To[0].Address, code: mail.code }))).toBe("200");
});

test.each([undefined, "en-GB", "nl"])("the English subject stays as it is, for the language %p", async (language) => {
  expect((await linkMail(app.newEmail(), language)).Subject).toBe("Your sign-in link");
});

test("signing in by link or by password sets the language of later mail", async () => {
  const { email } = await newUserWithPassword(app);
  const { token } = await linkMail(email);
  await app.ok(`POST ${AUTH}/magic-link/consume`, { body: { token }, headers: from("ja") });
  expect(languageOf(await linkMail(email))).toBe("ja");

  await app.ok(`POST ${AUTH}/login`, { body: { username: email, password: PASSWORD }, headers: from("es") });
  expect(languageOf(await resetMail(email))).toBe("es");
});

test("so does reading a page, and a sign-in or a page that names no language of ours leaves it", async () => {
  const user = await newUser(app);
  await readPage(user, "de");
  await readPage(user, "de", "/account?lang=fr");
  await app.signIn(user.email);
  await readPage(user, "nl");
  expect(languageOf(await linkMail(user.email))).toBe("fr");
});

test("a link from another site changes the page's language for a while, and not that of mail", async () => {
  const user = await newUser(app);
  await readPage(user, "de");
  const headers = { ...speaking("de"), "sec-fetch-site": "cross-site" };
  const page = await app.ok("GET /account?lang=ja", { cookies: user.cookies, headers });
  expect([languageOf(page), page.cookies.dlc_language]).toEqual(["ja", undefined]);
  expect(page.setCookies.dlc_ui_locales.maxAge).toBe(1800);
  expect(languageOf(await linkMail(user.email))).toBe("de");
});

test("a mail that was asked for is in the language of that request, which later mail does not keep", async () => {
  const user = await newUserWithPassword(app);
  await readPage(user, "fr");
  const wrong = { username: user.email, password: "not the password" };
  expect((await app.call(`POST ${AUTH}/login`, { body: wrong, headers: from("ja") })).status).toBe(401);

  const mails = [await linkMail(user.email, "ja"), await resetMail(user.email, "ja"), await linkMail(user.email)];
  expect(mails.map(languageOf)).toEqual(["ja", "ja", "fr"]);
});

test("a notice is in its reader's language, date included, and not in that of the admin who caused it", async () => {
  const user = await newUser(app);
  await readPage(user, "ja");
  const change = { to: user.email, language: "de", token: admin.token, body: { email: app.newEmail() } };
  const mail = await mailAfter(`PATCH ${ADMIN}/users/${user.id}`, change);
  expect(languageOf(mail)).toBe("ja");
  expect(mail.Text).toMatch(/\d{4}年\d+月\d+日/);
});

test.each([
  ["the chosen language", "pt", "de", "pt-BR"],
  ["the sender's language if none is chosen", undefined, "de", "de"],
  ["English if the sender names none either", undefined, undefined, "en"],
])("an invitation is in %s", async (_, chosen, language, expected) => {
  const email = app.newEmail();
  const invitation = { to: email, language, token: admin.token, body: { email, language: chosen } };
  expect(languageOf(await mailAfter(`POST ${ADMIN}/invitations`, invitation))).toBe(expected);
});

test("an invitation in a language that we lack is refused, with those that we have", async () => {
  const { status, text } = await app.asAdmin(`POST ${ADMIN}/invitations`, { email: app.newEmail(), language: "nl" });
  expect(status).toBe(400);
  expect(text).toContain("must be one of en, de, es, fr, pt-BR, ja");
});

test("the console offers the languages for an invitation, and Resend keeps the chosen one", async () => {
  const email = app.newEmail();
  const { cookies } = admin;
  const page = await readPage(admin, "en", "/admin/invitations");
  expect(choicesOn(page, "language")).toEqual(["en", "de", "es", "fr", "pt-BR", "ja"]);

  await submit(app, formOf(page, "Send invitation"), { cookies, typed: { email, language: "ja" } });
  expect(languageOf(await app.mailbox(email).next())).toBe("ja");
  await submit(app, formOf(await readPage(admin, "en", "/admin/invitations"), "Resend"), { cookies });
  expect(languageOf(await app.mailbox(email).next())).toBe("ja");
});
