import { strict as assert } from "node:assert";
import { decodeJwt } from "jose";
import { AUTH } from "../support/api.ts";
import { accessTokens, command } from "./command.ts";
import {
  endAll,
  endSessions,
  INVALID,
  isLive,
  issue,
  keepAlive,
  LIFETIMES,
  liveOf,
  mustUseFactor,
  NEEDS_FACTOR,
  standingOf,
} from "./model.ts";
import { agrees } from "./world.ts";

/** Lists the access token and the `dlc_app` token of a sign-in body. They keep what is true of the session now. */
export function receiveTokens(model, session, { body, cookies }) {
  const { account, usedFactor, authTime } = session;
  const { sid, sub } = decodeJwt(body.token);
  session.id ??= sid;
  assert.deepEqual({ sid, sub }, { sid: session.id, sub: account.id });
  const fields = { account, session, usedFactor, authTime, isAdmin: account.isAdmin, lifetime: LIFETIMES.token };
  session.token = issue(model, "access token", body.token, fields);
  issue(model, "app token", cookies.dlc_app, fields);
  keepAlive(model, session);
}

/** Lists the next refresh token of a session or a grant. A repeat must bring the same one again. */
export function receiveSuccessor(model, token, value) {
  if (token.successor) assert.ok(value === token.successor.value, "A repeat brought another successor.");
  else {
    const { kind, account, session, grant } = token;
    token.usedAt = model.now;
    token.successor = issue(model, kind, value, { account, session, grant });
  }
  return token.successor;
}

export async function refresh({ app, model }, token) {
  const { session, account } = token;
  const answer = await app.refresh(token.value);
  if (!isLive(model, token)) return agrees(answer, INVALID);
  if (standingOf(model, token) === "reused") {
    endAll(model.sessions, (each) => each === session || each.origin === session);
    return agrees(answer, INVALID);
  }
  if (mustUseFactor(model, account) && !session.usedFactor) return agrees(answer, NEEDS_FACTOR);
  agrees(answer, "200");
  receiveTokens(model, session, answer);
  session.refreshToken = receiveSuccessor(model, token, answer.body.refresh_token);
}

const refreshTokens = (model) => liveOf(model, "refresh token");

export const sessionCommands = [
  command("refresh", { weight: 5, on: (model) => refreshTokens(model).filter((each) => !each.successor) }, refresh),

  command(
    "refresh again",
    { weight: 3, on: (model) => refreshTokens(model).filter((each) => each.successor) },
    refresh,
  ),

  command(
    "sign out",
    { weight: 2, on: accessTokens, options: { all: [false, false, true] } },
    async ({ app, model }, token, body) => {
      agrees(await app.call(`POST ${AUTH}/logout`, { token: token.value, body }), "204");
      if (body.all) endSessions(model, token.account);
      else token.session.isEnded = true;
    },
  ),

  command(
    "end a session",
    { on: accessTokens, options: { back: [1, 2, 3] } },
    async ({ app, model }, token, { back }) => {
      const session = model.sessions.at(-back) ?? token.session;
      const answer = await app.call(`DELETE ${AUTH}/sessions/${session.id}`, { token: token.value });
      if (session.account !== token.account) return agrees(answer, "404 not_found");
      // One that has ended may or may not have been cleared away.
      if (isLive(model, session)) agrees(answer, "204");
      session.isEnded = true;
    },
  ),
];
