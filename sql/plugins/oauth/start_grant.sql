-- Does what the transaction in start-grant.ts does, and takes its locks in the same order. If the account is no longer as
-- it was admitted, or the code or the session has ended, it gives no row and changes nothing.
with account as materialized (
  -- After $giveUpAt the client has had its 503, and will try again with the same code.
  select from users
  where id = $userId and not is_disabled and is_admin = $isAdmin and groups = $groups and clock_timestamp() < $giveUpAt
  for no key update
), code as materialized (
  select from pending_credentials
  where token_hash = $tokenHash and not is_spent and expires_at > $now and exists (select from account)
  for no key update
), session as (
  update sessions
  set expires_at = greatest(expires_at, $expiresAt), tokens_expire_at = greatest(tokens_expire_at, $tokensExpireAt),
      last_used_at = case when app_name is null then last_used_at else $now end
  where id = $sessionId and expires_at > $now and epoch = $epoch and exists (select from code)
  returning id
), spent as (
  update pending_credentials set is_spent = true, expires_at = $now from session where token_hash = $tokenHash
), entered as (
  insert into app_sessions (session_id, client_id, user_id, app_name, amr, logout_uri, admitted_under)
  select id, $clientId, $userId, $appName, $amr, $logoutUri, $rules from session
  on conflict (session_id, client_id) do update
  set app_name = $appName, amr = $amr, logout_uri = $logoutUri, admitted_under = $rules
  returning session_id
), pruned as (
  delete from grants
  where id in (select id from grants where session_id = (table entered) and client_id = $clientId order by last_used_at desc offset 99)
), audited as (
  insert into audit_events (at, event, actor_id, user_id, ip, detail)
  select $now, 'app_entered', $userId, $userId, $ip, jsonb_build_object('app', $clientId::text, 'session_id', id, 'scopes', $scopes::text[])
  from session
)
insert into grants (
  id, session_id, client_id, scopes, resource, amr, auth_time, code_hash, family_hash, refresh_hash, last_used_at, tokens_expire_at
)
select $id, session_id, $clientId, $scopes, $resource, $amr, $authTime, $codeHash, $familyHash, $refreshHash, $now, $tokensExpireAt
from entered
returning id;
