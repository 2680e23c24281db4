import { t } from "elysia";
import type { Account, UserCount } from "../../core/accounts/find-accounts.ts";
import { countUsers, lastSignInsOf, listAccounts } from "../../core/accounts/find-accounts.ts";
import { listGroups } from "../../core/accounts/groups.ts";
import type { Paged } from "../../platform/db/paging.ts";
import type { Phrase } from "../../platform/messages/messages.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import type { Services } from "../../web/web.ts";
import { adminPage, searchOf } from "./admin-page.ts";
import usersSource from "./views/users.eta" with { type: "text" };

const userList = view<{
  users: Account[];
  lastSignIns: Map<number, Date>;
  count: Phrase;
  query: string;
  passwordOnly: boolean;
  group: string;
  groups: { name: string; members: number }[];
  next: string | null;
}>(usersSource);

const text = t.Optional(t.String());
const query = t.Object({ query: text, password_only: text, group: text, cursor: text });
type Search = typeof query.static;

/** Counting all the matches of a search could take a scan, so beyond one page it says only that there are more. */
function describeCount({ count, isEstimate }: UserCount, { cursor, ...filters }: Search, page: Paged<Account>): Phrase {
  const total = isEstimate ? message("user-count-estimate", { count }) : message("user-count", { count });
  if (cursor || !Object.values(filters).some(Boolean)) return total;
  return page.nextCursor
    ? message("user-count-many-matching", { total, count: page.rows.length })
    : message("user-count-matching", { total, count: page.rows.length });
}

/** The table of users. */
export function userPageRoutes({
  settings,
  db,
  apps,
  web,
}: Pick<Services, "settings" | "db" | "apps" | "web">): Route[] {
  async function usersPage(search: Search): Promise<Page> {
    const page = await listAccounts(db, settings(), search);
    const group = search.group?.trim().toLowerCase() ?? "";
    const [groups, lastSignIns, count] = await Promise.all([
      // The group that is asked for stays in the filter, even when nobody is in it.
      listGroups(db, [...apps.all(), { groups: group ? [group] : [] }]),
      lastSignInsOf(db, page.rows),
      countUsers(db),
    ]);
    const body = userList({
      users: page.rows,
      lastSignIns,
      count: describeCount(count, search, page),
      group,
      groups,
      query: search.query ?? "",
      passwordOnly: search.password_only === "true",
      next: page.nextCursor && `/admin/users${searchOf({ ...search, cursor: page.nextCursor })}`,
    });
    return adminPage("users", message("menu-users"), body);
  }

  return [web.page("/admin/users", { who: "admin", query }, ({ query }) => usersPage(query))];
}
