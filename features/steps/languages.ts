import { strict as assert } from "node:assert";
import { Given, Then } from "@cucumber/cucumber";
import { folderWith, languageOf } from "../../test/support/branding.ts";

Given("the operator's file {string} holds:", function (name, content) {
  this.configure({ "branding.translations_dir": this.site.cleanup.use(folderWith({ [name]: content })).path });
});

Then("the mail is in the language {string}", function (tag) {
  assert.equal(languageOf(this.mail), tag);
});
