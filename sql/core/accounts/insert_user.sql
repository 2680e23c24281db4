-- Creates a user with its audit event. It gives no row if the name or the address is taken.
with created as (
  insert into users (username, username_key, email, password_hash, is_admin, created_at)
  select $username, $usernameKey, $email, $passwordHash, $isAdmin, $now
  -- A conflict would use up an id, and every sign-in by address comes through here.
  where not exists (select from users where username_key = $usernameKey) and not exists (select from users where email = $email)
    and not exists (select from users where unproven_email = $email)
  on conflict do nothing
  returning id
)
insert into audit_events (at, event, actor_id, user_id, ip, detail)
select $now, 'user_created', $actorId::bigint, id,
       -- As in audit/insert_events.sql, the IP address of an actor who is being deleted is left out.
       case when $actorId is null or exists (select from users where id = $actorId for key share skip locked) then $ip::text end,
       jsonb_build_object('by', $by::text, 'admin', $isAdmin::boolean)
from created
returning user_id;
