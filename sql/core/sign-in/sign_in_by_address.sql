-- Does what insert_user.sql, spend_credential.sql and start_session.sql do, if the account needs no decision: it is
-- enabled, has proven its address and has no TOTP, or it is new and $mayCreate. Otherwise it gives no row and spends nothing.
with usable as (
  -- After $giveUpAt the client has had its 503, and will try again with the same credential.
  select from pending_credentials
  where token_hash = $tokenHash and not is_spent and expires_at > $now and clock_timestamp() < $giveUpAt
), known as (
  -- As everywhere, the account is locked before its credential.
  select id, username, email, is_admin, groups, external_id from users
  where email = $address and not is_disabled and 'totp' <> all (second_factors) and exists (select from usable)
  for no key update
), created as (
  insert into users (username, username_key, email, created_at)
  select $address, $address, $address, $now from usable
  where $mayCreate
    and not exists (select from users where email = $address) and not exists (select from users where username_key = $address)
    and not exists (select from users where unproven_email = $address)
  on conflict do nothing
  returning id, username, email, is_admin, groups, external_id
), spent as (
  update pending_credentials set is_spent = true, expires_at = $now
  from (table known union all table created) account
  where token_hash = $tokenHash and not is_spent and expires_at > $now
  returning account.*
), key as (
  select kid, alg, sealed, epoch from signing_keys where role = 'primary'
), remembered as (
  update signing_keys set longest_ttl_ms = $ttlMs
  where role = 'primary' and longest_ttl_ms < $ttlMs and exists (select from spent)
), started as (
  insert into sessions (
    id, user_id, method, amr, ip, user_agent, family_hash, refresh_hash,
    auth_time, created_at, last_used_at, expires_at, tokens_expire_at, epoch
  )
  select $sessionId, id, $method, $amr, $ip, $userAgent, $familyHash, $refreshHash,
         $now, $now, $now, $expiresAt, $tokensExpireAt, epoch
  from spent, key
), seen as (
  insert into last_sign_ins (user_id, at, language) select id, $now, $language from spent
  on conflict (user_id) do update set at = $now, language = coalesce($language, last_sign_ins.language)
), audited as (
  insert into audit_events (at, event, actor_id, user_id, ip, detail)
  select $now, 'user_created', null, id, $ip, jsonb_build_object('by', $method::text, 'admin', false) from created
  union all
  select $now, 'signed_in', id, id, $ip, jsonb_build_object('method', $method::text, 'session_id', $sessionId::uuid) from spent
)
select id, username, email, is_admin, groups, external_id, kid, alg, sealed from spent, key;
