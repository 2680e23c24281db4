import signOut from "bootstrap-icons/icons/box-arrow-right.svg" with { type: "text" };
import building from "bootstrap-icons/icons/building.svg" with { type: "text" };
import check from "bootstrap-icons/icons/check-circle-fill.svg" with { type: "text" };
import chevron from "bootstrap-icons/icons/chevron-down.svg" with { type: "text" };
import copy from "bootstrap-icons/icons/copy.svg" with { type: "text" };
import download from "bootstrap-icons/icons/download.svg" with { type: "text" };
import invitations from "bootstrap-icons/icons/envelope.svg" with { type: "text" };
import warning from "bootstrap-icons/icons/exclamation-triangle-fill.svg" with { type: "text" };
import passkey from "bootstrap-icons/icons/fingerprint.svg" with { type: "text" };
import github from "bootstrap-icons/icons/github.svg" with { type: "text" };
import gitlab from "bootstrap-icons/icons/gitlab.svg" with { type: "text" };
import google from "bootstrap-icons/icons/google.svg" with { type: "text" };
import apps from "bootstrap-icons/icons/grid.svg" with { type: "text" };
import audit from "bootstrap-icons/icons/journal-text.svg" with { type: "text" };
import keys from "bootstrap-icons/icons/key.svg" with { type: "text" };
import devices from "bootstrap-icons/icons/laptop.svg" with { type: "text" };
import password from "bootstrap-icons/icons/lock.svg" with { type: "text" };
import microsoft from "bootstrap-icons/icons/microsoft.svg" with { type: "text" };
import users from "bootstrap-icons/icons/people.svg" with { type: "text" };
import account from "bootstrap-icons/icons/person.svg" with { type: "text" };
import security from "bootstrap-icons/icons/shield-check.svg" with { type: "text" };
import slack from "bootstrap-icons/icons/slack.svg" with { type: "text" };
import settings from "bootstrap-icons/icons/sliders.svg" with { type: "text" };
import overview from "bootstrap-icons/icons/speedometer2.svg" with { type: "text" };
import language from "bootstrap-icons/icons/translate.svg" with { type: "text" };
import { Html } from "../html.ts";

const ICONS = {
  account,
  apps,
  audit,
  building,
  check,
  chevron,
  copy,
  devices,
  download,
  github,
  gitlab,
  google,
  invitations,
  keys,
  language,
  microsoft,
  overview,
  passkey,
  password,
  security,
  settings,
  signOut,
  slack,
  users,
  warning,
};

export type IconName = keyof typeof ICONS;

/** It only decorates, so the words beside it must say everything. */
export function icon(name: IconName): Html {
  return new Html(() =>
    ICONS[name].replace(/^<svg[^>]*>/, '<svg class="icon" viewBox="0 0 16 16" aria-hidden="true">'),
  );
}
