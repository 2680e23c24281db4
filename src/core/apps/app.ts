import type { appFields } from "../../platform/config/app-schema.ts";
import type { ValuesOf } from "../../platform/config/setting.ts";
import { ServiceError } from "../../platform/errors.ts";
import { message } from "../../platform/messages/messages.ts";

/** What the operator or an admin says about an app. */
export type AppFields = ValuesOf<typeof appFields>;

export interface App extends AppFields {
  id: string;
  name: string;
  /** Its `url`, parsed. */
  home: URL | undefined;
  /** Whether it has a secret. */
  isConfidential: boolean;
  /** An app of the settings can be changed only there. */
  source: "settings" | "api";
}

export function toApp(id: string, fields: AppFields, rest: Pick<App, "isConfidential" | "source">): App {
  return { ...fields, ...rest, id, name: fields.name ?? id, home: fields.url ? new URL(fields.url) : undefined };
}

export function noSuchApp(): ServiceError {
  return new ServiceError("not_found", message("no-such-app"));
}

/** Whether it can get tokens from /oauth, and is not only behind the gate. */
export function usesOpenId({ redirect_uris, grants }: App): boolean {
  return redirect_uris.length > 0 || grants.includes("device_code") || grants.includes("client_credentials");
}
