import type { App } from "../../core/apps/app.ts";
import { tooStale } from "../../platform/db/follow.ts";
import { message } from "../../platform/messages/messages.ts";
import type { Services } from "../../web/web.ts";
import type { Credentials } from "./client-credentials.ts";
import { createDocumentReader, documentHostOf } from "./client-documents.ts";
import { OAuthError } from "./errors.ts";

/** An app, or a client that is known only by the URL of its metadata document. */
export type OAuthClient = App & { documentHost?: string };

export interface Clients {
  /** This fetches nothing, so a client with a document has no redirect URIs yet. */
  find(clientId: string): OAuthClient | undefined;
  /** For the start of a flow. It throws if the client is unknown, or its document is faulty. */
  describe(clientId: string): Promise<OAuthClient>;
  /** Undefined if the credentials are wrong. A public client only names itself. */
  authenticate(credentials: Credentials): OAuthClient | undefined;
}

export function assertGrant({ grants }: App, grant: App["grants"][number]): void {
  if (!grants.includes(grant))
    throw new OAuthError("unauthorized_client", message("oauth-grant-not-allowed", { grant }));
}

export function createClients(services: Pick<Services, "settings" | "clock" | "log" | "apps">): Clients {
  const { settings, apps } = services;
  const readDocument = createDocumentReader(services);

  function withDocument(id: string): OAuthClient | undefined {
    const documentHost = documentHostOf(id);
    if (!documentHost || !settings().oauth.client_metadata_hosts.includes(documentHost)) return undefined;
    return {
      id,
      documentHost,
      name: documentHost,
      source: "settings",
      isConfidential: false,
      consent: true,
      grants: ["authorization_code", "refresh_token"],
      // It has no rules of its own. Those of the apps that list its resource apply.
      resources: apps.all().flatMap(({ resources }) => resources),
      groups: [],
      require_second_factor: false,
      allow_preflight: false,
      redirect_uris: [],
      post_logout_redirect_uris: [],
      backchannel_logout_uri: undefined,
      url: undefined,
      home: undefined,
    };
  }

  function find(clientId: string): OAuthClient | undefined {
    if (!apps.isFresh()) throw tooStale();
    const app = apps.find(clientId);
    // The client compares `aud` with the id as it knows it, so other capitals would only fail later.
    return app?.id === clientId ? app : withDocument(clientId);
  }

  return {
    find,

    async describe(clientId) {
      const client = find(clientId);
      if (!client) throw new OAuthError("invalid_client", message("oauth-unknown-client"));
      return client.documentHost ? { ...client, ...(await readDocument(clientId)) } : client;
    },

    authenticate({ ids, secrets }) {
      const client = ids.map(find).find(Boolean);
      // A secret sent for a public client is refused, since whoever set it up believes that it protects something.
      const isRight = client?.isConfidential
        ? secrets.some((secret) => apps.isSecretOf(client, secret))
        : secrets.length === 0;
      return isRight ? client : undefined;
    },
  };
}
