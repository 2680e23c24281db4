import type { Account } from "../core/accounts/find-accounts.ts";
import type { Core } from "../core/core.ts";
import { type Caller, invalidToken } from "../core/sessions/identity.ts";
import { MASTER_USERNAME } from "../core/username.ts";
import type { Content } from "../platform/html.ts";
import { message } from "../platform/messages/messages.ts";
import type { Page } from "../platform/pages/pages.ts";
import { view } from "../platform/pages/view.ts";
import type { AccountArea } from "./navigation.ts";
import { ACCOUNT_AREAS, accountMenu } from "./navigation.ts";
import accountSource from "./views/account.eta" with { type: "text" };
import loginSource from "./views/login.eta" with { type: "text" };

/** What was typed into a form that is being shown again, by the names of its fields. */
export type Typed = Partial<Record<string, string>>;

/** A plugin's part of a page. Parts are shown by rising `position`. */
interface Section<Context> {
  position: number;
  render(context: Context): Content | Promise<Content>;
}

/** A way of signing in, as the sign-in page and /api/info present it. The first is the page's main path. */
export interface OfferedMethod extends Section<Typed> {
  name: string;
  isEnabled(): boolean;
}

export interface AccountContext {
  caller: Caller;
  account: Account;
  /** False for the master account, and for one whose imported address is not proven. */
  mayAddCredential: boolean;
  typed: Typed;
}

type AccountSection = Section<AccountContext> & { area: AccountArea };

type NameDestination = (returnTo: string) => string | undefined;

/** The pages that several plugins have a part of, so that none of them needs to know the others. */
export interface SharedPages {
  offerMethod(method: OfferedMethod): void;
  addAccountSection(section: AccountSection): void;
  /** Lets the sign-in page name the app that a `return_to` leads to. */
  addDestination(nameOf: NameDestination): void;
  enabledMethods(): string[];
  loginPage(typed: Typed): Promise<Page>;
  accountPage(caller: Caller, typed?: Typed): Promise<Page>;
}

const login = view<{ main: Content; others: Content[] }>(loginSource);
const accountAreas = view<{ areas: { area: AccountArea; sections: Content[] }[] }>(accountSource);

async function renderAll<Context>(sections: Section<Context>[], context: Context): Promise<Content[]> {
  const inOrder = sections.toSorted((one, other) => one.position - other.position);
  return (await Promise.all(inOrder.map(({ render }) => render(context)))).filter(Boolean);
}

export function createSharedPages({ accounts }: Pick<Core, "accounts">): SharedPages {
  const methods: OfferedMethod[] = [];
  const accountSections: AccountSection[] = [];
  const destinations: NameDestination[] = [];

  return {
    offerMethod: (method) => void methods.push(method),
    addAccountSection: (section) => void accountSections.push(section),
    addDestination: (nameOf) => void destinations.push(nameOf),
    enabledMethods: () => methods.filter((method) => method.isEnabled()).map(({ name }) => name),

    async loginPage(typed) {
      const app = destinations.map((nameOf) => nameOf(typed.return_to ?? "")).find(Boolean);
      const [main, ...others] = await renderAll(methods, typed);
      return { title: app ? message("sign-in-to", { app }) : message("sign-in"), body: login({ main, others }) };
    },

    async accountPage(caller, typed = {}) {
      const account = await accounts.find(caller.userId);
      if (!account) throw invalidToken();
      const mayAddCredential = account.username !== MASTER_USERNAME && !account.unproven_email;
      const context = { caller, account, mayAddCredential, typed };
      const rendered = ACCOUNT_AREAS.map(async (area) => {
        const sections = accountSections.filter((section) => section.area === area);
        return { area, sections: await renderAll(sections, context) };
      });
      const areas = (await Promise.all(rendered)).filter(({ sections }) => sections.length > 0);
      const menu = accountMenu(
        caller,
        areas.map(({ area }) => area),
      );
      return { title: message("your-account"), body: accountAreas({ areas }), menu };
    },
  };
}
