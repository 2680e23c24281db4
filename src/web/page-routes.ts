import type { Static, TObject } from "@sinclair/typebox";
import { rememberLanguage } from "../core/accounts/language.ts";
import type { Identity } from "../core/sessions/identity.ts";
import { hasCode, ServiceError } from "../platform/errors.ts";
import { formBody } from "../platform/http/body.ts";
import { recordFailure } from "../platform/http/failure.ts";
import { isFromElsewhere } from "../platform/http/origins.ts";
import { type Reply, redirect } from "../platform/http/reply.ts";
import { withReturnTo } from "../platform/http/return-to.ts";
import type { Page } from "../platform/pages/pages.ts";
import type { Platform } from "../platform/platform.ts";
import type { Inputs, Route } from "./api-route.ts";
import { placeToReturnTo, wordsFor } from "./failure-page.ts";
import { assertAllowed, type Guard } from "./guard.ts";
import { noticeIn } from "./notices.ts";
import { ACCOUNT_ACCESS, type Exchange, type Operation, type Who } from "./operation.ts";
import type { ShowPage } from "./show-page.ts";

type Answer = Page | Response | Promise<Page | Response>;

export type PageRoute = <Allowed extends Who, Query extends TObject, Params extends TObject>(
  path: string,
  /** A page that only leads to one form takes that form's operation, so that nobody fills it in only to be refused. */
  options: Inputs<Query, Params> & ({ who: Allowed } | { operation: Operation<Allowed>; storesSomething?: boolean }),
  show: (exchange: Exchange<Allowed> & { query: Static<Query>; params: Static<Params> }) => Answer,
) => Route;

interface FormOptions<Allowed extends Who, Field extends string, Query extends TObject, Params extends TObject>
  extends Inputs<Query, Params> {
  /** A form with several buttons chooses by what was sent. */
  operation: Operation<Allowed> | ((body: Record<Field, string>) => Operation<Allowed>);
  /** A missing field is empty, and the action refuses it in its own words. */
  fields: Field[];
  act(exchange: Submission<Allowed, Field, Query, Params>): Answer;
  /** The form again, with what was typed. Without this, or if it fails too, the general page about failures shows. */
  again?(exchange: Submission<Allowed, Field, Query, Params>): Page | Promise<Page>;
  /** A form that was refused leaves its path in the address bar. This is where a GET of that path leads. */
  shownAt?: string;
}

type Submission<
  Allowed extends Who,
  Field extends string,
  Query extends TObject,
  Params extends TObject,
> = Exchange<Allowed> & {
  body: Record<Field, string>;
  query: Static<Query>;
  params: Static<Params>;
};

export type FormRoute = <
  Allowed extends Who,
  const Field extends string,
  Query extends TObject,
  Params extends TObject,
>(
  path: string,
  options: FormOptions<Allowed, Field, Query, Params>,
) => Route;

function sendToSignIn(request: Request, reply: Reply): Response {
  const place = placeToReturnTo(request);
  return redirect(
    reply,
    request.method === "POST" ? 303 : 302,
    withReturnTo("/login", place === "/account" ? null : place),
  );
}

/** Afterwards the browser comes back by GET, so the form of a recent operation needs a page at its path, or `shownAt`. */
function sendToReauthenticate({ method, url }: Request, reply: Reply): Response {
  const { pathname, search } = new URL(url);
  return redirect(reply, method === "POST" ? 303 : 302, withReturnTo("/reauthenticate", pathname + search));
}

export function createPageRoutes(
  { settings, log, vault, db }: Pick<Platform, "settings" | "log" | "vault" | "db">,
  guard: Guard,
  showPage: ShowPage,
): { page: PageRoute; form: FormRoute } {
  async function render(exchange: Exchange, answer: Page | Response): Promise<Response> {
    if (answer instanceof Response) return answer;
    const { caller, request } = exchange;
    // A stranger's link must not choose the language of security notices. The page is worth showing even if this fails.
    if (caller && !isFromElsewhere(request.headers)) await rememberLanguage(db, caller).catch(() => undefined);
    return showPage(exchange, answer);
  }

  /** Renews an expired session on the way. A stranger is sent to sign in, and anyone else who is not allowed is refused. */
  async function withVisitor(
    { who, access, recent }: Pick<Operation, "who" | "access" | "recent">,
    request: Request,
    reply: Reply,
    proceed: (identity?: Identity) => Promise<Response>,
    firstAnswer?: () => Promise<Response | undefined>,
  ): Promise<Response> {
    if (who === "anyone") return proceed();
    // An admin key is for the API alone, though a page or a form shares its operation with an API route.
    const tokens = access.tokens.filter((kind) => kind !== "admin_key");
    const identity =
      (await guard.authenticate(request, { ...access, tokens })) ?? (await guard.renewFromCookie(request, reply));
    if (!identity) return (await firstAnswer?.()) ?? sendToSignIn(request, reply);
    assertAllowed(who, identity);
    try {
      if (recent) await guard.assertRecent(identity);
      return await proceed(identity);
    } catch (error) {
      if (hasCode(error, "reauthentication_required")) return sendToReauthenticate(request, reply);
      throw error;
    }
  }

  function exchangeOf(
    request: Request,
    reply: Reply,
    identity: Identity | undefined,
    client = guard.clientOf(request),
  ): Exchange {
    return { request, reply, client, caller: identity && { ...identity, ...client } };
  }

  const page: PageRoute = (path, options, show) => (app) => {
    const rules: Pick<Operation, "who" | "access" | "assertEnabled"> =
      "operation" in options ? options.operation : { who: options.who, access: ACCOUNT_ACCESS };

    function visit(request: Request, reply: Reply, inputs: object): Promise<Response> {
      rules.assertEnabled?.(settings());
      return withVisitor(rules, request, reply, async (identity) => {
        // Viewing a page is free, unless it makes the service store something.
        if ("operation" in options && options.storesSomething)
          await guard.limitRequest(options.operation, request, reply, { identity });
        const exchange = exchangeOf(request, reply, identity);
        const answer = await show({ ...exchange, ...inputs } as Parameters<typeof show>[0]);
        return render(exchange, answer instanceof Response ? answer : { notice: noticeIn(request, vault), ...answer });
      });
    }

    app.get(path, async ({ request, set, query, params }) => await visit(request, set, { query, params }), {
      ...({ query: options.query, params: options.params } as Inputs<TObject, TObject>),
    });
  };

  const form: FormRoute =
    (path, { operation: declared, fields, query, params, act, again, shownAt }) =>
    (app) => {
      type Submitted = Parameters<typeof act>[0];

      function submit(request: Request, reply: Reply, sent: Record<string, string>, inputs: object): Promise<Response> {
        const body = Object.fromEntries(fields.map((name) => [name, sent[name] ?? ""])) as Submitted["body"];
        const operation = typeof declared === "function" ? declared(body) : declared;

        const firstAnswer = () =>
          guard.submitOnce.firstAnswer({ request, reply, client: guard.clientOf(request), body: sent });

        const proceed = async (identity?: Identity): Promise<Response> => {
          const submission = (client?: Exchange["client"]) =>
            ({ ...exchangeOf(request, reply, identity, client), ...inputs, body }) as Submitted;
          try {
            operation.assertEnabled?.(settings());
            const client = await guard.limitRequest(operation, request, reply, { identity });
            return await guard.submitOnce({ request, reply, client, body: sent }, async () =>
              render(submission(client), await act(submission(client))),
            );
          } catch (error) {
            if (!again || !(error instanceof ServiceError) || error.code === "reauthentication_required") throw error;
            const shown = await again(submission());
            return showPage(
              { request, reply },
              { ...shown, problem: wordsFor(error), status: recordFailure(log, reply, error) },
            );
          }
        };
        return withVisitor(operation, request, reply, proceed, firstAnswer);
      }

      app.post(
        path,
        async ({ request, set, body, query, params }) =>
          await submit(request, set, body as Record<string, string>, { query, params }),
        { parse: formBody, ...({ query, params } as Inputs<TObject, TObject>) },
      );
      if (shownAt) app.get(path, ({ set }) => redirect(set, 302, shownAt));
    };

  return { page, form };
}
