import type { Message } from "../../platform/messages/messages.ts";

// RFC 6749 5.2 and RFC 6750 3.1. Every other error is 400.
const STATUS: Record<string, number> = { invalid_client: 401, invalid_token: 401, insufficient_scope: 403 };

/** A refusal in the words of the OAuth specifications. Its reason never quotes the request. */
export class OAuthError extends Error {
  constructor(
    readonly oauthCode: string,
    readonly reason: Message,
    readonly status = STATUS[oauthCode] ?? 400,
  ) {
    super(reason.inWords());
  }

  get fields(): { error: string; error_description: string } {
    return { error: this.oauthCode, error_description: this.message };
  }
}
