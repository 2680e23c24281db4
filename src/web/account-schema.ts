import { t } from "elysia";
import { integer, nullable } from "../platform/http/describe.ts";

/** An `Account`, for the OpenAPI document. */
export const accountSchema = t.Object({
  user_id: integer(),
  username: t.String(),
  email: nullable(t.String()),
  admin: t.Boolean(),
  disabled: t.Boolean(),
  methods: t.Array(t.String()),
  display_name: nullable(t.String()),
  handle: t.String({ description: "A unique name for apps, which is never given to anyone else." }),
  groups: t.Array(t.String()),
  second_factors: t.Array(t.String({ enum: ["totp", "passkey"] })),
  external_id: nullable(t.String({ description: "The id that an imported user had at the earlier service." })),
  unproven_email: nullable(t.String({ description: "An imported address that nobody has proven yet." })),
});
