import { type AccountWithHistory, findAccountWithHistory } from "../../core/accounts/find-accounts.ts";
import type { UserChange } from "../../core/accounts/manage-users.ts";
import { noSuchUser } from "../../core/accounts/user.ts";
import { listEvents } from "../../core/audit/list-events.ts";
import type { Passkey } from "../../core/factors/passkeys.ts";
import { MASTER_USERNAME } from "../../core/username.ts";
import type { Html } from "../../platform/html.ts";
import type { Phrase } from "../../platform/messages/messages.ts";
import { message, verbatim } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import type { DescribedKey } from "../../web/describe-api-key.ts";
import { describeApiKey } from "../../web/describe-api-key.ts";
import type { DescribedSession } from "../../web/describe-session.ts";
import { describeSession } from "../../web/describe-session.ts";
import { describeMethods } from "../../web/methods.ts";
import { redirectWithNoticeAbout } from "../../web/notices.ts";
import type { Exchange } from "../../web/operation.ts";
import type { Typed } from "../../web/shared-pages.ts";
import type { Services } from "../../web/web.ts";
import { adminPage } from "./admin-page.ts";
import { eventList } from "./event-sentences.ts";
import { groupsIn } from "./typed-groups.ts";
import { harmfulActionsFor, userActionRoutes } from "./user-actions.ts";
import { CHANGE_USER, params, userIdIn } from "./users-api.ts";
import userSource from "./views/user.eta" with { type: "text" };
import userAddressSource from "./views/user-address.eta" with { type: "text" };

const userView = view<{
  user: AccountWithHistory;
  typed: Typed;
  methods: Phrase;
  factors: Phrase;
  sessions: DescribedSession[];
  keys: DescribedKey[];
  passkeys: Passkey[];
  history: Html;
  harmfulActions: string[];
  isMaster: boolean;
  mayReset: boolean;
}>(userSource);
const userAddress = view<{ user: AccountWithHistory; email: string }>(userAddressSource);

const CHANGE_ADDRESS = { ...CHANGE_USER, recent: true };

const RECENT_EVENTS = "10";

type Visit = Exchange<"admin"> & { params: { id: string }; body?: Typed };

/** The page about one user. */
export function userDetailRoutes(
  services: Parameters<typeof userActionRoutes>[0] & Pick<Services, "sessions" | "apps" | "apiKeys" | "passkeys">,
): Route[] {
  const { settings, db, vault, users, sessions, apps, apiKeys, passkeys, web } = services;

  async function find({ params }: Pick<Visit, "params">): Promise<AccountWithHistory> {
    const user = await findAccountWithHistory(db, userIdIn(params));
    if (!user) throw noSuchUser();
    return user;
  }

  async function userPage(visit: Visit): Promise<Page> {
    const user = await find(visit);
    const { user_id: userId, username } = user;
    const [theirSessions, keys, theirPasskeys, events] = await Promise.all([
      sessions.list({ userId, sessionId: visit.caller.sessionId }),
      apiKeys.list(userId),
      passkeys.list(userId),
      listEvents(db, { user_id: String(userId), limit: RECENT_EVENTS }),
    ]);
    const body = userView({
      user,
      typed: visit.body ?? {},
      methods: describeMethods(user.methods),
      factors: describeMethods(user.second_factors),
      sessions: await Promise.all(theirSessions.map(describeSession)),
      keys: keys.map((key) => describeApiKey(key, apps)),
      passkeys: theirPasskeys,
      history: eventList(events.rows, apps),
      harmfulActions: harmfulActionsFor(user),
      isMaster: username === MASTER_USERNAME,
      mayReset: settings().auth.password.enabled,
    });
    return adminPage("users", verbatim(username), body);
  }

  async function addressPage(visit: Visit): Promise<Page> {
    const body = userAddress({ user: await find(visit), email: visit.body?.email ?? "" });
    return { title: message("change-the-address"), body };
  }

  async function change(visit: Omit<Visit, "body">, fields: UserChange, notice: string): Promise<Response> {
    const { user_id: userId, username } = await find(visit);
    const hasChanged = await users.change(visit.caller, userId, fields);
    return redirectWithNoticeAbout(
      { ...visit, vault },
      `/admin/users/${userId}`,
      hasChanged ? notice : "user-unchanged",
      username,
    );
  }

  return [
    ...userActionRoutes(services, userPage),
    web.page("/admin/users/:id", { who: "admin", params }, userPage),
    web.page("/admin/users/:id/names", { who: "admin", params }, userPage),
    web.form("/admin/users/:id/names", {
      operation: CHANGE_USER,
      params,
      fields: ["display_name", "handle"],
      act: (visit) => change(visit, visit.body, "user-names"),
      again: userPage,
    }),
    web.page("/admin/users/:id/groups", { who: "admin", params }, userPage),
    web.form("/admin/users/:id/groups", {
      operation: CHANGE_USER,
      params,
      fields: ["groups"],
      act: (visit) => change(visit, { groups: groupsIn(visit.body.groups) }, "user-groups"),
      again: userPage,
    }),
    web.page("/admin/users/:id/address", { operation: CHANGE_ADDRESS, params }, addressPage),
    web.form("/admin/users/:id/address", {
      operation: CHANGE_ADDRESS,
      params,
      fields: ["email"],
      act: (visit) => change(visit, visit.body, "user-address"),
      again: addressPage,
    }),
  ];
}
