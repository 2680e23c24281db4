import type { Account } from "../../core/accounts/find-accounts.ts";
import { findAccount } from "../../core/accounts/find-accounts.ts";
import type { UserChange, UserManager } from "../../core/accounts/manage-users.ts";
import { noSuchUser } from "../../core/accounts/user.ts";
import type { Caller } from "../../core/sessions/identity.ts";
import { MASTER_USERNAME } from "../../core/username.ts";
import { fieldFault, validationFailed } from "../../platform/errors.ts";
import type { Html } from "../../platform/html.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { redirectWithNoticeAbout } from "../../web/notices.ts";
import type { Exchange, Operation } from "../../web/operation.ts";
import { views as sharedViews } from "../../web/views.ts";
import type { Services } from "../../web/web.ts";
import { adminPage } from "./admin-page.ts";
import {
  CHANGE_USER,
  DELETE_USER,
  END_USER_SESSIONS,
  ISSUE_RESET,
  params,
  REMOVE_FACTORS,
  userIdIn,
} from "./users-api.ts";
import resetTokenSource from "./views/reset-token.eta" with { type: "text" };

interface Action {
  operation: Operation<"admin">;
  /** False if the user was like that already. */
  run(users: UserManager, admin: Caller, userId: number): Promise<boolean> | Promise<void>;
  /** Set for a harmful action, which asks first. It says to whom the action is offered. */
  isOfferedTo?(user: Account): boolean;
}

const isOrdinary = ({ username }: Account): boolean => username !== MASTER_USERNAME;

const changeOf = (change: UserChange): Action => ({
  operation: CHANGE_USER,
  run: (users, admin, userId) => users.change(admin, userId, change),
});

/** Each has the text `notice-about-user-<name>`. A harmful one also has `user-<name>`, with `-title` and `-warning`. */
const ACTIONS = new Map<string, Action>([
  ["enable", changeOf({ disabled: false })],
  ["promote", { ...changeOf({ admin: true }), isOfferedTo: (user) => !user.admin }],
  ["demote", { ...changeOf({ admin: false }), isOfferedTo: (user) => user.admin && isOrdinary(user) }],
  [
    "sign-out",
    {
      operation: END_USER_SESSIONS,
      run: (users, admin, userId) => users.endSessions(admin, userId),
      isOfferedTo: () => true,
    },
  ],
  [
    "second-factors",
    {
      operation: REMOVE_FACTORS,
      run: (users, admin, userId) => users.removeFactors(admin, userId),
      isOfferedTo: (user) => user.second_factors.length > 0,
    },
  ],
  ["disable", { ...changeOf({ disabled: true }), isOfferedTo: (user) => !user.disabled && isOrdinary(user) }],
  [
    "delete",
    { operation: DELETE_USER, run: (users, admin, userId) => users.remove(admin, userId), isOfferedTo: isOrdinary },
  ],
]);

const resetToken = view<{ username: string; expiresAt: Date; values: Html[] }>(resetTokenSource);

export function harmfulActionsFor(user: Account): string[] {
  return [...ACTIONS].filter(([, { isOfferedTo }]) => isOfferedTo?.(user)).map(([name]) => name);
}

type Visit = Exchange<"admin"> & { params: { id: string } };

/** What an admin can do to one user with a press of a button. `userPage` shows why an action was refused. */
export function userActionRoutes(
  { settings, db, vault, users, resets, web }: Pick<Services, "settings" | "db" | "vault" | "users" | "resets" | "web">,
  userPage: (visit: Visit) => Promise<Page>,
): Route[] {
  async function find({ params }: Visit): Promise<Account> {
    const user = await findAccount(db, userIdIn(params));
    if (!user) throw noSuchUser();
    return user;
  }

  async function askFirst(visit: Visit, action: string): Promise<Page> {
    const { user_id, username: name } = await find(visit);
    const back = `/admin/users/${user_id}`;
    const body = sharedViews.confirm({
      warning: message(`user-${action}-warning`, { name }),
      label: message(`user-${action}`),
      action: `${back}/${action}`,
      back,
    });
    return { title: message(`user-${action}-title`, { name }), body };
  }

  async function act(visit: Visit, name: string): Promise<Response> {
    const action = ACTIONS.get(name);
    if (!action) throw validationFailed([fieldFault("action", message("action-not-known"))]);
    const { user_id, username } = await find(visit);
    const hasChanged = (await action.run(users, visit.caller, user_id)) ?? true;
    const next = name === "delete" ? "/admin/users" : `/admin/users/${user_id}`;
    return redirectWithNoticeAbout({ ...visit, vault }, next, hasChanged ? `user-${name}` : "user-unchanged", username);
  }

  async function resetTokenPage(visit: Visit): Promise<Page> {
    const { username } = await find(visit);
    const { link, token, expiresAt } = await resets.issue(visit.caller, username);
    const url = `${settings().server.public_url}/reset-password`;
    const values = [
      sharedViews.copyable({ id: "link", label: message("the-link"), value: link }),
      sharedViews.copyable({ id: "token", label: message("only-the-token", { url }), value: token }),
    ];
    return adminPage("users", message("reset-token"), resetToken({ username, expiresAt, values }));
  }

  const harmful = [...ACTIONS].filter(([, { isOfferedTo }]) => isOfferedTo);
  return [
    ...harmful.flatMap(([name, { operation }]) => [
      web.page(`/admin/users/:id/${name}`, { operation, params }, (visit) => askFirst(visit, name)),
      web.form(`/admin/users/:id/${name}`, {
        operation,
        params,
        fields: ["confirmed"],
        // Nothing brings a deleted user back, so that form must show that the question was answered.
        act: (visit) => (name === "delete" && !visit.body.confirmed ? askFirst(visit, name) : act(visit, name)),
        again: userPage,
      }),
    ]),
    web.form("/admin/users/:id", {
      fields: ["action"],
      operation: ({ action }: { action: string }): Operation<"admin"> =>
        action === "reset" ? ISSUE_RESET : (ACTIONS.get(action)?.operation ?? CHANGE_USER),
      params,
      act(visit) {
        const { action } = visit.body;
        if (action === "reset") return resetTokenPage(visit);
        return action === "delete" || action === "second-factors" ? askFirst(visit, action) : act(visit, action);
      },
      again: userPage,
    }),
  ];
}
