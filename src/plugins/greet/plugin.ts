import type { Elysia } from "elysia";
import { t } from "elysia";
import { fieldFault, ServiceError, validationFailed } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";
import { plugin } from "../../web/api-route.ts";
import { ACCOUNT_ACCESS, operation } from "../../web/operation.ts";
import type { Services } from "../../web/web.ts";

const GREET = operation("GET /api/v1/greet", { who: "anyone", access: ACCOUNT_ACCESS, limit: "user" });
const GREET_BY_NAME = operation("GET /api/v1/greet/:name", { who: "anyone", limit: "user" });
const GREET_AS_FRIEND = operation("POST /api/v2/greet", { who: "anyone", limit: "user" });

const MAX_NAME_LENGTH = 100;
const V2_URL = /^https?:\/\/[^/]*\/api\/v2(?:[/?]|$)/;

const answers = { 200: t.Object({ message: t.String({ examples: ["Hello John!"] }) }) };
const optionalName = t.Object({ name: t.Optional(t.String({ description: "At most 100 characters." })) });

function checkedName(name = ""): string {
  if ([...name].length <= MAX_NAME_LENGTH) return name;
  throw validationFailed([fieldFault("name", message("must-be-shorter", { max: MAX_NAME_LENGTH }))]);
}

// The router's own decoding leaves reserved characters, such as `%2F`, as they are.
function nameInPath({ url }: Request): string {
  try {
    return decodeURIComponent(new URL(url).pathname.split("/")[4] ?? "");
  } catch {
    throw validationFailed([fieldFault("name", message("must-be-percent-encoded"))]);
  }
}

export function greetPlugin({ settings, web }: Pick<Services, "settings" | "web">): Elysia {
  async function greet(request: Request, name?: string): Promise<{ message: string }> {
    const who = checkedName(name) || (await web.authenticate(request, GREET.access))?.username || "world";
    return { message: `Hello ${who}!` };
  }

  return plugin({ name: "greet", tag: "Greeting" }, [
    web.api(
      GREET,
      { summary: "Greet by the name given, the signed-in user, or the world", query: optionalName, answers },
      ({ request, query }) => greet(request, query.name),
    ),
    web.api(GREET_BY_NAME, { summary: "Greet by name", answers, errors: ["validation_failed"] }, ({ request }) =>
      greet(request, nameInPath(request)),
    ),
    web.api(
      GREET_AS_FRIEND,
      {
        summary: "Greet as a friend, while api.v2_enabled is true",
        body: optionalName,
        answers,
        errors: ["not_found"],
      },
      ({ body }) => ({ message: `${`Hello my friend ${checkedName(body.name)}`.trimEnd()}!` }),
    ),
  ]).onRequest(({ request }) => {
    // This covers all of /api/v2, also the paths that have no route.
    if (!settings().api.v2_enabled && V2_URL.test(request.url))
      throw new ServiceError("not_found", message("v2-disabled"));
  });
}
