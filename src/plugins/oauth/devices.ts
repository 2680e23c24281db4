import { randomInt } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { PendingCredential } from "../../core/pending/pending-credentials.ts";
import type { Client } from "../../platform/client.ts";
import { onlyRow } from "../../platform/db/statement.ts";
import type { Json } from "../../platform/json.ts";
import { message } from "../../platform/messages/messages.ts";
import { randomToken, sha256 } from "../../platform/secrets.ts";
import type { Services } from "../../web/web.ts";
import type { Approval, Asked } from "./approval.ts";
import type { OAuthClient } from "./clients.ts";
import { OAuthError } from "./errors.ts";
import type { Grants } from "./grants.ts";
import type { TokenBody } from "./issue-tokens.ts";
import { countWaitingDevices } from "./statements.ts";

/** A device that waits for someone to type its code. */
export interface WaitingDevice extends Omit<Asked, "client"> {
  credential: PendingCredential;
  userCode: string;
  clientId: string;
  /** The token of the credential that holds the person's answer. It is a hash of the device code, so a dump cannot use it. */
  answerToken: string;
}

/** Device authorization (RFC 8628). The request and the answer are each a pending credential. */
export interface Devices {
  begin(asked: Asked): Promise<{ deviceCode: string; userCode: string }>;
  findWaiting(typed: string): Promise<WaitingDevice | undefined>;
  /** With no approval, the person has declined. False if the device is no longer waiting. */
  answer(device: WaitingDevice, userId: number, approval?: Approval): Promise<boolean>;
  trade(client: OAuthClient, from: Client, deviceCode: string, resource: string | undefined): Promise<TokenBody>;
}

export const DEVICE_SECONDS = 600;
export const POLL_SECONDS = 5;

const REQUEST = "device_request";
export const DEVICE_ANSWER = "device_answer";
// RFC 8628 6.1: with no vowels, a code spells no word, and has no letter that looks like a digit.
const LETTERS = "BCDFGHJKLMNPQRSTVWXZ";
const CODE_LENGTH = 8;
// Anyone can start the flow for a public client, and must not be able to fill the database.
const MAX_WAITING = 10_000;

const withDash = (letters: string): string => `${letters.slice(0, 4)}-${letters.slice(4)}`;
const answerTokenOf = (deviceCode: string): string => sha256(deviceCode).toString("hex");
const invalidCode = (): OAuthError => new OAuthError("invalid_grant", message("oauth-bad-code"));

export function createDevices(
  { db, clock, accounts, pending }: Pick<Services, "db" | "clock" | "accounts" | "pending">,
  grants: Grants,
): Devices {
  // A second is spared for a request that was slow on its way.
  const polled = new LRUCache<string, true>({
    max: MAX_WAITING,
    ttl: (POLL_SECONDS - 1) * 1000,
    ttlResolution: 0,
    perf: clock,
  });

  async function findRequest(letters: string): Promise<WaitingDevice | undefined> {
    const credential = await pending.find(REQUEST, `${REQUEST} ${letters}`);
    return (
      credential && { ...(credential.detail as unknown as WaitingDevice), credential, userCode: withDash(letters) }
    );
  }

  /** RFC 8628 3.5. */
  function stillWaiting({ credential, answerToken }: WaitingDevice): OAuthError {
    if (!credential.isLive) return new OAuthError("expired_token", message("oauth-device-expired"));
    const isTooSoon = polled.has(answerToken);
    polled.delete(answerToken);
    polled.set(answerToken, true);
    return isTooSoon
      ? new OAuthError("slow_down", message("oauth-device-too-fast"))
      : new OAuthError("authorization_pending", message("oauth-device-pending"));
  }

  return {
    async begin({ client, scopes, resource }) {
      const address = `${REQUEST} ${client.id}`;
      const { count } = await onlyRow(countWaitingDevices(db, { address, now: new Date(clock.now()) }));
      if (count >= MAX_WAITING) throw new OAuthError("temporarily_unavailable", message("oauth-too-many-devices"), 429);

      const letters = Array.from({ length: CODE_LENGTH }, () => LETTERS[randomInt(LETTERS.length)]).join("");
      const deviceCode = letters + randomToken(256);
      const detail = { clientId: client.id, scopes, resource, answerToken: answerTokenOf(deviceCode) };
      await pending.store(
        db,
        pending.draft({
          kind: REQUEST,
          token: `${REQUEST} ${letters}`,
          lifetimeMs: DEVICE_SECONDS * 1000,
          address,
          detail,
        }),
      );
      return { deviceCode, userCode: withDash(letters) };
    },

    async findWaiting(typed) {
      // RFC 8628 6.1: capitals, dashes and spaces do not matter.
      const device = await findRequest(typed.toUpperCase().replace(/[^A-Z0-9]/g, ""));
      return device?.credential.isLive ? device : undefined;
    },

    answer: ({ credential, clientId, answerToken: token }, userId, approval) =>
      db.transaction(async (tx) => {
        if (!(await accounts.lock(tx, { userId })) || !(await pending.spend(tx, credential))) return false;
        const detail = approval ?? { clientId, isDeclined: true };
        await pending.store(
          tx,
          pending.draft({ kind: DEVICE_ANSWER, token, lifetimeMs: DEVICE_SECONDS * 1000, userId, detail }),
        );
        return true;
      }),

    async trade(client, from, deviceCode, resource) {
      const answerToken = answerTokenOf(deviceCode);
      // The request is read first, or an answer given in between would make it look expired.
      const request = await findRequest(deviceCode.slice(0, CODE_LENGTH));
      const credential = await pending.find(DEVICE_ANSWER, answerToken);
      if (!credential)
        throw request?.answerToken === answerToken && request.clientId === client.id
          ? stillWaiting(request)
          : invalidCode();

      const { clientId, isDeclined } = credential.detail as Json;
      if (clientId !== client.id) throw invalidCode();
      if (isDeclined) throw new OAuthError("access_denied", message("oauth-declined"));
      const tokens = await grants.start({ client, from, credential, codeHash: sha256(answerToken), resource });
      if (!tokens) throw invalidCode();
      return tokens;
    },
  };
}
