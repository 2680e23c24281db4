-- The lock makes a parallel change to the account either come first, or see this session and end it.
with account as (
  select id, username, email, is_admin, is_disabled from users where id = $2 and not is_disabled for share
), started as (
  insert into sessions (
    id, user_id, method, ip, user_agent, family_hash, refresh_hash,
    created_at, last_used_at, expires_at, tokens_expire_at, epoch
  )
  select $1, id, $3, $4, $5, $6, $7, $8, $8, $9, $10, $11 from account
)
select * from account;
