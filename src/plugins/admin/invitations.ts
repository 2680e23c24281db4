import { t } from "elysia";
import type { Invitation } from "../../core/invitations/invitations.ts";
import type { PageQuery } from "../../platform/db/paging.ts";
import { integer, nextCursor, nullable, pageQuery, time } from "../../platform/http/describe.ts";
import { empty } from "../../platform/http/reply.ts";
import type { Language } from "../../platform/messages/language.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Page } from "../../platform/pages/pages.ts";
import { view } from "../../platform/pages/view.ts";
import type { Route } from "../../web/api-route.ts";
import { redirectWithNoticeAbout } from "../../web/notices.ts";
import { SESSION_ACCESS } from "../../web/operation.ts";
import type { Typed } from "../../web/shared-pages.ts";
import type { Services } from "../../web/web.ts";
import { adminOperation } from "./admin-operation.ts";
import { adminPage, searchOf } from "./admin-page.ts";
import { groupsIn } from "./typed-groups.ts";
import invitationsSource from "./views/invitations.eta" with { type: "text" };

const rules = { access: SESSION_ACCESS };
const INVITE = adminOperation("POST /api/v1/admin/invitations", rules);
const LIST_INVITATIONS = adminOperation("GET /api/v1/admin/invitations", rules);
const CANCEL_INVITATION = adminOperation("DELETE /api/v1/admin/invitations/:id", rules);

const PATH = "/admin/invitations";

const invitationList = view<{ invitations: Invitation[]; next: string | null; languages: Language[]; typed: Typed }>(
  invitationsSource,
);

const query = t.Object(pageQuery);
const invitationSchema = t.Object({
  id: integer(),
  email: t.String(),
  admin: t.Boolean(),
  groups: t.Array(t.String()),
  invited_by: nullable(integer({ description: "A user id." })),
  created_at: time,
  expires_at: time,
});

function toJson({ id, address, isAdmin, groups, issuedBy, createdAt, expiresAt }: Invitation): object {
  return {
    id,
    email: address,
    admin: isAdmin,
    groups,
    invited_by: issuedBy,
    created_at: createdAt,
    expires_at: expiresAt,
  };
}

export function invitationRoutes({
  vault,
  languages,
  invitations,
  web,
}: Pick<Services, "vault" | "languages" | "invitations" | "web">): Route[] {
  const tag = "Invitations";

  async function invitationsPage(query: PageQuery, typed: Typed = {}): Promise<Page> {
    const { rows, nextCursor: cursor } = await invitations.list(query);
    const next = cursor && `${PATH}${searchOf({ cursor })}`;
    const body = invitationList({ invitations: rows, next, languages: languages.all(), typed });
    return adminPage("invitations", message("menu-invitations"), body);
  }

  return [
    web.api(
      INVITE,
      {
        tag,
        summary: "Mail an invitation, which replaces any earlier one to that address",
        body: t.Object({
          email: t.String(),
          admin: t.Optional(t.Boolean()),
          groups: t.Optional(t.Array(t.String())),
          language: t.Optional(t.String({ description: "Of the mail, such as `fr`." })),
        }),
        answers: { 201: t.Object({ id: integer(), expires_at: time }) },
        errors: ["user_exists"],
      },
      async ({ caller, reply, body }) => {
        const { id, expiresAt } = await invitations.send(caller, body);
        reply.status = 201;
        return { id, expires_at: expiresAt };
      },
    ),
    web.api(
      LIST_INVITATIONS,
      {
        tag,
        summary: "List the open invitations",
        query,
        answers: { 200: t.Object({ invitations: t.Array(invitationSchema), ...nextCursor }) },
      },
      async ({ query }) => {
        const page = await invitations.list(query);
        return { invitations: page.rows.map(toJson), next_cursor: page.nextCursor };
      },
    ),
    web.api(
      CANCEL_INVITATION,
      {
        tag,
        summary: "Cancel an invitation",
        params: t.Object({ id: t.String() }),
        answers: { 204: "Cancelled." },
        errors: ["not_found"],
      },
      async ({ caller, reply, params }) => {
        await invitations.cancel(caller, params.id);
        return empty(reply, 204);
      },
    ),
    web.page(PATH, { operation: LIST_INVITATIONS, query }, ({ query }) => invitationsPage(query)),
    web.form("/admin/users", {
      operation: INVITE,
      fields: ["email", "groups", "admin", "language"],
      async act({ caller, reply, body }) {
        const given = { ...body, groups: groupsIn(body.groups), admin: body.admin === "true" };
        const { address } = await invitations.send(caller, given);
        return redirectWithNoticeAbout({ reply, vault }, PATH, "invited", address);
      },
      again: ({ body }) => invitationsPage({}, body),
    }),
    web.form(PATH, {
      operation: CANCEL_INVITATION,
      fields: ["id"],
      async act({ caller, reply, body }) {
        const { address } = await invitations.cancel(caller, body.id);
        return redirectWithNoticeAbout({ reply, vault }, PATH, "invitation-cancelled", address ?? "");
      },
    }),
  ];
}
