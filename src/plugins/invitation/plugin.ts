import { type Elysia, t } from "elysia";
import { ACCEPT_PATH } from "../../core/invitations/invitations.ts";
import { invalidLink } from "../../core/pending/pending-credentials.ts";
import { INVITATION } from "../../core/pending/shared-kinds.ts";
import type { Proof } from "../../core/sign-in/proof.ts";
import { hasCode } from "../../platform/errors.ts";
import { isBrowser } from "../../platform/http/reply.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import { answerSignIn, signInAnswers } from "../../web/answer-sign-in.ts";
import { plugin } from "../../web/api-route.ts";
import { tokenOf } from "../../web/mailed-link.ts";
import { operation } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";
import acceptSource from "./views/accept.eta" with { type: "text" };
import spentSource from "./views/spent.eta" with { type: "text" };

const OPEN_INVITATION = operation(`GET ${ACCEPT_PATH}`, { who: "anyone", limit: "address" });
const ACCEPT_INVITATION = operation(`POST ${ACCEPT_PATH}`, { who: "anyone", limit: "address" });

const accept = view<{ email: string | null; token: string; action: string }>(acceptSource);
const spent = view<object>(spentSource);

const spentPage = (): Page => ({ title: message("invitation-spent-title"), body: spent({}), status: 401 });

/** Signing in by accepting an invitation. The admin plugin sends them. */
export function invitationPlugin({
  settings,
  pending,
  invitations,
  addSignInMethod,
  web,
}: Pick<Services, "settings" | "pending" | "invitations" | "addSignInMethod" | "web">): Elysia {
  const signIn = addSignInMethod({ name: INVITATION, amr: ["email"], applyEffect: invitations.grant });

  async function prove(token: string): Promise<Proof> {
    const credential = await pending.find(INVITATION, token);
    if (!credential?.isLive || credential.address === null) throw invalidLink();
    const effect = credential.detail ?? undefined;
    return { holds: { address: credential.address }, isInvited: true, credential, effect, lapsed: invalidLink };
  }

  return plugin({ name: "invitation", tag: "Invitations" }, [
    web.api(
      OPEN_INVITATION,
      {
        summary: "Open an invitation",
        description: "This spends nothing, so a mail scanner does no harm.",
        query: t.Object({ token: t.Optional(t.String()) }),
        answers: { 200: "A page with one button." },
        errors: ["invalid_token"],
      },
      async ({ request, reply, query }) => {
        const token = tokenOf(query);
        const invitation = await pending.find(INVITATION, token);
        if (invitation?.isLive) {
          const body = accept({ email: invitation.address, token, action: ACCEPT_PATH });
          return web.show({ request, reply }, { title: message("invitation-title"), body });
        }
        if (!isBrowser(request)) throw invalidLink();
        return web.show({ request, reply }, spentPage());
      },
    ),
    web.api(
      ACCEPT_INVITATION,
      {
        summary: "Accept an invitation, and sign in",
        body: t.Object({ token: t.String() }),
        takesForm: true,
        answers: signInAnswers,
        errors: ["invalid_token", "second_factor_required", "account_disabled"],
      },
      async (exchange) => {
        const { request, reply, client, body } = exchange;
        try {
          return answerSignIn(settings(), exchange, await signIn(client, () => prove(body.token)));
        } catch (error) {
          if (isBrowser(request) && hasCode(error, "invalid_token")) return web.show({ request, reply }, spentPage());
          throw error;
        }
      },
    ),
  ]);
}
