-- Stores a session and its audit event, and gives the key to sign with as keys/use_primary.sql does, in one round trip.
with key as (
  select kid, alg, sealed, epoch from signing_keys where role = 'primary'
), remembered as (
  update signing_keys set longest_ttl_ms = $ttlMs where role = 'primary' and longest_ttl_ms < $ttlMs
), started as (
  insert into sessions (
    id, user_id, method, amr, ip, user_agent, family_hash, refresh_hash,
    auth_time, created_at, last_used_at, expires_at, tokens_expire_at, epoch
  )
  select $sessionId, $userId, $method, $amr, $ip, $userAgent, $familyHash, $refreshHash,
         $now, $now, $now, $expiresAt, $tokensExpireAt, epoch
  from key
), seen as (
  insert into last_sign_ins (user_id, at, language) values ($userId, $now, $language)
  on conflict (user_id) do update set at = $now, language = coalesce($language, last_sign_ins.language)
), audited as (
  insert into audit_events (at, event, actor_id, user_id, ip, detail)
  values ($now, 'signed_in', $userId, $userId, $ip, jsonb_build_object('method', $method::text, 'session_id', $sessionId::uuid))
)
select kid, alg, sealed from key;
